package org.ropetwin.mechanics.baseline;

import java.util.List;

/**
 * What is known of a bridge by the hour, from the start of a day. NaN is a missing value. The arrays are not copied.
 *
 * @param temperaturesC each thermometer's; there may be none
 * @param referenceFrom with {@code referenceTo}, the hours in which the bridge is taken to have been sound
 * @param leastChange the smallest share of a stay's force that is to count as a change
 */
public record BridgeRecord(
        List<StayRecord> stays,
        List<double[]> temperaturesC,
        int referenceFrom,
        int referenceTo,
        List<Work> work,
        double leastChange) {
    /** {@code neighbours} are the stays that take up its load, by their places in the list. */
    public record StayRecord(double[] forceN, List<Integer> neighbours) {}

    /** Planned work in some hours, which moves every stay. The baseline of the stays that it is on starts again. */
    public record Work(int from, int to, List<Integer> stays) {}
}
