package org.ropetwin.core.ledger;

import java.util.List;
import java.util.Objects;
import org.ropetwin.core.codec.ByteWriter;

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

    /** For a fingerprint. */
    public void write(ByteWriter out) {
        out.number(recorded).text(source.name()).number(wholeRope ? 1 : 0).number(findings.size());
        for (Finding each : findings) {
            out.real(Objects.requireNonNullElse(each.positionM(), -1.0))
                    .number(each.broken())
                    .text(String.join(" ", each.elements()))
                    .real(each.areaLoss())
                    .real(Objects.requireNonNullElse(each.diameterM(), -1.0))
                    .number((each.valley() ? 1 : 0) + (each.termination() ? 2 : 0))
                    .text(String.valueOf(each.grade()));
        }
    }

    public Observation with(List<Finding> other) {
        return new Observation(time, recorded, source, wholeRope, other);
    }
}
