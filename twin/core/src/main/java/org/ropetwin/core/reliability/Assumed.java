package org.ropetwin.core.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.asset.ReliabilitySection.Input;
import org.ropetwin.core.asset.ReliabilitySection.Settings;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.reliability.Capacity;

/** The inputs of one rope's probability: the owner's, or else a default with its source. The rope must have a curve. */
record Assumed(Settings settings, Life life) {
    static final String GIVEN = "Given in the asset";

    private static final double LOAD_COV_FROM_MOTION = 0.2;

    /** An input as it is used. */
    record Used(String key, double value, String source) {}

    private boolean isFromMotion() {
        return EstimatedChannels.isStation(life.segment().channel());
    }

    private SnCurve curve() {
        return Objects.requireNonNull(life.fatigue()).rule().curve();
    }

    /** The tests behind the curve, if their scatter is known. */
    private @Nullable Capacity tested() {
        return curve().equals(Curves.LOCKED_COIL)
                ? Capacity.LOCKED_COIL
                : !life.hasWires() && Curves.all().contains(curve()) ? Capacity.CHAIN : null;
    }

    private Optional<Double> value(Input input) {
        return settings.given(life.segment(), input).or(() -> switch (input) {
            case SCATTER -> Optional.ofNullable(tested()).map(Capacity::scatter);
            case K -> Optional.ofNullable(tested()).map(Capacity::deviations);
            case LOAD_COV -> Optional.of(isFromMotion() ? LOAD_COV_FROM_MOTION : Capacity.LOAD_COV);
            case MINER_COV -> Optional.of(Capacity.MINER_COV);
            case CORRELATION -> Optional.of(0.0);
            case LINKS -> Optional.of((double) elements());
        });
    }

    private String source(Input input) {
        boolean chain = !life.hasWires();
        return switch (input) {
            case SCATTER -> chain ? "Recalled, from DNV's curves for chain" : "The tests of Maljaars and Misiek (2021)";
            case K ->
                chain
                        ? "Recalled, from DNV's curves for chain"
                        : "The same tests, whose median lies at a Miner sum of 1.57";
            case LOAD_COV ->
                isFromMotion()
                        ? "Proposed, for tension estimated from motion"
                        : "Proposed, for a load cell. For tension worked out from motion we propose 0.2";
            case MINER_COV -> "JCSS Probabilistic Model Code";
            case CORRELATION -> "Proposed: the cautious end";
            case LINKS ->
                chain
                        ? "The length over a pitch of four diameters, which is recalled"
                        : "Proposed: a rope is one element, since we know of no calibrated effect of length";
        };
    }

    int elements() {
        return settings.elements(life.segment(), Objects.requireNonNull(life.rope()));
    }

    private double slope() {
        SnCurve.Knee knee = curve().knee();
        return Math.max(curve().slope(), knee == null ? 0 : knee.slope());
    }

    /** Empty if the curve's scatter is not known. */
    Optional<Capacity> capacity() {
        return value(Input.SCATTER)
                .flatMap(scatter -> value(Input.K)
                        .map(k -> new Capacity(
                                scatter,
                                k,
                                slope(),
                                value(Input.LOAD_COV).orElseThrow(),
                                value(Input.MINER_COV).orElseThrow(),
                                value(Input.CORRELATION).orElseThrow())));
    }

    /** What to give when there is no {@link #capacity}. */
    String whatIsMissing(boolean oneOfSeveral) {
        return "The scatter of the curve " + curve().id() + " is not known. Under reliability"
                + (oneOfSeveral ? ".segments." + life.segment().name() : "")
                + ", give scatter (the standard deviation of log10 of the life) and k (by how many of those the curve"
                + " lies below the median).";
    }

    List<Used> used() {
        List<Used> used = new ArrayList<>();
        for (Input input : Input.values()) {
            boolean given =
                    settings.given(life.segment(), input).isPresent() && (input != Input.LINKS || !life.hasWires());
            value(input)
                    .map(value -> input == Input.LINKS ? Double.valueOf(elements()) : value)
                    .ifPresent(value -> used.add(new Used(Fields.word(input), value, given ? GIVEN : source(input))));
        }
        used.add(new Used(
                "slope", slope(), curve().knee() == null ? "The curve's" : "Proposed: the larger of the curve's two"));
        return used;
    }
}
