package org.ropetwin.core.fatigue.rate;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.mechanics.seasons.SeasonalDamage.Week;

/** Cuts a record into weeks, backward from its end, and weighs each by the number of days on which it was measured. */
final class Weeks {
    private static final long WEEK = 7 * Times.DAY;

    /** A week that was measured on so many days counts in full. */
    private static final double FULL_DAYS = 4;

    /** The shortest usual record of a sea state. */
    private static final long SEA_STATE = 10 * Times.MINUTE;

    private final double wholeDay;

    /** A day counts in full if it has half the usable time that the record's days have on average. */
    Weeks(List<Day> usable) {
        wholeDay = Math.max(
                SEA_STATE,
                Math.min(
                                Times.DAY,
                                usable.stream()
                                        .mapToLong(Day::covered)
                                        .average()
                                        .orElse(0))
                        / 2);
    }

    /** How many days' weather it has seen. Where samples are weeks apart, it is still only one value. */
    double daysSeen(Day day) {
        return day.covered() > Times.DAY
                ? Math.min(7, (double) day.covered() / Times.DAY)
                : Math.min(1, day.covered() / wholeDay);
    }

    /** {@code usable} are in time order, and each has some usable time. Times are in seconds since 1970. */
    List<Week> of(List<Day> usable) {
        long end = Times.floor(usable.get(usable.size() - 1).to() - 1, Times.DAY) + Times.DAY;
        List<Week> weeks = new ArrayList<>();
        Sum sum = new Sum(Times.DAWN);
        for (Day day : usable) {
            for (long from = end + Times.floor(day.from() - end, WEEK); from < day.to(); from += WEEK) {
                if (from != sum.from) {
                    sum.addTo(weeks);
                    sum = new Sum(from);
                }
                sum.add(day, daysSeen(day));
            }
        }
        sum.addTo(weeks);
        return weeks;
    }

    private static final class Sum {
        final long from;
        double damage;
        double seconds;
        double days;
        double secondsTimesTime;

        Sum(long from) {
            this.from = from;
        }

        void add(Day day, double daysSeen) {
            Period part = new Period(from, from + WEEK).within(new Period(day.from(), day.to()));
            double share = day.shareIn(part);
            double covered = share * Times.seconds(day.covered());
            damage += share * day.damage();
            seconds += covered;
            days += share * daysSeen;
            secondsTimesTime += covered * Times.seconds(part.from() + part.to()) / 2;
        }

        void addTo(List<Week> weeks) {
            if (seconds > 0) {
                weeks.add(new Week(secondsTimesTime / seconds, damage / seconds, Math.min(1, days / FULL_DAYS)));
            }
        }
    }
}
