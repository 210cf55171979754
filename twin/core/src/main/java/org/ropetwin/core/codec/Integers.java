package org.ropetwin.core.codec;

/** Packs a series of whole numbers: as a start and a step if evenly spaced, else as differences in as few bits as fit. */
public final class Integers {
    private static final int EVEN = -1;
    private static final int HIGHEST_ORDER = 3;

    /** Values that share one bit width. A multiple of eight, so that a full group ends on a byte. */
    private static final int GROUP = 32;

    /** About so many values of a longer series show whether it is smooth. */
    private static final int COMPARED = 128;

    private Integers() {}

    public static void write(ByteWriter out, long[] series) {
        int size = series.length;
        if (size == 0) {
            return;
        }
        if (evenlySpaced(series, 0, size)) {
            out.number(EVEN).number(series[0]).number(size > 1 ? series[1] - series[0] : 0);
            return;
        }
        // A smooth signal gets smaller with each round of differences; noise gets larger.
        long[] rest = series.clone();
        int order = 0;
        for (; order < Math.min(HIGHEST_ORDER, size - 1) && differencesAreSmaller(rest, order); order++) {
            for (int i = size - 1; i > order; i--) {
                rest[i] -= rest[i - 1];
            }
        }
        out.number(order);
        for (int i = 0; i < order; i++) {
            out.number(rest[i]);
        }
        for (int from = order; from < size; from += GROUP) {
            writeGroup(out, rest, from, Math.min(size, from + GROUP));
        }
    }

    private static boolean differencesAreSmaller(long[] values, int from) {
        long saved = 0;
        for (int i = from + 1; i < values.length; i += 1 + values.length / COMPARED) {
            saved += Long.numberOfLeadingZeros(zigzag(values[i] - values[i - 1]))
                    - Long.numberOfLeadingZeros(zigzag(values[i]));
        }
        return saved > 0;
    }

    private static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    private static void writeGroup(ByteWriter out, long[] values, int from, int to) {
        long any = 0;
        for (int i = from; i < to; i++) {
            any |= zigzag(values[i]);
        }
        int width = Long.SIZE - Long.numberOfLeadingZeros(any);
        width = width > Long.SIZE - Byte.SIZE ? Long.SIZE : width;
        out.room(1 + GROUP * Long.BYTES);
        out.put((byte) width);
        long pending = 0;
        int bits = 0;
        for (int i = from; i < to; i++) {
            pending |= zigzag(values[i]) << bits;
            for (bits += width; bits >= Byte.SIZE; bits -= Byte.SIZE, pending >>>= Byte.SIZE) {
                out.put((byte) pending);
            }
        }
        if (bits > 0) {
            out.put((byte) pending);
        }
    }

    public static long[] read(ByteReader in, int size) {
        long[] series = new long[size];
        if (size == 0) {
            return series;
        }
        int order = in.count();
        if (order == EVEN) {
            long start = in.number();
            long step = in.number();
            for (int i = 0; i < size; i++) {
                series[i] = start + i * step;
            }
            return series;
        }
        for (int i = 0; i < order; i++) {
            series[i] = in.number();
        }
        for (int from = order; from < size; from += GROUP) {
            readGroup(in, series, from, Math.min(size, from + GROUP));
        }
        for (; order > 0; order--) {
            for (int i = order; i < size; i++) {
                series[i] += series[i - 1];
            }
        }
        return series;
    }

    private static void readGroup(ByteReader in, long[] values, int from, int to) {
        int width = in.next();
        long pending = 0;
        int bits = 0;
        for (int i = from; i < to; i++) {
            for (; bits < width; bits += Byte.SIZE) {
                pending |= (in.next() & 0xFFL) << bits;
            }
            long zigzag = width == Long.SIZE ? pending : pending & ((1L << width) - 1);
            pending = width == Long.SIZE ? 0 : pending >>> width;
            bits -= width;
            values[i] = (zigzag >>> 1) ^ -(zigzag & 1);
        }
    }

    /**
     * Whether every step in {@code [from, to)} equals the first. Nearly all times do, and then one pass of this loop stands
     * in for each check that looks at every step.
     */
    public static boolean evenlySpaced(long[] series, int from, int to) {
        long step = to - from < 2 ? 0 : series[from + 1] - series[from];
        for (int i = from + 2; i < to; i++) {
            if (series[i] - series[i - 1] != step) {
                return false;
            }
        }
        return true;
    }
}
