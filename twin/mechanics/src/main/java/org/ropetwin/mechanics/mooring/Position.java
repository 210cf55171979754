package org.ropetwin.mechanics.mooring;

/** In metres. The axes are right-handed, with z up from the still water. */
public record Position(double x, double y, double z) {
    public double horizontalDistanceTo(Position other) {
        return Math.hypot(x - other.x, y - other.y);
    }
}
