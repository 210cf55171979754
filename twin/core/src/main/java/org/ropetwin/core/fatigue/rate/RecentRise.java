package org.ropetwin.core.fatigue.rate;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;

/** A last quarter far harder than any like it. A fit would take it for a season or a storm, but it may be a load that has come to stay. */
record RecentRise(long end, double perSecond, double times) {
    private static final long QUARTER = 90 * Times.DAY;
    private static final long LEAST_USABLE = 30 * Times.DAY;
    private static final int YEARS_BACK = 5;

    /** Our proposal. */
    private static final double NOTABLE = 4;

    /** It is held against the same quarter of earlier years. With neither those nor seasons, the record's first will do. */
    static Optional<RecentRise> of(DailyDamage days, long end, boolean seasonal) {
        double recent = rate(days, end).orElse(0);
        OptionalDouble highest = IntStream.rangeClosed(1, YEARS_BACK)
                .mapToObj(years -> rate(days, end - years * Times.YEAR))
                .flatMapToDouble(OptionalDouble::stream)
                .max();
        for (int quarters = 3; quarters > 0 && highest.isEmpty() && !seasonal; quarters--) {
            highest = rate(days, end - quarters * QUARTER);
        }
        return highest.isPresent() && highest.getAsDouble() > 0 && recent > NOTABLE * highest.getAsDouble()
                ? Optional.of(new RecentRise(end, recent, recent / highest.getAsDouble()))
                : Optional.empty();
    }

    private static OptionalDouble rate(DailyDamage days, long end) {
        Period quarter = new Period(end - QUARTER, end);
        double damage = 0;
        double usable = 0;
        for (Day day : days.during(quarter)) {
            damage += day.shareIn(quarter) * day.damage();
            usable += day.shareIn(quarter) * day.covered();
        }
        return usable < LEAST_USABLE ? OptionalDouble.empty() : OptionalDouble.of(damage / usable * Times.SECOND);
    }

    String note() {
        return "The last 90 days did " + Words.number(Math.rint(times))
                + " times the damage of the hardest like period before. Find out why. The range allows for that rate going on.";
    }
}
