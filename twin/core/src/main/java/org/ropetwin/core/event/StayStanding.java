package org.ropetwin.core.event;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.mechanics.baseline.BridgeFindings;

/**
 * How a stay stands against its bridge's learned baseline. Changes are shares of its mean force.
 *
 * @param whyNot there is no fit, or no day that could be judged lately; else null
 * @param shifts in time order
 */
public record StayStanding(
        Period reference, @Nullable String whyNot, @Nullable Fit fit, List<ForceShift> shifts, List<String> cautions) {
    /**
     * The stay's fit, and its latest days.
     *
     * @param day the start of the last that was judged
     * @param driftPerYear over the last 90 days
     * @param dailyN with {@code deviations}, the days up to that one; null where it was not judged
     */
    public record Fit(
            double meanN,
            double perKelvinN,
            double scatter,
            double stepLimit,
            double driftLimit,
            long day,
            double deviation,
            @Nullable Double driftPerYear,
            List<@Nullable Double> dailyN,
            List<@Nullable Double> deviations) {}

    /**
     * A lasting change. Its period has no end while it holds.
     *
     * @param found the end of the day on which it was first seen to last
     * @param neighbours the change in each
     */
    public record ForceShift(
            Period period,
            long found,
            boolean step,
            double size,
            double limit,
            BridgeFindings.Cause cause,
            @Nullable Double takenUp,
            @Nullable Double takenUpError,
            Map<String, Double> neighbours) {}
}
