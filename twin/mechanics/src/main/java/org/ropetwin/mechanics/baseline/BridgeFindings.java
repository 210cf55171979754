package org.ropetwin.mechanics.baseline;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@link LearnedBaseline} makes of a bridge. Days count from the record's start, and deviations are shares of a stay's mean force.
 *
 * @param stays in the order of the record's; null where there is not enough to say
 * @param beyondK by day: how far the temperature lay outside those of the reference; NaN where it is not known
 */
public record BridgeFindings(
        List<@Nullable Fitted> stays, int patterns, double[] beyondK, List<Shift> shifts, List<DeckChange> deck) {
    /**
     * One stay's fit.
     *
     * @param scatter of a day's deviation in the reference
     * @param deviation by day: what neither the temperature nor the other stays explain
     * @param driftLimit on the last day, which is wider beyond the temperatures seen
     * @param changedInReference so it was not sound throughout
     */
    public record Fitted(
            double meanN,
            double perKelvinN,
            double scatter,
            double stepLimit,
            double driftLimit,
            double[] dailyN,
            double[] deviation,
            boolean changedInReference) {}

    /** What the other stays say of a change in one. */
    public enum Cause {
        /** Its neighbours moved the other way. */
        STAY,
        /** They would have been seen to, and did not. */
        SENSOR,
        UNDECIDED
    }

    /**
     * A lasting change in one stay.
     *
     * @param until the day on which it was over, or -1
     * @param takenUp the share of the change that its neighbours took up, with its standard error; NaN if they gave no data
     * @param neighbours by their places: the change in each
     */
    public record Shift(
            int stay,
            int from,
            int found,
            int until,
            boolean step,
            double size,
            double limit,
            Cause cause,
            double takenUp,
            double takenUpError,
            Map<Integer, Double> neighbours) {}

    /** Many stays at once, with none standing out. {@code stays} has the change in each, by its place. */
    public record DeckChange(int from, int found, int until, boolean step, Map<Integer, Double> stays) {}
}
