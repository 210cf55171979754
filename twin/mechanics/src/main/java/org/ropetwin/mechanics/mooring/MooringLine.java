package org.ropetwin.mechanics.mooring;

import java.util.List;

/**
 * A line from a floater to an anchor on a flat seabed.
 *
 * @param fairlead on the floater at rest
 * @param segments from the fairlead down
 */
public record MooringLine(Point anchor, Point fairlead, double seabedFriction, List<LineSegment> segments) {
    public MooringLine {
        segments = List.copyOf(segments);
    }
}
