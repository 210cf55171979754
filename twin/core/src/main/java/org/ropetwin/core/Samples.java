package org.ropetwin.core;

import java.util.Arrays;

/**
 * A block of one channel's readings, in the channel's own unit. NaN is a missing value.
 *
 * @param times microseconds since 1970, UTC, rising
 * @param periodMicros the usual time between samples, or 0 if unknown. Two samples less than a quarter of it apart are
 *     the same one
 */
public record Samples(long[] times, double[] values, long periodMicros) {
    /** Sample i is at {@code startMicros + i / rateHz}. */
    public static Samples regular(long startMicros, double rateHz, double... values) {
        long[] times = new long[values.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = startMicros + Math.round(i * 1e6 / rateHz);
        }
        return new Samples(times, values, Math.round(1e6 / rateHz));
    }

    public static Samples single(long timeMicros, double value) {
        return new Samples(new long[] {timeMicros}, new double[] {value}, 0);
    }

    public int size() {
        return times.length;
    }

    public Samples slice(int from, int to) {
        return from == 0 && to == size()
                ? this
                : new Samples(Arrays.copyOfRange(times, from, to), Arrays.copyOfRange(values, from, to), periodMicros);
    }
}
