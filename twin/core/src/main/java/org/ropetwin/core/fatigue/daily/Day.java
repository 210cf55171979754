package org.ropetwin.core.fatigue.daily;

import org.ropetwin.core.Period;

/**
 * What one day's samples did, in UTC.
 *
 * @param from with {@code to}, the stretch that they stand for; it reaches into earlier days where samples are far apart
 * @param covered how much of that stretch was usably measured
 */
public record Day(long from, long to, long covered, double damage, double factored) {
    public long middle() {
        return from + (to - from) / 2;
    }

    /** The share of it that lies in a period. One that takes no time lies at its end. */
    public double shareIn(Period period) {
        if (to == from) {
            return to > period.from() && to <= period.to() ? 1 : 0;
        }
        return Math.max(0, Math.min(to, period.to()) - Math.max(from, period.from())) / (double) (to - from);
    }
}
