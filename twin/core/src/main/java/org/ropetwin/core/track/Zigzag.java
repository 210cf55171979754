package org.ropetwin.core.track;

/**
 * Two loggers on one channel make every step go the other way, which a sampled load never does for long. This counts such
 * steps in a row.
 */
final class Zigzag {
    /** Enough when samples also come faster than their blocks claim. */
    static final int WHEN_CROWDED = 8;

    /** Enough by itself: white noise does it about once in 10^12 samples. */
    static final int ALONE = 64;

    private Zigzag() {}

    static boolean turns(double value, double before, double beforeThat, double leastStep) {
        return Math.abs(value - before) > leastStep && (value - before) * (before - beforeThat) < 0;
    }

    static int next(int run, double value, double before, double beforeThat, double leastStep) {
        return turns(value, before, beforeThat, leastStep) ? Math.min(ALONE, run + 1) : 0;
    }

    /** Whether two steps took no longer than the one that their block claims. */
    static boolean crowded(long twoSteps, long period) {
        return twoSteps <= period + period / 4;
    }

    /** False only if no run in these values can reach that length. It looks at about one in twenty. */
    static boolean mayReach(int length, int runBefore, double[] values, int from, int to, double leastStep) {
        // The first two steps turn on values that are not here.
        int leading = from + 2;
        while (leading < to && leading - from < length && turns(values, leading, leastStep)) {
            leading++;
        }
        if (runBefore + Math.min(leading, to) - from >= length) {
            return true;
        }
        for (int end = leading + length; end < to; ) {
            int straight = end;
            while (straight > end - length && turns(values, straight, leastStep)) {
                straight--;
            }
            if (straight == end - length) {
                return true;
            }
            end = straight + length;
        }
        return false;
    }

    static boolean turns(double[] values, int at, double leastStep) {
        return turns(values[at], values[at - 1], values[at - 2], leastStep);
    }
}
