package org.ropetwin.core.design;

import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.ledger.DesignDamage;

/**
 * What was measured of a rope in one calendar year, in UTC.
 *
 * @param measured from its first sample to its last
 * @param covered how much of the year was usably measured
 */
record MeasuredYear(int year, Period measured, double covered, double damage, double factored) {
    /** Those with a counted sample, in order. */
    static List<MeasuredYear> of(List<Day> days) {
        SortedMap<Integer, MeasuredYear> years = new TreeMap<>();
        int year = 0;
        Period calendar = new Period(Times.DAWN, Times.DAWN);
        for (Day day : days) {
            if (!calendar.holds(day.from())) {
                year = yearOf(day.from());
                calendar = calendar(year);
            }
            // Where samples are far apart, a day's stretch may reach over the new year.
            int last = day.to() <= calendar.to() ? year : yearOf(day.to() - 1);
            for (int each = year; each <= last; each++) {
                Period within = each == year ? calendar : calendar(each);
                double share = day.to() > day.from() ? day.shareIn(within) : 1;
                years.merge(
                        each,
                        new MeasuredYear(
                                each,
                                new Period(day.from(), day.to()).within(within),
                                share * (double) day.covered(),
                                share * day.damage(),
                                share * day.factored()),
                        MeasuredYear::plus);
            }
        }
        return List.copyOf(years.values());
    }

    MeasuredYear plus(MeasuredYear later) {
        return new MeasuredYear(
                year,
                new Period(measured.from(), later.measured.to()),
                covered + later.covered,
                damage + later.damage,
                factored + later.factored);
    }

    static int yearOf(long time) {
        return LocalDate.ofEpochDay(Math.floorDiv(time, Times.DAY)).getYear();
    }

    static Period calendar(int year) {
        return new Period(start(year), start(year + 1));
    }

    private static long start(int year) {
        return LocalDate.ofYearDay(year, 1).toEpochDay() * Times.DAY;
    }

    double coverage() {
        Period whole = calendar(year);
        return covered / (double) (whole.to() - whole.from());
    }

    /** What the design expects of the time that was usably measured. */
    double expected(DesignDamage design) {
        return design.perYear() * covered / Times.YEAR;
    }

    /** Measured over design; null where the design expects nothing. */
    @Nullable
    Double ratio(DesignDamage design) {
        double expected = expected(design);
        return expected > 0 ? damage / expected : null;
    }
}
