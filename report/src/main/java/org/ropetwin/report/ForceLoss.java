package org.ropetwin.report;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/** A stay whose force no baseline judges could go slack by degrees with no alert. */
record ForceLoss(AssetPeriod rope) {
    /** A baseline's default tolerance. */
    private static final double MUCH = 0.1;

    private static final int FEWEST_POINTS = 3;

    boolean isUnjudged() {
        return rope.end.kind().equals("stay-cable")
                && rope.end.baseline() == null
                && rope.workings("baseline").isEmpty();
    }

    /** From the first tenth of its record to the last fiftieth, as a share; empty unless it is unjudged and large. */
    OptionalDouble change() {
        if (!isUnjudged() || rope.end.load() == null) {
            return OptionalDouble.empty();
        }
        // The lows, since traffic only adds to the force.
        List<Double> lows =
                rope.tensionSoFar().min().stream().filter(Objects::nonNull).toList();
        int size = lows.size();
        if (size < 2 * FEWEST_POINTS) {
            return OptionalDouble.empty();
        }
        double change = lower(lows.subList(size - Math.max(FEWEST_POINTS, size / 50), size))
                        / lower(lows.subList(0, Math.max(FEWEST_POINTS, size / 10)))
                - 1;
        return Math.abs(change) > MUCH ? OptionalDouble.of(change) : OptionalDouble.empty();
    }

    /** The lower quartile, which one stray value does not set. */
    private static double lower(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 4);
    }
}
