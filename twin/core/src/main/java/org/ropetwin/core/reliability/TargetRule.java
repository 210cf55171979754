package org.ropetwin.core.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.view.Chance;
import org.ropetwin.core.view.Severity;

/**
 * A line against its target.
 *
 * @param missed null if the target is met, or if nothing is known
 * @param course none for a default target, which raises no alert
 * @param unknowns why it cannot be said to be met
 */
record TargetRule(@Nullable Detail missed, Course course, List<Figures.Unknown> unknowns) {
    /** Leaves 10 bits of a double's fraction: a thousandth of the damage moves the probability by about 1 %. */
    private static final int BITS_DROPPED = 42;

    /** It is worked out again each hour, and whenever a budget has moved by a thousandth. */
    static TargetRule of(Evaluation evaluation, AnnualTarget target, Supplier<LineRisk> line) {
        List<Object> inputs = new ArrayList<>(List.of(
                target, evaluation.scope().period().to(), evaluation.scope().supposed()));
        for (JudgedRope rope : evaluation.ropes()) {
            LifeBudget.of(rope)
                    .ifPresent(budget -> inputs.add(List.of(
                            rope.life().period().from(),
                            Times.floor(budget.moment(), Times.HOUR),
                            budget.start(),
                            budget.isComplete(),
                            budget.usable() < LifeBudget.SHORT_RECORD,
                            RopeRisk.isDiscarded(rope),
                            rough(budget.total().plain()),
                            rough(budget.total(1).plain()),
                            rough(budget.rate().map(DamageRate::perSecond).orElse(-1.0)))));
        }
        return evaluation.state().remember("reliability target", inputs, () -> judge(line.get(), target));
    }

    private static long rough(double value) {
        return Double.doubleToRawLongBits(value) >>> BITS_DROPPED;
    }

    private static TargetRule judge(LineRisk line, AnnualTarget target) {
        List<Figures.Unknown> unknowns = new ArrayList<>();
        for (RopeRisk rope : line.all()) {
            String why = rope.whyNone() != null
                    ? rope.whyNone()
                    : rope.isOfUnknownAge()
                            ? "Its earlier service is not counted. Give installed or prior-damage in the asset."
                            : null;
            if (why != null) {
                unknowns.add(new Figures.Unknown(
                        Figures.Cause.ESTIMATE,
                        "The probability of failure" + rope.rope().of() + " cannot be held against its target. "
                                + why));
            }
        }
        double annual = line.known().isEmpty() ? 0 : line.annual();

        if (annual <= target.annual()) {
            return new TargetRule(null, Course.NONE, unknowns);
        }
        double shown = Chance.rounded(annual);
        Detail detail = Detail.of("The probability of failure is " + (line.isComplete() ? "" : "at least ")
                        + Chance.annual(annual) + ", over " + target.named())
                .with("annual", shown)
                .with("target", target.annual());
        if (!target.own()) {
            return new TargetRule(detail, Course.NONE, unknowns);
        }
        long since = Times.floor(line.missedSince(target.annual()), Times.DAY);
        Excursion.Moment onset = new Excursion.Moment(since, since);
        // A closed alert is raised again at each tenfold rise.
        Level level = new Level(Severity.WARNING, 1 + Math.floor(Math.log10(annual / target.annual())));
        return new TargetRule(
                detail,
                Course.of(new Excursion(
                        new Period(since, Times.END),
                        accepted -> onset,
                        onset,
                        Excursion.Phase.ACTIVE,
                        level,
                        shown,
                        0,
                        () -> detail)),
                unknowns);
    }

    void assess(Assessments out, Evaluation evaluation) {
        boolean stale = evaluation.ropes().stream()
                .map(JudgedRope::load)
                .anyMatch((@Nullable Signal load) -> load != null && load.isStale(CycleSum.class));
        out.add(
                ReliabilityRule.FAILURE_PROBABILITY,
                "line",
                missed == null ? null : Severity.WARNING,
                () -> Objects.requireNonNull(missed),
                () -> stale ? Course.UNDECIDED : course);
    }
}
