package org.ropetwin.core.corrosion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.mechanics.chain.ChainLoss;
import org.ropetwin.mechanics.rope.Rope;

/**
 * One measurement, as the diameter of one bar or of the rope.
 *
 * @param positionM from the start of the segment, if it is known
 * @param baseline later loss is counted from it
 */
public record Gauging(
        long time,
        long recorded,
        Gauge gauge,
        double diameterM,
        @Nullable Double positionM,
        boolean baseline) {

    /** What was measured. Each wears at its own rate. */
    public enum Gauge {
        DIAMETER,
        /** Half of what was measured across two bars. */
        GRIP,
        /** The round bar that has the metal which is left. */
        AREA_LOSS
    }

    /** Metal lost from a wire rope is left to the beam model. */
    public static List<Gauging> of(Rope rope, Observation seen, Finding finding) {
        List<Gauging> all = new ArrayList<>();
        BiConsumer<Gauge, Double> add = (gauge, diameterM) -> all.add(new Gauging(
                seen.time(),
                seen.recorded(),
                gauge,
                diameterM,
                finding.positionM(),
                finding.baseline() && gauge != Gauge.AREA_LOSS));
        if (finding.diameterM() != null) {
            add.accept(Gauge.DIAMETER, finding.diameterM());
        }
        if (finding.gripM() != null) {
            add.accept(Gauge.GRIP, finding.gripM() / 2);
        }
        if (finding.areaLoss() > 0 && rope.construction().isChain()) {
            add.accept(Gauge.AREA_LOSS, rope.diameterM() * Math.sqrt(1 - finding.areaLoss()));
        }
        return all;
    }

    /** The most that a chain can have left of its strength. */
    public double strengthLeft(double nominalM) {
        return diameterM >= nominalM
                ? 1
                : gauge == Gauge.AREA_LOSS
                        ? Math.pow(diameterM / nominalM, 2)
                        : ChainLoss.strengthRatio(nominalM, diameterM);
    }

    /** As it was reported. */
    public String describe() {
        return switch (gauge) {
            case DIAMETER -> "a diameter of " + Words.millimetres(diameterM);
            case GRIP ->
                "a grip of " + Words.millimetres(2 * diameterM) + " (a diameter of " + Words.millimetres(diameterM)
                        + " a bar)";
            case AREA_LOSS -> "a loss of metal that leaves a diameter of " + Words.millimetres(diameterM);
        };
    }

    Gauging noLargerThan(double mostM) {
        return diameterM <= mostM ? this : new Gauging(time, recorded, gauge, mostM, positionM, baseline);
    }
}
