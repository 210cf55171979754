package org.ropetwin.core.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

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
            int from = Math.max(1, first - 1);
            int to = Math.min(steps - 1, last + 2);
            began = offset == 0 ? from : began;
            offset += values[to]
                    - values[from]
                    - (speed.applyAsDouble(from - 1) + speed.applyAsDouble(to)) / 2 * (seconds[to] - seconds[from]);
            largest = Math.max(largest, Math.abs(offset));
            if (Math.abs(offset) < Math.max((to - from) * limit, 0.2 * largest)) {
                offset = 0;
                largest = 0;
            }
            Arrays.fill(spoilt, offset == 0 ? began : from, to + 1, true);
            cuts.add(seconds[from]);
            first = last;
        }
        return new Jumps(record.where(i -> !spoilt[i]), cuts, offset, seconds[began]);
    }

    /** The usual greatest of fifty steps. Straight lines between fixes have corners all through, and they are no jumps. */
    private static double usualPeak(double[] surprise) {
        double[] peaks = new double[surprise.length / 50];
        Arrays.setAll(
                peaks, i -> Arrays.stream(surprise, 50 * i, 50 * i + 50).max().orElseThrow());
        return peaks.length < 4 ? 0 : AxisRecord.median(peaks.length, i -> peaks[i]);
    }
}
