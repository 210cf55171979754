package org.ropetwin.ingest.file;

import java.util.Arrays;

/** A reusable batch of rows: a time, a line number and one value for each wanted channel. */
final class Rows {
    /** Marks a row whose time is missing, as all its values must be. */
    static final long NO_TIME = Long.MIN_VALUE;

    long[] times;
    /** Counted from {@link #firstLine}. */
    int[] lines;

    final double[][] values;
    long firstLine;
    int size;

    Rows(int channels, int capacity) {
        times = new long[capacity];
        lines = new int[capacity];
        values = new double[channels][capacity];
    }

    /** A batch small enough to stay cheap however many channels there are. */
    static Rows forChannels(int channels) {
        return new Rows(channels, Math.max(16, Math.min(4096, (1 << 18) / Math.max(1, channels))));
    }

    boolean full() {
        return size == times.length;
    }

    void grow() {
        int capacity = 2 * times.length;
        times = Arrays.copyOf(times, capacity);
        lines = Arrays.copyOf(lines, capacity);
        for (int i = 0; i < values.length; i++) {
            values[i] = Arrays.copyOf(values[i], capacity);
        }
    }

    long line(int row) {
        return firstLine + lines[row];
    }

    /** Ends a row whose values have been set. */
    void add(long time, long line) {
        if (size == 0) {
            firstLine = line;
        }
        times[size] = time;
        lines[size++] = (int) (line - firstLine);
    }

    void append(Rows other, int row) {
        if (full()) {
            grow();
        }
        for (int i = 0; i < values.length; i++) {
            values[i][size] = other.values[i][row];
        }
        add(other.times[row], other.line(row));
    }
}
