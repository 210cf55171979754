package org.ropetwin.core.ledger;

import java.util.List;

/** A damage report or an inspection, as far as it concerns one rope. {@code wholeRope}: an inspection that saw all of it. */
public record Observation(long time, long recorded, Source source, boolean wholeRope, List<Finding> findings) {
    public enum Source {
        REPORT,
        VISUAL,
        MAGNETIC,
        DIAMETER
    }

    public boolean isReport() {
        return source == Source.REPORT;
    }

    /** Whether it looked for breaks along the whole rope. */
    public boolean sawAllBreaks() {
        return wholeRope && source != Source.DIAMETER;
    }

    public Observation with(List<Finding> other) {
        return new Observation(time, recorded, source, wholeRope, other);
    }
}
