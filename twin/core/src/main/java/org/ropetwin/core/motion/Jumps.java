package org.ropetwin.core.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * Finds where a record moves as no floater can.
 *
 * @param sound the record without the jumps, and without what lay between a jump and its return
 * @param cuts the times at which {@code sound} must not be joined up
 * @param lasting the size of what had not been undone by the record's end, or 0, and {@code lastingAt} when it came
 */
record Jumps(AxisRecord sound, List<Double> cuts, double lasting, double lastingAt) {
    private static final double TIMES_THE_SCATTER = 12;

    /** Samples this near to a jump belong to it. */
    private static final int NEAR = 2;

    /** {@code least} is the smallest jump that matters. At intervals of over a second, more may be real movement. */
    static Jumps in(AxisRecord record, double least) {
        int steps = record.size() - 1;
        if (steps < 8) {
            return new Jumps(record, List.of(), 0, 0);
        }
        double[] seconds = record.seconds();
        double[] values = record.values();
        IntToDoubleFunction speed = i -> (values[i + 1] - values[i]) / (seconds[i + 1] - seconds[i]);
        double[] surprise = new double[steps];
        for (int i = 1; i < steps - 1; i++) {
            surprise[i] =
                    Math.abs(speed.applyAsDouble(i) - (speed.applyAsDouble(i - 1) + speed.applyAsDouble(i + 1)) / 2)
                            * (seconds[i + 1] - seconds[i]);
        }
        double limit = Math.max(
                least,
                Math.max(TIMES_THE_SCATTER * AxisRecord.median(steps, i -> surprise[i]), 3 * usualPeak(surprise)));
        double interval = record.interval();
        IntPredicate jumps = i -> surprise[i] > limit
                && surprise[i] > least * Math.pow(seconds[i + 1] - seconds[i], 2)
                && seconds[i + 1] - seconds[i] < Math.max(2.5, 3 * interval);
        boolean[] spoilt = new boolean[record.size()];
        List<Double> cuts = new ArrayList<>();
        double offset = 0;
        double largest = 0;
        int began = 0;
        for (int first = 1; first < steps - 1; first++) {
            if (!jumps.test(first)) {
                continue;
            }
            int last = first;
            for (int i = first + 1; i < steps - 1 && i <= last + NEAR; i++) {
                last = jumps.test(i) ? i : last;
            }
            // A jump surprises the steps either side of it too, by half as much.
            int greatest = IntStream.rangeClosed(first, last)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> surprise[i]))
                    .orElseThrow();
            IntSummaryStatistics inner = IntStream.rangeClosed(first, last)
                    .filter(i -> surprise[i] > 0.7 * surprise[greatest])
                    .summaryStatistics();
            int from = inner.getMin();
            int to = inner.getMax() + 1;
            began = offset == 0 ? from : began;
            offset += unexplained(record, from, to);
            largest = Math.max(largest, Math.abs(offset));
            if (Math.abs(offset) < Math.max((to - from) * limit / 2, 0.2 * largest)) {
                offset = 0;
                largest = 0;
            }
            Arrays.fill(spoilt, Math.min(first, offset == 0 ? began : from), last + 2, true);
            cuts.add(seconds[first]);
            first = last;
        }
        return new Jumps(record.where(i -> !spoilt[i]), cuts, offset, seconds[began + 1]);
    }

    /** The movement between two samples, less what the speeds in the two steps on either side of them would give. */
    private static double unexplained(AxisRecord record, int from, int to) {
        double[] seconds = record.seconds();
        int[] beside = IntStream.of(from - 2, from - 1, to, to + 1)
                .filter(step -> step >= 0 && step < record.size() - 1)
                .toArray();
        PolynomialFunctionLagrangeForm speed = new PolynomialFunctionLagrangeForm(
                Arrays.stream(beside)
                        .mapToDouble(i -> (seconds[i] + seconds[i + 1]) / 2)
                        .toArray(),
                Arrays.stream(beside)
                        .mapToDouble(i -> (record.values()[i + 1] - record.values()[i]) / (seconds[i + 1] - seconds[i]))
                        .toArray());
        return record.values()[to]
                - record.values()[from]
                - IntStream.range(from, to)
                        .mapToDouble(
                                i -> speed.value((seconds[i] + seconds[i + 1]) / 2) * (seconds[i + 1] - seconds[i]))
                        .sum();
    }

    /** The usual greatest of fifty steps. Straight lines between fixes have corners all through, and they are no jumps. */
    private static double usualPeak(double[] surprise) {
        double[] peaks = new double[surprise.length / 50];
        Arrays.setAll(
                peaks, i -> Arrays.stream(surprise, 50 * i, 50 * i + 50).max().orElseThrow());
        return peaks.length < 4 ? 0 : AxisRecord.median(peaks.length, i -> peaks[i]);
    }
}
