package org.ropetwin.core;

import java.util.Arrays;
import org.ropetwin.core.codec.Integers;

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

    /** The step between the times in {@code [from, to)} if they rise evenly, else 0. */
    public static long evenStep(long[] times, int from, int to) {
        return to - from >= 2 && Integers.evenlySpaced(times, from, to)
                ? Math.max(0, times[from + 1] - times[from])
                : 0;
    }

    /** The shortest step between the times in {@code [from, to)}; the largest long if there is none. */
    public static long shortestStep(long[] times, int from, int to) {
        long step = evenStep(times, from, to);
        if (step > 0) {
            return step;
        }
        long shortest = Long.MAX_VALUE;
        for (int i = from + 1; i < to; i++) {
            shortest = Math.min(shortest, times[i] - times[i - 1]);
        }
        return shortest;
    }

    /** Where the first of the rising times in {@code [from, to)} is at or after {@code time}; {@code to} if none is. */
    public static int indexOf(long[] times, int from, int to, long time) {
        int found = Arrays.binarySearch(times, from, to, time);
        return found >= 0 ? found : -found - 1;
    }

    public int size() {
        return times.length;
    }

    public Samples shifted(long micros) {
        return micros == 0
                ? this
                : new Samples(Arrays.stream(times).map(time -> time + micros).toArray(), values, periodMicros);
    }

    public Samples slice(int from, int to) {
        return from == 0 && to == size()
                ? this
                : new Samples(Arrays.copyOfRange(times, from, to), Arrays.copyOfRange(values, from, to), periodMicros);
    }
}
