package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A vector of texts, not yet read: labels of columns, or a column of times, tags or quality words. */
public record StoredTexts(String name, long length, Supplier<Reader> source) {
    public interface Reader {
        String next() throws IOException;
    }

    public static StoredTexts of(String name, List<String> texts) {
        return new StoredTexts(name, texts.size(), () -> texts.iterator()::next);
    }

    /** From a matrix of character codes, with a text in each row. */
    public static StoredTexts ofCodes(String name, long rows, long columns, StoredArray.Source codes) {
        return new StoredTexts(name, rows, () -> new Reader() {
            private final double[] row = new double[(int) Math.min(columns, 1 << 16)];
            private int next;

            @Override
            public String next() throws IOException {
                codes.open(false, next++).read(row, row.length);
                StringBuilder text = new StringBuilder();
                Arrays.stream(row).takeWhile(code -> code != 0).forEach(code -> text.append((char) code));
                return text.toString();
            }
        });
    }

    public List<String> all() throws IOException {
        List<String> texts = new ArrayList<>();
        Reader reader = source.get();
        while (texts.size() < length) {
            texts.add(reader.next().strip());
        }
        return texts;
    }
}
