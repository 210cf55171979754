package org.ropetwin.core.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mooring line in profile, with its tension and damage along it.
 *
 * @param shapeFrom what the shape was worked out from, such as the latest mean tension, or the floater at rest
 * @param profile from the fairlead to the anchor; empty if the line has no static solution, and then a note says why
 * @param stations where damage is counted, from the fairlead down
 */
public record LineView(
        String shapeFrom,
        double depthM,
        @Nullable Double groundedM,
        List<Node> profile,
        List<Station> stations,
        List<String> notes) {
    /**
     * A point of the line as it hangs.
     *
     * @param alongM unstretched, from the fairlead
     * @param fromAnchorM horizontally
     * @param zM up from the still water
     */
    public record Node(String segment, double alongM, double fromAnchorM, double zM, double meanTensionN) {}

    /**
     * A place where damage is counted.
     *
     * @param channel whose samples it is counted from
     * @param estimated they come from the floater's motion
     * @param damage their Miner sum on the segment's curve, without factors; null with no samples
     */
    public record Station(
            String name,
            String segment,
            double alongM,
            String channel,
            boolean estimated,
            @Nullable Double peakN,
            @Nullable Double damage) {}
}
