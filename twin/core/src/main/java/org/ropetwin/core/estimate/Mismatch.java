package org.ropetwin.core.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Severity;

/** Finds the days on which a load cell and the estimate at its place part. */
record Mismatch(JudgedRope rope, MotionRecord record) {
    private static final double LEAST_SECONDS = 300;

    /** Slower damage would not reach the limit in this many years, and in a calm a load cell's noise is most of it. */
    private static final double NEGLIGIBLE_YEARS = 1000;

    /** {@code times} is how many times its tolerance the day is out by. */
    private record Verdict(MotionDay day, double times, String how) {}

    /** Empty unless the rope is the one that its load cell sits on. */
    static Optional<Mismatch> of(JudgedRope rope) {
        DayComparison comparison = new DayComparison(rope.state(), rope.life());
        return rope.state().asset().isEstimated(rope.life().segment())
                        || !comparison.atCell().equals(comparison.top())
                ? Optional.empty()
                : Optional.of(new Mismatch(rope, MotionDays.of(rope.state(), rope.life(), rope.scope())));
    }

    String cell() {
        return Objects.requireNonNull(rope.life().segment().channel());
    }

    void judge(Assessments out) {
        List<Excursion> runs = rope.state()
                .remember(rope.id(EstimateRule.ESTIMATE_MISMATCH, ""), List.of(record, rope.ended()), this::runs);
        Excursion last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        boolean stale = MotionDays.isBehind(rope.state());
        out.add(
                rope,
                EstimateRule.ESTIMATE_MISMATCH,
                cell(),
                last != null && last.phase() == Excursion.Phase.ACTIVE ? Severity.WARNING : null,
                () -> Objects.requireNonNull(last).detail().get(),
                () -> stale ? Condition.Course.UNDECIDED : new Condition.Course(runs, true));
    }

    private List<Excursion> runs() {
        List<Verdict> judged =
                record.all().stream().flatMap(day -> verdict(day).stream()).toList();
        List<Excursion> runs = new ArrayList<>();
        for (int from = 0; from < judged.size(); from++) {
            int to = from;
            while (to < judged.size() && judged.get(to).times() > 1) {
                to++;
            }
            if (to > from) {
                // Once the load cell has fallen silent, the two no longer part.
                List<MotionDay> all = record.all();
                boolean holds = to == judged.size()
                        && all.get(all.size() - 1).start()
                                        - judged.get(to - 1).day().start()
                                <= Times.DAY;
                runs.add(excursion(judged.subList(from, to), holds));
                from = to;
            }
        }
        return runs;
    }

    private Optional<Verdict> verdict(MotionDay day) {
        EstimateSection.Tolerance tolerance = EstimateSection.of(rope.state().asset());
        List<Verdict> both = new ArrayList<>();
        MotionDay.Pair mean = day.mean();
        if (mean.seconds() >= LEAST_SECONDS && mean.measured() > 0) {
            both.add(new Verdict(
                    day,
                    Math.abs(mean.estimated() / mean.measured() - 1) / Math.max(1e-9, tolerance.mean()),
                    "a mean tension of " + Words.kilonewtons(mean.estimated() / mean.seconds()) + ", and " + cell()
                            + " read " + Words.kilonewtons(mean.measured() / mean.seconds()) + "; the tolerance is "
                            + Words.percent(tolerance.mean())));
        }
        MotionDay.Pair damage = day.damage();
        double larger = Math.max(damage.measured(), damage.estimated());
        if (damage.seconds() >= LEAST_SECONDS
                && Objects.requireNonNull(rope.life().fatigue()).rule().factored(larger)
                                / damage.seconds()
                                * Times.YEAR_SECONDS
                                * NEGLIGIBLE_YEARS
                        >= rope.limits().fatigueDiscard()) {
            both.add(new Verdict(
                    day,
                    Math.log(larger / Math.max(1e-6 * larger, Math.min(damage.measured(), damage.estimated())))
                            / Math.log(tolerance.damage()),
                    "a damage of " + Words.number(damage.estimated()) + ", and " + cell() + " gave "
                            + Words.number(damage.measured()) + "; the tolerance is a factor of "
                            + Words.number(tolerance.damage())));
        }
        return both.stream().max(Comparator.comparingDouble(Verdict::times));
    }

    private Excursion excursion(List<Verdict> run, boolean holds) {
        Verdict worst =
                run.stream().max(Comparator.comparingDouble(Verdict::times)).orElseThrow();
        Period span = new Period(
                run.get(0).day().start(), run.get(run.size() - 1).day().start() + Times.DAY);
        Tally load = rope.state().signals.get(cell()).history().tally(span);
        Excursion.Moment latest = new Excursion.Moment(load.last(), load.heard());
        Condition.Detail detail = Condition.Detail.of(
                        "On " + Times.date(worst.day().start()) + " the floater's motion gave " + worst.how()
                                + ". Check the load cell, the line's length and anchor, and the motion sensor")
                .with("usage", worst.times())
                .with("days", run.size())
                .with("meanRatio", worst.day().mean().ratio())
                .with("damageRatio", worst.day().damage().ratio());
        return new Excursion(
                span,
                accepted -> new Excursion.Moment(
                        load.first(), Math.max(load.first(), load.heard() - (load.last() - load.first()))),
                latest,
                rope.phase(holds),
                new Level(Severity.WARNING, worst.times()),
                worst.times(),
                0,
                () -> detail);
    }
}
