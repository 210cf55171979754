package org.ropetwin.ingest.file.series;

import java.util.Arrays;

/** A reusable batch of rows: a time, a line number and one value for each wanted channel. */
public final class RowBatch {
    /** Marks a row whose time is missing, as all its values must be. */
    public static final long NO_TIME = Long.MIN_VALUE;

    public long[] times;
    /** Counted from {@link #firstLine}. */
    public int[] lines;

    public final double[][] values;
    public long firstLine;
    public int size;

    public RowBatch(int channels, int capacity) {
        times = new long[capacity];
        lines = new int[capacity];
        values = new double[channels][capacity];
    }

    /** A batch small enough to stay cheap however many channels there are. */
    public static RowBatch forChannels(int channels) {
        return new RowBatch(channels, Math.max(16, Math.min(4096, (1 << 18) / Math.max(1, channels))));
    }

    public boolean full() {
        return size == times.length;
    }

    public void grow() {
        int capacity = 2 * times.length;
        times = Arrays.copyOf(times, capacity);
        lines = Arrays.copyOf(lines, capacity);
        for (int i = 0; i < values.length; i++) {
            values[i] = Arrays.copyOf(values[i], capacity);
        }
    }

    public long line(int row) {
        return firstLine + lines[row];
    }

    /** Ends a row whose values have been set. */
    public void add(long time, long line) {
        if (size == 0) {
            firstLine = line;
        }
        times[size] = time;
        lines[size++] = (int) (line - firstLine);
    }

    void move(int from, int to) {
        times[to] = times[from];
        lines[to] = lines[from];
        for (double[] column : values) {
            column[to] = column[from];
        }
    }

    void append(RowBatch other, int row) {
        if (full()) {
            grow();
        }
        for (int i = 0; i < values.length; i++) {
            values[i][size] = other.values[i][row];
        }
        add(other.times[row], other.line(row));
    }
}
