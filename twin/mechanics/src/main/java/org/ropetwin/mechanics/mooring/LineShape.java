package org.ropetwin.mechanics.mooring;

import java.util.List;

/** A line at rest, in the vertical plane through its two ends. {@link StaticLine} finds it. */
public final class LineShape {
    /**
     * A point of the line.
     *
     * @param runM horizontally from the fairlead
     * @param dropM down from the fairlead
     * @param verticalN the part of the tension that holds up the line below; 0 on the seabed
     * @param hangingM how much of the line up to here is off the seabed
     */
    public record Spot(double runM, double dropM, double tensionN, double verticalN, double hangingM) {}

    private final MooringLine line;
    private final double horizontalN;
    private final double verticalN;
    private final Spot end;

    LineShape(MooringLine line, double horizontalN, double verticalN) {
        this.line = line;
        this.horizontalN = horizontalN;
        this.verticalN = verticalN;
        end = at(Double.POSITIVE_INFINITY);
    }

    /** The last segment that floats or ends in a buoy, or -1. The line cannot touch down before it has ended. */
    static int lastLift(List<LineSegment> segments) {
        for (int i = segments.size() - 1; i >= 0; i--) {
            if (segments.get(i).wetWeightNPerM() < 0 || (segments.get(i).endLoadN() < 0 && i < segments.size() - 1)) {
                return i;
            }
        }
        return -1;
    }

    /** So far along the unstretched line from the fairlead. At a joint, it is just above the joint. */
    public Spot at(double alongM) {
        List<LineSegment> segments = line.segments();
        int lastLift = lastLift(segments);
        double run = 0;
        double drop = 0;
        double hanging = 0;
        double h = horizontalN;
        double v = verticalN;
        double start = 0;
        for (int i = 0; i < segments.size(); i++) {
            LineSegment segment = segments.get(i);
            double w = segment.wetWeightNPerM();
            double length = Math.max(0, Math.min(segment.lengthM(), alongM - start));
            double free = i <= lastLift || v > w * length ? length : v > 0 ? v / w : 0;
            if (free > 0) {
                run += Catenary.run(h, v, free, w, segment.stiffnessN());
                drop += Catenary.drop(h, v, free, w, segment.stiffnessN());
                hanging += free;
                v -= w * free;
            }
            if (free < length) {
                double grip = line.seabedFriction() * w;
                double taut = grip > 0 ? Math.min(length - free, h / grip) : length - free;
                run += length - free + (h - grip * taut / 2) * taut / segment.stiffnessN();
                h = Math.max(0, h - grip * taut);
                v = 0;
            }
            start += segment.lengthM();
            if (alongM <= start || i == segments.size() - 1) {
                break;
            }
            v = i <= lastLift ? v - segment.endLoadN() : Math.max(0, v - segment.endLoadN());
        }
        return new Spot(run, drop, Catenary.tension(h, v), v, hanging);
    }

    public double horizontalN() {
        return horizontalN;
    }

    /** At the fairlead. */
    public double verticalN() {
        return verticalN;
    }

    public double fairleadN() {
        return Catenary.tension(horizontalN, verticalN);
    }

    public double anchorN() {
        return end.tensionN();
    }

    /** The upward pull on the anchor. */
    public double upliftN() {
        return Math.max(0, end.verticalN());
    }

    /** At the fairlead, down from the horizontal. */
    public double angleRad() {
        return Math.atan2(verticalN, horizontalN);
    }

    public double spanM() {
        return end.runM();
    }

    /** Of the fairlead above the anchor. */
    public double heightM() {
        return end.dropM();
    }

    /** Unstretched, from the fairlead to the touchdown. */
    public double hangingM() {
        return end.hangingM();
    }

    /** Unstretched. */
    public double groundedM() {
        return Math.max(0, line.lengthM() - end.hangingM());
    }
}
