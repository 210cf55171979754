package org.ropetwin.core.budget;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.corrosion.ChainWear;
import org.ropetwin.core.estimate.MotionDays;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.fatigue.DailySums;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;

/** The factored life budget against its limits. */
record FatigueRules(Assessments rules, JudgedRope rope, LifeBudget budget) {

    void judge() {
        Signal load = rope.load();
        JudgedSum sum = JudgedSum.of(rope);
        // Half counted again, the sum is neither the old one nor the new.
        boolean stale = (load != null && load.isStale(CycleSum.class))
                || DailySums.isBehind(rope.state())
                || MotionDays.isBehind(rope.state());
        Level level = sum.level(rope.limits());
        rules.add(
                rope,
                FatigueRule.FATIGUE,
                rope.name(),
                level == null ? null : level.severity(),
                this::detail,
                () -> stale ? Course.UNDECIDED : level == null ? Course.NONE : Course.of(excursion(level, sum)));
    }

    private Excursion excursion(Level level, JudgedSum sum) {
        Tally load = rope.loadSoFar();
        long since = rope.life().period().from();
        long stated = Math.max(since, rope.state().ledger().entries().get(0).recorded());
        boolean measured = load != null && !load.isEmpty();
        Moment latest = load != null && measured ? new Moment(load.last(), load.heard()) : new Moment(stated, stated);
        return new Excursion(
                new Period(since, (load != null && measured ? load.last() : since) + 1),
                accepted -> onset(accepted, latest),
                latest,
                rope.phase(true),
                level,
                sum.whole(),
                0,
                this::detail);
    }

    /** To the sample where the samples alone take it there, and else to the day. */
    private Moment onset(@Nullable Level accepted, Moment latest) {
        Optional<Moment> exact = bySamples(accepted);
        if (JudgedSum.of(rope).estimated() == 0 && budget.wear().equals(ChainWear.NONE)) {
            return exact.orElse(latest);
        }
        Period past = new Period(Math.min(budget.estimatedFrom(), budget.moment()), budget.moment());
        long day = LifeBudget.whenReached(
                past, time -> JudgedSum.at(budget, time).isWorseThan(accepted, rope.limits()) ? 1 : 0, 1);
        return exact.filter(moment -> moment.time() < day + 2 * Times.DAY)
                .orElse(new Moment(day, Math.max(day, latest.arrived())));
    }

    private Optional<Moment> bySamples(@Nullable Level accepted) {
        Signal load = rope.load();
        int rule = MinerSum.rule(rope.state().plan(), rope.life().segment());
        double prior = budget.prior().factored();
        Tally measured = rope.loadSoFar();
        if (load == null
                || measured == null
                || measured.isEmpty()
                || budget.motion().all()) {
            return Optional.empty();
        }
        Predicate<Tally> reached = tally -> new JudgedSum(
                        prior + CycleSum.counted(tally).total(rule).factoredDamage(), 0)
                .isWorseThan(accepted, rope.limits());
        // The first time is remembered, so it is sought only once there is one.
        return reached.test(measured)
                ? rope.firstTime(load, FatigueRule.FATIGUE, Optional.ofNullable(accepted), reached)
                : Optional.empty();
    }

    private Detail detail() {
        TwinView.Fatigue fatigue = MinerSum.of(rope);
        Limits limits = rope.limits();
        JudgedSum sum = JudgedSum.of(rope);
        Severity severity = sum.severity(limits);
        double limit = sum.whole() >= limits.fatigueDiscard()
                ? limits.fatigueDiscard()
                : severity == Severity.CRITICAL ? limits.fatigueCritical() : limits.fatigueWarning();
        String estimated = sum.estimated() == 0
                ? ""
                : ", of which " + Words.number(sum.estimated()) + " is estimated for "
                        + Words.duration(budget.unmeasuredSeconds()
                                + budget.fromMotion()
                                        .map(LifeBudget.Estimate::seconds)
                                        .orElse(0.0))
                        + " unmeasured" + (budget.fromMotion().isPresent() ? ", with tension from motion" : "");
        String capped = severity != Severity.DISCARD && sum.whole() >= limits.fatigueDiscard()
                ? ". By estimate the life is used up, but an estimate cannot discard a rope"
                : "";
        Detail detail = Detail.of("The factored " + JudgedSum.name(rope) + rope.of() + " is "
                        + Words.number(sum.whole()) + estimated + "; the limit is " + Words.number(limit) + capped)
                .with("factoredDamage", fatigue.factoredDamage())
                .with("damage", fatigue.damage())
                .with("limit", limit)
                .with("usage", sum.whole() / limits.fatigueDiscard())
                .with("cycles", fatigue.cycles())
                .with("coverage", fatigue.coverage());
        return JudgedSum.isPlain(rope)
                ? detail
                : detail.with("factoredBudget", sum.whole()).with("factoredEstimate", sum.estimated());
    }
}
