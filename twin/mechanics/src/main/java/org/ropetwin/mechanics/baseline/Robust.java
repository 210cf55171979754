package org.ropetwin.mechanics.baseline;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Figures that a few wild values do not move. NaN is a missing value, and the answer where there are none. */
final class Robust {
    private Robust() {}

    static double median(double[] values) {
        return median(values, 0, values.length);
    }

    static double median(double[] values, int from, int to) {
        double[] sorted = present(values, from, to).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The ends may lie outside the array. */
    static DoubleStream present(double[] values, int from, int to) {
        return Arrays.stream(
                        values,
                        Math.max(0, Math.min(from, values.length)),
                        Math.max(Math.max(0, Math.min(from, values.length)), Math.min(values.length, to)))
                .filter(value -> !Double.isNaN(value));
    }

    /** About zero: the root mean square, with values beyond four times the usual taken as that. */
    static double scatter(double[] values, int from, int to) {
        double most = 4 * 1.48 * median(present(values, from, to).map(Math::abs).toArray());
        return Math.sqrt(present(values, from, to)
                .map(value -> Math.min(value * value, most * most))
                .average()
                .orElse(Double.NaN));
    }
}
