package org.ropetwin.core.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A floater in plan, in metres on the axes of its mooring.
 *
 * @param position its latest, as a mean over a minute; absent with no motion
 * @param track up to a day before that, or over the period asked for; long ones are thinned
 * @param pendingSeconds of past motion whose tension is still being worked out
 */
public record FloaterView(
        @Nullable Fix position,
        List<Fix> track,
        @Nullable Double watchCircleM,
        List<Leg> lines,
        double pendingSeconds) {
    public record Fix(String time, double x, double y) {}

    /**
     * A line, with the floater at its position.
     *
     * @param meanTensionN of the static line there, taken to be whole; absent if it has no shape
     * @param suspect an open alert on the position names it
     */
    public record Leg(
            String asset,
            double fairleadX,
            double fairleadY,
            double anchorX,
            double anchorY,
            @Nullable Double meanTensionN,
            boolean suspect) {}
}
