package org.ropetwin.core.corrosion;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Segment;

/**
 * A stretch of chain that wears alike, such as the splash zone.
 *
 * @param fromM with {@code toM}, from the start of the asset
 * @param discardDiameterM the owner's limit for it, if there is one
 */
public record ChainZone(
        String name, double fromM, double toM, @Nullable Double discardDiameterM) {
    boolean isNamed(String other) {
        return name.equalsIgnoreCase(other);
    }

    boolean touches(Segment segment) {
        return fromM < segment.startM() + segment.lengthM() && toM > segment.startM();
    }

    /** {@code withinM} is from the start of the segment. With no place, the zone must hold the whole segment. */
    boolean holds(Segment segment, @Nullable Double withinM) {
        return touches(segment)
                && fromM <= segment.startM() + (withinM == null ? 0 : withinM)
                && toM >= segment.startM() + (withinM == null ? segment.lengthM() : withinM);
    }
}
