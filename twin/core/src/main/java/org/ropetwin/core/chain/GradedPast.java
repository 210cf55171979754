package org.ropetwin.core.chain;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.corrosion.Polyline;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.Days;

/**
 * How corrosion weighs on each part of a chain's past. It holds nothing that changes as the newest day's samples arrive.
 *
 * <p>The sum on the mean-load curve is read for every 171 days, and shared out among those days as the standard's damage is.
 *
 * @param settled the graded sum up to the last of those readings
 * @param settledWhenNew the same in all, at grade 1
 * @param recent the standard's damage of the closed days since then, each weighted
 * @param recentPlain the same in all, unweighted
 * @param prior the share of the prior damage that had been done, weighted
 * @param fills for each estimate of the budget, the share of it that had been done, weighted in place of its wear
 */
record GradedPast(
        Polyline settled,
        double settledWhenNew,
        Polyline recent,
        double recentPlain,
        Polyline prior,
        List<Polyline> fills) {

    /** The span of one stored tally, so that each reading costs one. */
    private static final long BETWEEN_READINGS = 4096 * Times.HOUR;

    /** Short enough for a grade to be taken as steady. */
    private static final long STEP = 30 * Times.DAY;

    /**
     * @param sumsUntil the sum at grade 1 up to each of some rising times
     * @param weight how many times the damage of new chain a cycle does at a time
     * @param priorEnd until when the prior damage was done
     * @param until the start of the day looked at
     */
    static GradedPast of(
            LifeBudget budget,
            Function<List<Long>, List<Double>> sumsUntil,
            LongToDoubleFunction weight,
            long priorEnd,
            long until) {
        Days closed = budget.days().closed();
        List<Day> days = closed.list();
        List<Long> readings = days.stream()
                .map(day -> Times.floor(day.to(), BETWEEN_READINGS) + BETWEEN_READINGS)
                .distinct()
                .filter(time -> time <= closed.end())
                .toList();
        List<Double> sums = readings.isEmpty() ? List.of() : sumsUntil.apply(readings);
        Polyline.Builder settled =
                new Polyline.Builder().add(days.isEmpty() ? until : days.get(0).from(), 0);
        double graded = 0;
        double whenNew = 0;
        int next = 0;
        for (int i = 0; i < readings.size(); i++) {
            List<Day> some = days.subList(next, closed.countBefore(readings.get(i)));
            double plain = some.stream().mapToDouble(Day::damage).sum();
            double added = Math.max(0, sums.get(i) - whenNew);
            for (Day day : some) {
                graded += added
                        * (plain > 0 ? day.damage() / plain : 1.0 / some.size())
                        * weight.applyAsDouble(day.middle());
                settled.add(day.to(), graded);
            }
            whenNew += added;
            next += some.size();
        }
        List<Day> since = days.subList(next, days.size());
        Polyline.Builder recent = new Polyline.Builder()
                .add(since.isEmpty() ? until : since.get(0).from(), 0);
        double weighted = 0;
        for (Day day : since) {
            weighted += day.damage() * weight.applyAsDouble(day.middle());
            recent.add(day.to(), weighted);
        }
        long start = Math.min(budget.start(), until);
        return new GradedPast(
                settled.build(),
                whenNew,
                recent.build(),
                since.stream().mapToDouble(Day::damage).sum(),
                share(new Period(start, Math.min(until, priorEnd)), Days.NONE, weight, time -> 1),
                budget.estimates().stream()
                        .map(each -> share(
                                each.fill().period().within(new Period(start, until)),
                                closed,
                                weight,
                                budget.wear()::found))
                        .toList());
    }

    /** Of a sum that grew evenly through the unmeasured time of a period, with the factor that it {@code had} replaced. */
    private static Polyline share(Period period, Days measured, LongToDoubleFunction weight, LongToDoubleFunction had) {
        DailyDamage days = new DailyDamage(measured, null);
        NavigableMap<Long, Double> weighted = new TreeMap<>(Map.of(period.from(), 0.0));
        double sum = 0;
        double whole = 0;
        for (long from = period.from(); from < period.to(); from += STEP) {
            Period step = new Period(from, Math.min(period.to(), from + STEP));
            double unmeasured = (double) (step.to() - from);
            for (Day day : days.during(step)) {
                unmeasured -= day.shareIn(step) * day.covered();
            }
            long middle = from + (step.to() - from) / 2;
            sum += Math.max(0, unmeasured) * weight.applyAsDouble(middle);
            whole += Math.max(0, unmeasured) * had.applyAsDouble(middle);
            weighted.put(step.to(), sum);
        }
        Polyline.Builder line = new Polyline.Builder();
        if (whole == 0) {
            long time = Math.max(period.from(), period.to());
            return line.add(time, weight.applyAsDouble(time) / had.applyAsDouble(time))
                    .build();
        }
        for (Map.Entry<Long, Double> each : weighted.entrySet()) {
            line.add(each.getKey(), each.getValue() / whole);
        }
        return line.build();
    }
}
