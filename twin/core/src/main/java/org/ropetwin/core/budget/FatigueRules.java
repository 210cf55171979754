package org.ropetwin.core.budget;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;

/** The factored Miner sum against its limits. */
record FatigueRules(Assessments rules, JudgedRope rope) {
    /** A closed alert is raised again each time the sum grows by this share of its discard limit. */
    private static final double WORSE_BY = 0.1;

    static @Nullable Severity severity(double sum, Limits limits) {
        return sum >= limits.fatigueDiscard()
                ? Severity.DISCARD
                : sum >= limits.fatigueCritical()
                        ? Severity.CRITICAL
                        : sum >= limits.fatigueWarning() ? Severity.WARNING : null;
    }

    private @Nullable Level level(double sum) {
        Severity severity = severity(sum, rope.limits());
        return severity == null
                ? null
                : new Level(severity, Math.floor(sum / (WORSE_BY * rope.limits().fatigueDiscard())));
    }

    void judge() {
        Signal load = rope.load();
        // Half counted again, the sum is neither the old one nor the new.
        boolean stale = load != null && load.isStale(CycleSum.class);
        double sum = MinerSum.of(rope).factoredDamage();
        Level level = level(sum);
        rules.add(
                rope,
                FatigueRule.FATIGUE,
                rope.name(),
                level == null ? null : level.severity(),
                this::detail,
                () -> stale ? Course.UNDECIDED : level == null ? Course.NONE : Course.of(excursion(level, sum)));
    }

    private Excursion excursion(Level level, double sum) {
        Tally load = rope.loadSoFar();
        long since = rope.life().period().from();
        long stated = Math.max(since, rope.state().ledger().entries().get(0).recorded());
        boolean measured = load != null && !load.isEmpty();
        Moment latest = load != null && measured ? new Moment(load.last(), load.heard()) : new Moment(stated, stated);
        return new Excursion(
                new Period(since, (load != null && measured ? load.last() : since) + 1),
                accepted -> onset(accepted).orElse(latest),
                latest,
                rope.phase(true),
                level,
                sum,
                0,
                this::detail);
    }

    /** Empty if the samples alone do not take it there. */
    private Optional<Moment> onset(@Nullable Level accepted) {
        Signal load = rope.load();
        FatigueSpec spec = Objects.requireNonNull(rope.life().fatigue());
        int rule = MinerSum.rule(rope.state().plan(), rope.life().segment());
        double prior = spec.rule().factored(spec.priorDamage());
        Tally measured = rope.loadSoFar();
        return load == null || measured == null || measured.isEmpty()
                ? Optional.empty()
                : rope.firstTime(load, FatigueRule.FATIGUE, Optional.ofNullable(accepted), tally -> {
                    Level then =
                            level(prior + CycleSum.counted(tally).total(rule).factoredDamage());
                    return then != null && then.worseThan(accepted);
                });
    }

    private Detail detail() {
        TwinView.Fatigue fatigue = MinerSum.of(rope);
        Limits limits = rope.limits();
        double sum = fatigue.factoredDamage();
        Severity severity = severity(sum, limits);
        double limit = severity == Severity.DISCARD
                ? limits.fatigueDiscard()
                : severity == Severity.CRITICAL ? limits.fatigueCritical() : limits.fatigueWarning();
        return Detail.of("The factored Miner sum" + rope.of() + " is " + Words.number(sum) + "; the limit is "
                        + Words.number(limit))
                .with("factoredDamage", sum)
                .with("damage", fatigue.damage())
                .with("limit", limit)
                .with("usage", sum / limits.fatigueDiscard())
                .with("cycles", fatigue.cycles())
                .with("coverage", fatigue.coverage());
    }
}
