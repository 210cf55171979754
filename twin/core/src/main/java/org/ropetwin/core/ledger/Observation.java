package org.ropetwin.core.ledger;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.statement.Statement;

/** A damage report or an inspection, as far as it concerns one rope. {@code wholeRope}: an inspection that saw all of it. */
public record Observation(
        long time,
        long recorded,
        Source source,
        boolean wholeRope,
        @Nullable Extent extent,
        List<Finding> findings) {
    /**
     * What an inspection looked at, from the start of the segment. A report has none.
     *
     * @param links how many of the links in that stretch, if not all
     */
    public record Extent(
            Statement.Inspection.Method method,
            double startM,
            double endM,
            Statement.Inspection.@Nullable Conditions conditions,
            @Nullable Integer links) {}

    public enum Source {
        REPORT,
        VISUAL,
        MAGNETIC,
        DIAMETER,
        CRACK_TEST
    }

    public boolean isReport() {
        return source == Source.REPORT;
    }

    /** Whether it looked for breaks along the whole rope. */
    public boolean sawAllBreaks() {
        return wholeRope && source != Source.DIAMETER && source != Source.CRACK_TEST;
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
        return new Observation(time, recorded, source, wholeRope, extent, other);
    }
}
