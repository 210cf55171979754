package org.ropetwin.cli.models;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The points at which a plot samples a model. */
final class Sweep {
    private static final int STEPS = 120;

    private Sweep() {}

    static double[] linear(double from, double to) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> from + (to - from) * i / STEPS)
                .toArray();
    }

    static double[] logarithmic(double from, double to) {
        return map(linear(Math.log(from), Math.log(to)), Math::exp);
    }

    static double[] map(double[] values, DoubleUnaryOperator model) {
        return Arrays.stream(values).map(model).toArray();
    }

    static double[] of(double... values) {
        return values;
    }
}
