package org.ropetwin.ingest.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SIMA's direct-access .ts: equal records of 32-bit words. The first holds two counts, the second time, the rest a channel each. */
final class SimaSeries implements Recording {
    private final Input input;
    private final Path file;
    private final int samples;
    private final boolean named;
    private final List<Column> columns = new ArrayList<>();

    static boolean recognises(byte[] head) {
        ByteBuffer counts = Binary.littleEndian(head);
        return head.length >= 24
                && counts.getInt(0) >= 2
                && counts.getInt(4) >= 3
                && counts.getInt(4) <= Limits.COLUMNS
                && (counts.getInt(0) == 2 || counts.getInt(8) == 0);
    }

    SimaSeries(Input input, @Nullable Input key, Scratch scratch) throws IOException {
        this.input = input;
        file = input.onDisk(scratch);
        ByteBuffer counts = Binary.littleEndian(input.head(8));
        samples = counts.getInt();
        int records = counts.getInt();
        if (Files.size(file) < 4L * samples * records) {
            throw new EOFException("a SIMA file of " + records + " records of " + samples + " values would be longer");
        }
        named = key != null;
        List<String> names = key == null ? List.of() : names(key);
        if (key != null && names.size() != records - 1) {
            throw key.problem("it names " + names.size() + " series, time included, but " + input.name + " holds "
                    + (records - 1));
        }
        for (int number = 2; number < records; number++) {
            columns.add(Column.titled(Cells.at(names, number - 1), number, ""));
        }
    }

    private static List<String> names(Input key) throws IOException {
        byte[] bytes = key.head(Limits.LINE_BYTES);
        List<String> names = new ArrayList<>();
        for (String line : Text.decode(bytes, 0, bytes.length).lines().toList()) {
            String name = line.strip();
            if (!name.isEmpty() && !name.equalsIgnoreCase("END") && !name.startsWith("**") && !name.startsWith("'")) {
                names.add(name);
            }
        }
        return names;
    }

    @Override
    public String format() {
        return "SIMA";
    }

    @Override
    public String layout() {
        return named
                ? "names from its .key file"
                : "no .key file beside it, so channels go by column number; time is column 1";
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return TimeBase.ELAPSED;
    }

    @Override
    public void read(List<Column> wanted, Destination destination) throws IOException {
        Clock clock = destination.clock(0, wanted.size());
        Rows batch = Rows.forChannels(wanted.size());
        ByteBuffer words = Binary.littleEndian(new byte[4 * batch.times.length]);
        try (FileChannel in = FileChannel.open(file)) {
            float first = words(in, words, 1, 0, 1).getFloat();
            float last = words(in, words, 1, samples - 1, 1).getFloat();
            double start = Float.isFinite(first) ? Double.parseDouble(Float.toString(first)) : first;
            double step = (last - start) / (samples - 1);
            // Single precision leaves only milliseconds after a few hours, so times are put back on their grid.
            step = step > 1e-9 && step < 1e9
                    ? Grid.roundest(step * 1e6, 2e6 * Math.ulp(last) / (samples - 1)) / 1e6
                    : step;
            for (int from = 0; from < samples; from += batch.times.length) {
                int count = Math.min(batch.times.length, samples - from);
                for (int c = 0; c < wanted.size(); c++) {
                    words(in, words, wanted.get(c).number(), from, count);
                    for (int i = 0; i < count; i++) {
                        batch.values[c][i] = Binary.checked(input, wanted.get(c), from + i + 1L, words.getFloat());
                    }
                }
                words(in, words, 1, from, count);
                for (int row = from; row < from + count; row++) {
                    float stored = words.getFloat();
                    double even = start + row * step;
                    batch.add(
                            Binary.micros(
                                    input, row + 1L, Math.abs(even - stored) <= 2 * Math.ulp(stored) ? even : stored),
                            row + 1L);
                }
                clock.accept(batch);
                destination.progress((double) from / samples);
            }
        }
        clock.finish();
    }

    private ByteBuffer words(FileChannel in, ByteBuffer words, int record, int from, int count) throws IOException {
        words.clear().limit(4 * count);
        Binary.readFully(in, words, 4 * ((long) record * samples + from));
        return words;
    }
}
