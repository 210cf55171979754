package org.ropetwin.ingest.file.format;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.RowTimestamper;
import org.ropetwin.ingest.file.series.SampleSpacing;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellSplitter;

/** SIMA's direct-access .ts: equal records of 32-bit words. The first holds two counts, the second time, the rest a channel each. */
public final class SimaSeries implements Recording {
    private final Input input;
    private final Path file;
    private final int samples;
    private final boolean named;
    private final List<FileColumn> columns = new ArrayList<>();

    public static boolean recognises(byte[] head) {
        ByteBuffer counts = BinaryValues.littleEndian(head);
        return head.length >= 24
                && counts.getInt(0) >= 2
                && counts.getInt(4) >= 2
                && counts.getInt(4) <= FileLimits.COLUMNS
                && (counts.getInt(0) == 2 || counts.getInt(8) == 0);
    }

    SimaSeries(Input input, @Nullable Input key, TempFiles scratch) throws IOException {
        this.input = input;
        file = input.onDisk(scratch);
        ByteBuffer counts = BinaryValues.littleEndian(input.head(8));
        samples = counts.getInt();
        int stated = counts.getInt();
        // Some writers leave one record out of the count. The file's length tells, and the key must then agree.
        long size = Files.size(file);
        int records =
                size > 4L * samples * stated && (key == null || names(key).size() != stated - 1) ? stated + 1 : stated;
        if (size < 4L * samples * records || records < 3) {
            throw new EOFException(
                    "a SIMA file of " + Math.max(3, records) + " records of " + samples + " values would be longer");
        }
        named = key != null;
        List<String> names = key == null ? List.of() : names(key);
        if (key != null && names.size() != records - 1) {
            throw key.problem("it names " + names.size() + " series, time included, but " + input.name + " holds "
                    + (records - 1) + ". One of them is cut short, or they are not a pair");
        }
        for (int number = 2; number < records; number++) {
            columns.add(FileColumn.titled(CellSplitter.at(names, number - 1), number, ""));
        }
    }

    private static List<String> names(Input key) throws IOException {
        byte[] bytes = key.head(FileLimits.LINE_BYTES);
        List<String> names = new ArrayList<>();
        for (String line : TextInput.decode(bytes, 0, bytes.length).lines().toList()) {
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
    public List<FileColumn> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return TimeBase.ELAPSED;
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        RowTimestamper timestamper = destination.timestamper(0, wanted.size());
        RowBatch batch = RowBatch.forChannels(wanted.size());
        ByteBuffer words = BinaryValues.littleEndian(new byte[4 * batch.times.length]);
        try (FileChannel in = FileChannel.open(file)) {
            float first = words(in, words, 1, 0, 1).getFloat();
            float last = words(in, words, 1, samples - 1, 1).getFloat();
            double start = Float.isFinite(first) ? Double.parseDouble(Float.toString(first)) : first;
            double step = (last - start) / (samples - 1);
            // Single precision leaves only milliseconds after a few hours, so times are put back on their grid.
            step = step > 1e-9 && step < 1e9
                    ? SampleSpacing.roundest(step * 1e6, 2e6 * Math.ulp(last) / (samples - 1)) / 1e6
                    : step;
            for (int from = 0; from < samples; from += batch.times.length) {
                int count = Math.min(batch.times.length, samples - from);
                for (int c = 0; c < wanted.size(); c++) {
                    words(in, words, wanted.get(c).number(), from, count);
                    for (int i = 0; i < count; i++) {
                        batch.values[c][i] =
                                BinaryValues.checked(input, wanted.get(c), from + i + 1L, words.getFloat());
                    }
                }
                words(in, words, 1, from, count);
                for (int row = from; row < from + count; row++) {
                    float stored = words.getFloat();
                    double even = start + row * step;
                    batch.add(
                            BinaryValues.micros(
                                    input, row + 1L, Math.abs(even - stored) <= 2 * Math.ulp(stored) ? even : stored),
                            row + 1L);
                }
                timestamper.accept(batch);
                destination.progress((double) from / samples);
            }
        }
        timestamper.finish();
    }

    private ByteBuffer words(FileChannel in, ByteBuffer words, int record, int from, int count) throws IOException {
        words.clear().limit(4 * count);
        Input.readFully(in, words, 4 * ((long) record * samples + from));
        return words;
    }
}
