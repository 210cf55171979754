package org.ropetwin.core.ledger;

import java.util.List;

/** A damage report or an inspection, as far as it concerns one rope. {@code wholeRope}: an inspection that saw all of it. */
public record Observation(long time, Source source, boolean wholeRope, List<Finding> findings) {
    public enum Source {
        REPORT,
        VISUAL,
        MAGNETIC,
        DIAMETER
    }
}
