package org.ropetwin.core.fatigue.rate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.fatigue.daily.Day;

/**
 * The usable days of the year up to a rope's last usable sample.
 *
 * @param weightedSeconds the usable ones, weighted by their season; with {@code daysSeen}, 0 if no seasons were fitted
 */
record LastYear(double damage, double factored, double seconds, double weightedSeconds, double daysSeen) {
    static final long LENGTH = 365 * Times.DAY;

    static LastYear of(List<Day> days, Period year, @Nullable SeasonalRecord seasons) {
        LastYear sum = new LastYear(0, 0, 0, 0, 0);
        for (Day day : days) {
            sum = sum.plus(day, day.shareIn(year), seasons);
        }
        return sum;
    }

    LastYear plus(Day day, double share, @Nullable SeasonalRecord seasons) {
        return day.covered() == 0
                ? this
                : new LastYear(
                        damage + share * day.damage(),
                        factored + share * day.factored(),
                        seconds + share * Times.seconds(day.covered()),
                        weightedSeconds + (seasons == null ? 0 : share * seasons.covered(day)),
                        daysSeen + (seasons == null ? 0 : share * seasons.daysSeen(day)));
    }

    double perSecond() {
        return damage / seconds;
    }
}
