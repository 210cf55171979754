package org.ropetwin.core.chain;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Severity;

/** The factored sum on the mean-load curve, against the asset's limits on fatigue. No standard has the curve, so it discards nothing. */
record MeanLoadRule(JudgedRope rope, MeanLoadBudget sums) {
    /** A closed alert is raised again each time the sum grows by this share of the discard limit. */
    private static final double WORSE_BY = 0.1;

    private double factored(long time) {
        return sums.factor() * sums.judged(time);
    }

    private double step() {
        return WORSE_BY * rope.limits().fatigueDiscard();
    }

    void judge(Assessments out) {
        Limits limits = rope.limits();
        double sum = sums.isKnown() ? factored(sums.standard().moment()) : 0;
        Severity severity = sum >= limits.fatigueCritical()
                ? Severity.CRITICAL
                : sum >= limits.fatigueWarning() ? Severity.WARNING : null;
        out.add(
                rope,
                ChainRule.MEAN_LOAD_FATIGUE,
                rope.name(),
                severity,
                () -> detail(sum),
                () -> sums.isStale()
                        ? Course.UNDECIDED
                        : severity == null ? Course.NONE : Course.of(excursion(severity, sum)));
    }

    private Excursion excursion(Severity severity, double sum) {
        long moment = sums.standard().moment();
        return new Excursion(
                rope.life().period(),
                this::onset,
                new Moment(moment, moment),
                rope.phase(true),
                new Level(severity, Math.floor(sum / step())),
                sum,
                0,
                () -> detail(sum));
    }

    private Moment onset(@Nullable Level accepted) {
        Limits limits = rope.limits();
        double level = accepted == null
                ? limits.fatigueWarning()
                : Math.min(
                        accepted.severity().above(Severity.WARNING) ? Double.MAX_VALUE : limits.fatigueCritical(),
                        (accepted.magnitude() + 1) * step());
        LifeBudget budget = sums.standard();
        long time = LifeBudget.whenReached(new Period(budget.start(), budget.moment()), this::factored, level);
        // It could not be known before the grades and the definition that it rests on were recorded.
        return new Moment(time, Math.max(time, rope.state().ledger().lastRecorded()));
    }

    private Detail detail(double sum) {
        Limits limits = rope.limits();
        double limit = sum >= limits.fatigueCritical() ? limits.fatigueCritical() : limits.fatigueWarning();
        double standard = sums.standard().total().factored();
        return Detail.of("On the mean-load curve, at corrosion grade " + Words.number(sums.grade())
                        + ", the factored life budget" + rope.of() + " is " + Words.number(sum) + "; the limit is "
                        + Words.number(limit) + ". On the asset's own curve it is " + Words.number(standard))
                .with("factoredDamage", sum)
                .with("standardFactoredDamage", standard)
                .with("corrosionGrade", sums.grade())
                .with("limit", limit)
                .with("usage", sum / limits.fatigueDiscard());
    }
}
