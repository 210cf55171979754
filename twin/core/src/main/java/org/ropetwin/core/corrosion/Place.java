package org.ropetwin.core.corrosion;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Segment;

/**
 * Where findings are followed through time: a zone, or else a spot, or else somewhere in the segment.
 *
 * @param positionM of a spot, from the start of the segment
 */
public record Place(@Nullable String zone, @Nullable Double positionM) {
    static final Place ANYWHERE = new Place(null, null);

    /** Findings within this many diameters are of one spot. Our own, as for the discard criteria. */
    static final double NEAR_DIAMETERS = 15;

    boolean takes(@Nullable String otherZone, @Nullable Double otherM, double nearM) {
        if (zone != null || otherZone != null) {
            return zone != null && zone.equalsIgnoreCase(otherZone);
        }
        if (positionM == null || otherM == null) {
            return positionM == null && otherM == null;
        }
        return Math.abs(positionM - otherM) <= nearM;
    }

    /** Positions are told from the start of the asset. */
    public String name(Segment segment) {
        return zone != null
                ? zone
                : positionM == null ? "no place given" : "at " + Words.number(segment.startM() + positionM) + " m";
    }
}
