package org.ropetwin.core.budget;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.TwinView;

/** The Miner sum of each rope, and whether enough was measured to vouch for it. */
record BudgetFigures(Evaluation evaluation) implements Figures {
    /** With less of the time measured, the rest cannot be estimated from it well enough to sign. */
    private static final double LEAST_COVERAGE = 0.5;

    /** Unmeasured time that is shorter than this is no ground for doubt by itself. */
    private static final double GRACE_SECONDS = 600;

    @Override
    public void assess(Assessments out) {
        out.ropes().forEach(rope -> new FatigueRules(out, rope).judge());
    }

    @Override
    public List<Usage> usages() {
        double limit = evaluation.asset().limits().fatigueDiscard();
        return evaluation.ropes().stream()
                .map(rope -> {
                    double factored = MinerSum.of(rope).factoredDamage();
                    return new Usage(
                            FatigueRule.FATIGUE,
                            rope.name(),
                            null,
                            factored / limit,
                            () -> "Factored Miner sum " + Words.number(factored) + " of " + Words.number(limit));
                })
                .toList();
    }

    @Override
    public List<Unknown> unknowns() {
        return evaluation.ropes().stream()
                .flatMap(rope -> unknown(rope).stream())
                .map(why -> new Unknown(Cause.ESTIMATE, why))
                .toList();
    }

    /** An estimate raises no alert and discards no rope. It only keeps the twin from saying OK. */
    private Optional<String> unknown(JudgedRope rope) {
        FatigueSpec spec = rope.life().fatigue();
        Tally load = rope.loadSoFar();
        if (spec == null) {
            return Optional.empty();
        }
        String of = rope.of();
        if (load == null) {
            return Optional.of("No channel measures the load cycles" + of + ", so fatigue is not judged");
        }
        if (load.isEmpty() && rope.life().period().from() != Times.DAWN) {
            return Optional.of("There are no readings of the new rope" + of + " yet");
        }
        TwinView.Fatigue fatigue = MinerSum.of(rope);
        Limits limits = evaluation.asset().limits();
        double unconverted = spec.rule().factored(spec.prior().atMost() - spec.priorDamage());
        // The time since the last sample was service too, though the coverage leaves it out.
        double unmeasured = Math.max(
                fatigue.gapSeconds(),
                load.isEmpty() ? 0 : Times.seconds(evaluation.scope().moment() - load.first() - load.covered()));
        double allowance = load.covered() == 0 || unmeasured < GRACE_SECONDS
                ? fatigue.factoredGapAllowance()
                : Objects.requireNonNullElse(fatigue.measuredFactoredDamage(), 0.0)
                        * unmeasured
                        / Times.seconds(load.covered());
        double estimate = fatigue.factoredDamage() + allowance + unconverted;
        if (FatigueRules.severity(estimate, limits) != FatigueRules.severity(fatigue.factoredDamage(), limits)) {
            return Optional.of(
                    "The factored Miner sum" + of + " is " + Words.number(fatigue.factoredDamage()) + ", but would be "
                            + Words.number(estimate)
                            + (unconverted > allowance
                                    ? " if the prior damage is at its worst on this curve"
                                    : " if the " + Words.duration(unmeasured)
                                            + " without usable samples were like the time measured"));
        }
        String channel = rope.life().segment().channel();
        long sinceCovered = load.lastTime(Tally.Kind.COUNTED) - Math.max(load.lastCovered(), load.first());
        if (Times.seconds(Math.min(load.coarse(), sinceCovered)) >= GRACE_SECONDS) {
            return Optional.of("The samples of " + channel + " are too far apart to show fatigue cycles");
        }
        Double coverage = fatigue.coverage();
        return coverage != null
                        && coverage < LEAST_COVERAGE
                        && fatigue.gapSeconds() >= GRACE_SECONDS
                        && load.extremes().any()
                ? Optional.of("Only " + (coverage < 0.001 ? "a trace" : Words.percent(coverage))
                        + " of the time since monitoring began has usable samples of " + channel
                        + ", so the fatigue damage is not known")
                : Optional.empty();
    }
}
