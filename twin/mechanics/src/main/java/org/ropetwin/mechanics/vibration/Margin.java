package org.ropetwin.mechanics.vibration;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How far the force may be from its estimate. A wrong assumption is a bias, which does not average out, so the worst
 * cases are combined outright and not in quadrature.
 */
record Margin(double lowN, double highN, List<String> notes) {
    private static final double STANDARD_ERRORS = 2;

    /** {@code forceN} fits the same modes to another stay. {@code error} is the relative standard error. */
    static Margin of(Stay stay, List<Doubt> doubts, ToDoubleFunction<Stay> forceN, double error) {
        List<String> notes = new ArrayList<>();
        for (Doubt doubt : doubts) {
            DoubleSummaryStatistics alone = forces(stay, List.of(doubt), forceN);
            String effect = alone.getMax() < 1.001 * alone.getMin()
                    ? "That moves the force by less than 0.1 %."
                    : "That alone allows " + span(alone.getMin(), alone.getMax()) + ". " + doubt.remedy();
            notes.add(doubt.assumption() + " " + effect);
        }
        DoubleSummaryStatistics all = forces(stay, doubts, forceN);
        double low = all.getMin() * (1 - STANDARD_ERRORS * error);
        double high = all.getMax() * (1 + STANDARD_ERRORS * error);
        String covers = doubts.isEmpty() ? "" : " and what is assumed below";
        notes.add(
                0,
                "The margin is " + span(low, high) + ". It covers two standard errors" + covers
                        + ", but no error in what was given.");
        return new Margin(low, high, notes);
    }

    /** Over the stay as assumed, and every combination of the doubts' extremes. */
    private static DoubleSummaryStatistics forces(Stay stay, List<Doubt> doubts, ToDoubleFunction<Stay> forceN) {
        Stream<Stay> corners = Stream.of(stay);
        for (Doubt doubt : doubts) {
            corners = corners.flatMap(
                    corner -> Stream.of(doubt.with(corner, doubt.least()), doubt.with(corner, doubt.most())));
        }
        return Stream.concat(Stream.of(stay), corners).mapToDouble(forceN).summaryStatistics();
    }

    private static String span(double lowN, double highN) {
        return String.format(Locale.ROOT, highN < 1e6 ? "%.1f to %.1f kN" : "%.0f to %.0f kN", lowN / 1e3, highN / 1e3);
    }
}
