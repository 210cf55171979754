package org.ropetwin.mechanics.mooring;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.mechanics.Inputs;

/**
 * A line from a floater to an anchor on a flat seabed.
 *
 * @param fairlead on the floater at rest
 * @param segments from the fairlead down
 */
public record MooringLine(Position anchor, Position fairlead, double seabedFriction, List<LineSegment> segments) {
    public MooringLine {
        segments = List.copyOf(segments);
        Inputs.require(!segments.isEmpty(), "a line needs a segment");
        Inputs.between("seabed friction", seabedFriction, 0, 10);
    }

    /** Unstretched. */
    public double lengthM() {
        return segments.stream().mapToDouble(LineSegment::lengthM).sum();
    }

    /** The same line with another length of one segment, counted from 0 at the fairlead. */
    public MooringLine withLength(int segment, double metres) {
        List<LineSegment> changed = new ArrayList<>(segments);
        changed.set(segment, segments.get(segment).withLength(metres));
        return new MooringLine(anchor, fairlead, seabedFriction, changed);
    }
}
