package org.ropetwin.core.signal;

import java.util.function.IntToDoubleFunction;

/**
 * Two loggers on one channel make every step go the other way, which a sampled load never does for long. Each of these counts
 * such steps in a row.
 */
enum Zigzag {
    /** Enough when samples also come faster than their blocks claim. */
    CROWDED(8),

    /** Enough by itself: white noise does it about once in 10^12 samples. A test signal between two fixed values does not count. */
    ALONE(64);

    final int length;

    Zigzag(int length) {
        this.length = length;
    }

    /** The values are a sample's and those of the three before it. */
    private boolean turns(double value, double value1, double value2, double value3, double leastStep) {
        return Math.abs(value - value1) > leastStep
                && (value - value1) * (value1 - value2) < 0
                && (this == CROWDED || value != value2 || value1 != value3);
    }

    private boolean turns(double[] values, int at, double leastStep) {
        return turns(values[at], values[at - 1], values[at - 2], values[at - 3], leastStep);
    }

    int next(int run, double value, double value1, double value2, double value3, double leastStep) {
        return turns(value, value1, value2, value3, leastStep) ? Math.min(length, run + 1) : 0;
    }

    /** The run after {@code values[from..to)}, which follow three others, the newest first. */
    int after(int runBefore, double[] before, double[] values, int from, int to, double leastStep) {
        int straight = to - 1;
        while (straight >= from + 3 && turns(values, straight, leastStep)) {
            straight--;
        }
        int run = straight < from + 3 ? runBefore : 0;
        IntToDoubleFunction value = at -> at >= from ? values[at] : before[from - 1 - at];
        for (int i = from; i <= straight && straight < from + 3; i++) {
            run = next(
                    run,
                    values[i],
                    value.applyAsDouble(i - 1),
                    value.applyAsDouble(i - 2),
                    value.applyAsDouble(i - 3),
                    leastStep);
        }
        return Math.min(length, run + to - 1 - straight);
    }

    /** False only if no run in these values can reach the length. It looks at few of them. */
    boolean mayReach(int runBefore, double[] values, int from, int to, double leastStep) {
        // The first three steps turn on values that are not here.
        int leading = from + 3;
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

    /** Whether two steps share the time of the one that their block claims. */
    static boolean crowded(long step, long stepBefore, long period) {
        return step + stepBefore <= period + period / 4 && Math.max(step, stepBefore) <= period - period / 5;
    }
}
