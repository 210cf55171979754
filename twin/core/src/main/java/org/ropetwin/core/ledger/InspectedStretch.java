package org.ropetwin.core.ledger;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.ReliabilitySection;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.statement.Statement.Inspection;
import org.ropetwin.mechanics.BadInputException;

/** What an inspection says that it looked at, held against the asset. */
final class InspectedStretch {
    /** Lengths that are added up differ by rounding. */
    private static final double SLACK_M = 1e-6;

    private final Asset asset;
    private final Inspection inspection;
    private final @Nullable Segment named;
    private final double startM;
    private final double endM;

    InspectedStretch(Asset asset, Inspection inspection) {
        this.asset = asset;
        this.inspection = inspection;
        named = inspection.segment() == null ? null : asset.segment(inspection.segment());
        double originM = named == null ? 0 : named.startM();
        double lengthM = named == null ? asset.lengthM() : named.lengthM();
        double ownEndM = Objects.requireNonNullElse(inspection.endM(), lengthM);
        startM = originM + inspection.startM();
        endM = originM + ownEndM;
        if (isHeldToTheRope()) {
            requireOn("start", inspection.startM(), lengthM);
            requireOn("end", ownEndM, lengthM);
        }
        if (endM <= startM) {
            throw new BadInputException("end: must be beyond start");
        }
    }

    /** Ledgers hold inspections with none of these whose stretch runs off the rope, and those must still be read. */
    private boolean isHeldToTheRope() {
        return named != null
                || inspection.links() != null
                || inspection.method() == Inspection.Method.CRACK_TEST
                || inspection.method() == Inspection.Method.CLOSE_VISUAL;
    }

    private void requireOn(String key, double positionM, double lengthM) {
        if (positionM < 0 || positionM > lengthM + SLACK_M) {
            throw new BadInputException(key + ": " + Words.number(positionM) + " m is not on "
                    + (named == null ? "the rope" : named.name()) + ", which runs from 0 to " + Words.number(lengthM)
                    + " m");
        }
    }

    @Nullable
    Segment named() {
        return named;
    }

    boolean touches(Segment segment) {
        return named != null
                ? segment.equals(named)
                : startM < segment.startM() + segment.lengthM() && endM > segment.startM();
    }

    boolean covers(Segment segment) {
        return startM <= segment.startM() && endM >= segment.startM() + segment.lengthM();
    }

    /** {@code seen} are the ropes that it touches. */
    void requireFit(List<Life> seen) {
        if (inspection.conditions() != null && inspection.method() != Inspection.Method.CRACK_TEST) {
            throw new BadInputException("conditions: applies only to a crack-test, and the method is "
                    + Fields.word(inspection.method()) + ". Remove it");
        }
        Integer links = inspection.links();
        if (links == null) {
            return;
        }
        List<Life> chains = seen.stream().filter(InspectedStretch::isChain).toList();
        if (chains.size() != 1) {
            throw new BadInputException(
                    chains.isEmpty()
                            ? "links: applies only to chain, and none was inspected. Give start and end for a part of a rope"
                            : "links: could be of any of " + chains.size()
                                    + " segments of chain. Record one inspection for each, with its segment");
        }
        Life chain = chains.get(0);
        Observation.Extent extent = on(chain);
        double there = ReliabilitySection.of(asset).elements(chain.segment(), Objects.requireNonNull(chain.rope()))
                * (extent.endM() - extent.startM())
                / chain.segment().lengthM();
        // A link at either end may lie partly in the stretch.
        if (links < 1 || links > Math.ceil(there) + 1) {
            throw new BadInputException("links: must be from 1 to the " + Math.round(Math.ceil(there)) + " that "
                    + (covers(chain.segment()) ? "" : "this stretch of ")
                    + chain.segment().name() + " has, but is " + links
                    + ". If the chain has more, give reliability.links in the asset");
        }
    }

    Observation.Extent on(Life life) {
        Segment segment = life.segment();
        return new Observation.Extent(
                inspection.method(),
                Math.min(segment.lengthM(), Math.max(0, startM - segment.startM())),
                covers(segment) ? segment.lengthM() : Math.max(0, Math.min(segment.lengthM(), endM - segment.startM())),
                inspection.conditions(),
                isChain(life) ? inspection.links() : null);
    }

    private static boolean isChain(Life life) {
        return life.rope() != null && !life.hasWires();
    }

    /** {@code positionM} is from the start of the segment. */
    boolean holds(Segment segment, double positionM) {
        return segment.startM() + positionM >= startM - SLACK_M && segment.startM() + positionM <= endM + SLACK_M;
    }
}
