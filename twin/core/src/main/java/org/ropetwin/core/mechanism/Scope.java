package org.ropetwin.core.mechanism;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;

/**
 * How to look at a twin.
 *
 * @param asOf when it was taken back to, if it was
 * @param live whether {@code now} is a real clock, against which data can be late and sensors silent
 * @param solveNow whether to run a missing beam solve on the spot, or show it as pending
 */
public record Scope(
        Period period, @Nullable Long asOf, long now, boolean live, boolean solveNow, Supposition supposed) {
    /** What a what-if adds. {@code segment} is where the breaks are. */
    public record Supposition(double years, int broken, String segment, Period storm, int storms) {
        public static final Supposition NONE = new Supposition(0, 0, "", Period.ALL, 0);
    }

    /** Everything, as it stands. */
    public static Scope present(long now, boolean live) {
        return new Scope(Period.ALL, null, now, live, !live, Supposition.NONE);
    }

    /** The same, from the beginning to the end of the period. */
    public Scope soFar() {
        return during(untilEnd());
    }

    public Scope during(Period other) {
        return new Scope(other, asOf, now, live, solveNow, supposed);
    }

    public Scope withNothingSupposed() {
        return new Scope(period, asOf, now, live, solveNow, Supposition.NONE);
    }

    public Scope solvingNow() {
        return new Scope(period, asOf, now, live, true, supposed);
    }

    public Scope withoutYears() {
        return new Scope(
                period,
                asOf,
                now,
                live,
                solveNow,
                new Supposition(0, supposed.broken, supposed.segment, supposed.storm, supposed.storms));
    }

    public Period untilEnd() {
        return new Period(Times.DAWN, period.to());
    }

    /** The moment looked at: the end of the period, or now. */
    public long moment() {
        return Math.min(period.to(), now);
    }
}
