package org.ropetwin.ingest.file.series;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;

/** Puts samples in order of time with flat memory: sorted runs go to disk and are merged. Equal times keep their order. */
public final class SampleSorter {
    private static final int RUN = 1 << 15;
    private static final int BLOCK = 4096;
    private static final int SAMPLE_BYTES = 16;

    public interface Sorted {
        void sorted(long[] times, double[] values, int size);
    }

    private final TempFiles scratch;
    private final List<Run> runs = new ArrayList<>();
    private @Nullable FileChannel file;
    private long[] times = new long[64];
    private double[] values = new double[64];
    private int size;
    private long written;
    private long lastWritten;

    public SampleSorter(TempFiles scratch) {
        this.scratch = scratch;
    }

    void add(long[] moreTimes, double[] moreValues, int count) {
        for (int i = 0; i < count; i++) {
            add(moreTimes[i], moreValues[i]);
        }
    }

    public void add(long time, double value) {
        if (size == RUN) {
            spill();
        } else if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        times[size] = time;
        values[size++] = value;
    }

    private void sortHeld() {
        int rising = 1;
        while (rising < size && times[rising] >= times[rising - 1]) {
            rising++;
        }
        if (rising < size) {
            long[] oldTimes = times.clone();
            double[] oldValues = values.clone();
            Integer[] order = new Integer[size];
            Arrays.setAll(order, i -> i);
            Arrays.sort(order, Comparator.comparingLong(i -> oldTimes[i]));
            for (int i = 0; i < size; i++) {
                times[i] = oldTimes[order[i]];
                values[i] = oldValues[order[i]];
            }
        }
    }

    private void spill() {
        sortHeld();
        ByteBuffer bytes = ByteBuffer.allocate(size * SAMPLE_BYTES);
        for (int i = 0; i < size; i++) {
            bytes.putLong(times[i]).putDouble(values[i]);
        }
        try {
            if (file == null) {
                file = scratch.keep(
                        FileChannel.open(scratch.file(), StandardOpenOption.READ, StandardOpenOption.WRITE));
            }
            for (bytes.flip(); bytes.hasRemaining(); ) {
                file.write(bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (runs.isEmpty() || times[0] < lastWritten) {
            runs.add(new Run(file, written));
        }
        written += bytes.limit();
        runs.get(runs.size() - 1).end = written;
        lastWritten = times[size - 1];
        size = 0;
    }

    public void drain(Sorted out) {
        if (file == null) {
            sortHeld();
            if (size > 0) {
                out.sorted(times, values, size);
            }
            return;
        }
        spill();
        PriorityQueue<Run> waiting = new PriorityQueue<>(
                Comparator.<Run>comparingLong(run -> run.time).thenComparingLong(run -> run.end));
        runs.stream().filter(Run::advance).forEach(waiting::add);
        for (Run run = waiting.poll(); run != null; run = waiting.poll()) {
            long rival = waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().time;
            boolean more;
            do {
                if (size == BLOCK) {
                    out.sorted(times, values, size);
                    size = 0;
                }
                times[size] = run.time;
                values[size++] = run.value;
                more = run.advance();
            } while (more && run.time < rival);
            if (more) {
                waiting.add(run);
            }
        }
        out.sorted(times, values, size);
    }

    private static final class Run {
        private final FileChannel file;
        private final ByteBuffer buffer =
                ByteBuffer.allocate(256 * SAMPLE_BYTES).flip();
        private long position;
        long end;
        long time;
        double value;

        Run(FileChannel file, long position) {
            this.file = file;
            this.position = position;
        }

        boolean advance() {
            if (!buffer.hasRemaining()) {
                if (position == end) {
                    return false;
                }
                buffer.clear().limit((int) Math.min(buffer.capacity(), end - position));
                try {
                    Input.readFully(file, buffer, position);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                position += buffer.limit();
            }
            time = buffer.getLong();
            value = buffer.getDouble();
            return true;
        }
    }
}
