package org.ropetwin.core.budget;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.view.Severity;

/**
 * What the fatigue limits are held against: a factored sum.
 *
 * @param known prior and measured, which alone can discard a rope
 * @param estimated the estimates that rest on enough to raise an alert
 */
record JudgedSum(double known, double estimated) {
    /** Unmeasured time that is shorter than this is no ground for doubt by itself, and a record that is says nothing of years. */
    static final double GRACE_SECONDS = 600;

    /** A closed alert is raised again each time the sum grows by this share of its discard limit. */
    private static final double WORSE_BY = 0.1;

    static JudgedSum of(JudgedRope rope) {
        return LifeBudget.of(rope).map(budget -> at(budget, budget.moment())).orElse(new JudgedSum(0, 0));
    }

    static JudgedSum at(LifeBudget budget, long time) {
        LifeBudget.Past past = budget.past(time);
        double estimated = past.bending().factored()
                + (past.fromMotion() == null ? 0 : past.fromMotion().damage().factored());
        if (budget.unmeasuredSeconds() >= GRACE_SECONDS) {
            for (LifeBudget.Estimate each : past.estimates()) {
                estimated += counts(budget, each) ? each.damage().factored() : 0;
            }
        }
        return new JudgedSum(past.prior().factored() + past.measured().factored(), estimated);
    }

    /** A short record of its own counts only where the owner has asked for the whole life, by giving its start. */
    static boolean counts(LifeBudget budget, LifeBudget.Estimate estimate) {
        long usable = budget.usable();
        return estimate.fill().source() != Statement.UnmeasuredTime.Source.OWN
                || usable >= LifeBudget.SHORT_RECORD
                || (budget.life().segment().installed() != Times.DAWN && Times.seconds(usable) >= GRACE_SECONDS);
    }

    double whole() {
        return known + estimated;
    }

    @Nullable
    Severity severity(Limits limits) {
        return known >= limits.fatigueDiscard()
                ? Severity.DISCARD
                : whole() >= Math.min(limits.fatigueCritical(), limits.fatigueDiscard())
                        ? Severity.CRITICAL
                        : whole() >= limits.fatigueWarning() ? Severity.WARNING : null;
    }

    @Nullable
    Level level(Limits limits) {
        Severity severity = severity(limits);
        return severity == null
                ? null
                : new Level(severity, Math.floor(whole() / (WORSE_BY * limits.fatigueDiscard())));
    }

    boolean isWorseThan(@Nullable Level accepted, Limits limits) {
        Level level = level(limits);
        return level != null && level.worseThan(accepted);
    }

    /** It is the plain Miner sum unless estimates or a worn chain add to that. */
    static boolean isPlain(JudgedRope rope) {
        return of(rope).estimated == 0
                && LifeBudget.of(rope)
                        .filter(budget -> budget.wear().found(budget.moment()) > 1)
                        .isEmpty();
    }

    static String name(JudgedRope rope) {
        return isPlain(rope) ? "Miner sum" : "life budget";
    }
}
