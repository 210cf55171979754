package org.ropetwin.mechanics.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.baseline.ChangeFinder.Change;

/** Learns how a bridge's stays follow the temperature and each other, and finds the days on which one stops doing so. */
public final class LearnedBaseline {
    /** Of a reference period, each with half its hours or more. */
    public static final int FEWEST_DAYS = 7;

    static final int DAY = 24;

    /** Steel follows the air within hours, and a concrete deck within days. */
    private static final double[] LAG_HOURS = {3, 12, 72};

    private static final int TEMPERATURE_HOLDS = 6;
    private static final double LARGE = 0.05;
    private static final double MOST_PASSED_ON = 0.6;
    private static final double TIMES_THE_SCATTER = 6;

    /** A drift is judged against a time long past, so it must be this much larger than a step. */
    private static final double DRIFT_OVER_STEP = 4.0 / 3;

    /** Beyond the temperatures seen, a stay's change for a kelvin is taken to be known only to this share. */
    private static final double UNSURE_BEYOND = 0.5;

    final BridgeRecord record;
    final int days;
    final double[] beyondK;

    /** The places in the record of the stays that have a fit. All that follows is in this order. */
    final int[] fitted;

    final List<StayFit> fits = new ArrayList<>();

    /** By stay and day: what the temperatures leave over, and what the other stays leave of that. */
    final double[][] leftOver;

    final double[][] own;
    final SharedPatterns patterns;
    private final double[][] dailyN;
    private final double usualPerKelvin;

    private LearnedBaseline(BridgeRecord record) {
        this.record = record;
        int hours = record.stays().stream()
                .mapToInt(stay -> stay.forceN().length)
                .max()
                .orElse(0);
        days = (hours + DAY - 1) / DAY;
        double[][] temperatures =
                record.temperaturesC().stream().flatMap(LearnedBaseline::lagged).toArray(double[][]::new);
        boolean[] working = new boolean[hours];
        record.work()
                .forEach(work -> Arrays.fill(
                        working,
                        Math.min(hours, Math.max(0, work.from() / DAY * DAY)),
                        Math.min(hours, Math.max(0, dayAfter(work) * DAY)),
                        true));
        IntStream.Builder places = IntStream.builder();
        for (int stay = 0; stay < record.stays().size(); stay++) {
            double[] forceN = record.stays().get(stay).forceN();
            int[] usable = IntStream.range(record.referenceFrom(), Math.min(forceN.length, record.referenceTo()))
                    .filter(hour -> forceN[hour] > 0
                            && !working[hour]
                            && Arrays.stream(temperatures).noneMatch(each -> Double.isNaN(each[hour])))
                    .toArray();
            if (Arrays.stream(usable)
                            .boxed()
                            .collect(Collectors.groupingBy(hour -> hour / DAY, Collectors.counting()))
                            .values()
                            .stream()
                            .filter(count -> count >= DAY / 2)
                            .count()
                    >= FEWEST_DAYS) {
                places.add(stay);
                fits.add(StayFit.of(forceN, temperatures, usable));
            }
        }
        fitted = places.build().toArray();
        leftOver = new double[fitted.length][];
        dailyN = new double[fitted.length][];
        double[][] reference = new double[fitted.length][];
        for (int i = 0; i < fitted.length; i++) {
            double[] forceN = record.stays().get(fitted[i]).forceN();
            StayFit fit = fits.get(i);
            double[] hourly = IntStream.range(0, hours)
                    .mapToDouble(hour -> hour >= forceN.length || working[hour]
                            ? Double.NaN
                            : fit.leftOver(forceN[hour], temperatures, hour))
                    .toArray();
            reference[i] = Arrays.copyOfRange(hourly, record.referenceFrom(), Math.min(hours, record.referenceTo()));
            leftOver[i] = daily(hourly);
            dailyN[i] = daily(forceN);
        }
        patterns = new SharedPatterns(
                reference, fits.stream().mapToDouble(StayFit::perKelvin).toArray());
        own = new double[fitted.length][days];
        separate();
        usualPerKelvin = Math.sqrt(fits.stream()
                .mapToDouble(fit -> fit.perKelvin() * fit.perKelvin())
                .average()
                .orElse(0));
        beyondK = beyond();
    }

    public static BridgeFindings of(BridgeRecord record) {
        return new LearnedBaseline(record).findings();
    }

    private static int dayAfter(BridgeRecord.Work work) {
        return Math.floorDiv(work.to() - 1, DAY) + 1;
    }

    private static Stream<double[]> lagged(double[] celsius) {
        double[] held = celsius.clone();
        for (int hour = 1, age = 0; hour < held.length; hour++) {
            age = Double.isNaN(celsius[hour]) ? age + 1 : 0;
            held[hour] = age > 0 && age <= TEMPERATURE_HOLDS ? held[hour - 1] : celsius[hour];
        }
        return Stream.concat(Stream.of(held), Arrays.stream(LAG_HOURS).mapToObj(lag -> {
            double[] behind = new double[held.length];
            double sum = 0;
            double weight = 0;
            for (int hour = 0; hour < held.length; hour++) {
                boolean known = !Double.isNaN(held[hour]);
                sum = sum * (1 - 1 / lag) + (known ? held[hour] : 0);
                weight = weight * (1 - 1 / lag) + (known ? 1 : 0);
                behind[hour] = known ? sum / weight : Double.NaN;
            }
            return behind;
        }));
    }

    private double[] daily(double[] hourly) {
        return IntStream.range(0, days)
                .mapToDouble(day -> {
                    DoubleSummaryStatistics present =
                            Robust.present(hourly, day * DAY, (day + 1) * DAY).summaryStatistics();
                    return present.getCount() >= DAY / 2 ? present.getAverage() : Double.NaN;
                })
                .toArray();
    }

    /** A large change moves so many stays that the patterns would be fitted to it. So it is taken as it comes, and later days are judged from there. */
    private void separate() {
        double[] moved = new double[fitted.length];
        double[] shared = new double[fitted.length];
        for (int day = 0; day < days; day++) {
            int today = day;
            double[] all =
                    Arrays.stream(leftOver).mapToDouble(stay -> stay[today]).toArray();
            double[] values = patterns.own(
                    IntStream.range(0, all.length)
                            .mapToDouble(i -> all[i] - moved[i])
                            .toArray(),
                    any -> true);
            boolean large = Arrays.stream(values).anyMatch(value -> Math.abs(value) > LARGE);
            for (int i = 0; i < fitted.length; i++) {
                if (!Double.isNaN(values[i])) {
                    moved[i] = large ? all[i] - shared[i] : moved[i];
                    values[i] = large ? moved[i] : values[i] + moved[i];
                    shared[i] = all[i] - values[i];
                }
            }
            if (large && Arrays.stream(moved).allMatch(value -> Math.abs(value) < LARGE / 2)) {
                // It has passed.
                Arrays.fill(moved, 0);
                values = patterns.own(all, any -> true);
            }
            for (int i = 0; i < fitted.length; i++) {
                own[i][day] = values[i];
            }
        }
    }

    /** By the daily means, since a day's swing says little of what a season does. */
    private double[] beyond() {
        double[] beyond = new double[days];
        for (double[] celsius : record.temperaturesC()) {
            double[] means = daily(celsius);
            DoubleSummaryStatistics seen =
                    Robust.present(means, firstDay(), lastDay()).summaryStatistics();
            Arrays.setAll(
                    beyond,
                    day -> Math.max(beyond[day], Math.max(means[day] - seen.getMax(), seen.getMin() - means[day])));
        }
        return beyond;
    }

    int firstDay() {
        return record.referenceFrom() / DAY;
    }

    /** The first day after the reference. */
    int lastDay() {
        return (record.referenceTo() + DAY - 1) / DAY;
    }

    double scatter(double[] daily) {
        return Robust.scatter(daily, firstDay(), lastDay());
    }

    double stepLimit(double[] daily) {
        return Math.max(record.leastChange(), TIMES_THE_SCATTER * scatter(daily));
    }

    /** The deck remembers the last week's temperature. */
    double unsure(int stay, int day) {
        return UNSURE_BEYOND
                * Math.max(usualPerKelvin, Math.abs(fits.get(stay).perKelvin()))
                * Robust.present(beyondK, day - 7, day + 1).max().orElse(0);
    }

    private double driftLimit(int stay, double stepLimit, int day) {
        return DRIFT_OVER_STEP * stepLimit + unsure(stay, day);
    }

    /** How far work can have moved a stay that it was not on: part of what it moved those that it was on. */
    private double reach(BridgeRecord.Work work) {
        int day = dayAfter(work);
        return MOST_PASSED_ON
                * work.stays().stream()
                        .map(stay -> Arrays.binarySearch(fitted, stay))
                        .mapToDouble(i -> i < 0
                                ? Double.NaN
                                : Math.abs(Robust.median(leftOver[i], day, day + 2)
                                        - Robust.median(leftOver[i], work.from() / DAY - 5, work.from() / DAY)))
                        .map(moved -> Double.isNaN(moved) ? Double.POSITIVE_INFINITY : moved)
                        .sum();
    }

    private ChangeFinder search(int stay, double[] daily) {
        Map<Integer, ChangeFinder.Restart> restarts = new HashMap<>();
        record.work().stream()
                .filter(work -> work.from() >= record.referenceTo())
                .forEach(work -> restarts.merge(
                        dayAfter(work),
                        new ChangeFinder.Restart(work.stays().contains(fitted[stay]), reach(work)),
                        ChangeFinder.Restart::and));
        double limit = stepLimit(daily);
        double[] judged = daily.clone();
        Arrays.fill(judged, 0, Math.min(days, firstDay()), Double.NaN);
        return new ChangeFinder(
                judged,
                Double.isNaN(limit) ? Double.POSITIVE_INFINITY : limit,
                day -> driftLimit(stay, limit, day),
                restarts);
    }

    private BridgeFindings findings() {
        List<ChangeFinder> ofOwn = IntStream.range(0, fitted.length)
                .mapToObj(i -> search(i, own[i]))
                .toList();
        List<BridgeFindings.@Nullable Fitted> stays =
                new ArrayList<>(Collections.nCopies(record.stays().size(), null));
        for (int i = 0; i < fitted.length; i++) {
            double[] deviation = own[i].clone();
            double[] planned = ofOwn.get(i).planned;
            Arrays.setAll(deviation, day -> deviation[day] - planned[day]);
            StayFit fit = fits.get(i);
            double limit = stepLimit(own[i]);
            if (!Double.isNaN(limit)) {
                stays.set(
                        fitted[i],
                        new BridgeFindings.Fitted(
                                fit.meanN,
                                fit.perKelvin() * fit.meanN,
                                scatter(own[i]),
                                limit,
                                driftLimit(i, limit, days - 1),
                                dailyN[i],
                                deviation,
                                changedInReference(own[i])));
            }
        }
        Causes causes = new Causes(
                this,
                changes(ofOwn),
                changes(IntStream.range(0, fitted.length)
                        .mapToObj(i -> search(i, leftOver[i]))
                        .toList()));
        return new BridgeFindings(stays, patterns.size(), beyondK, causes.shifts(), causes.deck());
    }

    private List<List<Change>> changes(List<ChangeFinder> finders) {
        return finders.stream()
                .map(finder -> finder.changes.stream()
                        .filter(change -> change.found >= lastDay())
                        .toList())
                .toList();
    }

    /** A change in the reference widens its own limit, so it is looked for apart. */
    private boolean changedInReference(double[] daily) {
        double[] seen = Robust.present(daily, firstDay(), lastDay()).toArray();
        int some = Math.max(3, Math.min(10, seen.length / 5));
        double dayToDay = Robust.scatter(
                IntStream.range(1, seen.length)
                        .mapToDouble(i -> seen[i] - seen[i - 1])
                        .toArray(),
                0,
                seen.length);
        return DoubleStream.concat(
                        DoubleStream.of(
                                Robust.median(seen, 0, some) - Robust.median(seen, seen.length - some, seen.length)),
                        IntStream.rangeClosed(3, seen.length - 3)
                                .mapToDouble(
                                        day -> Robust.median(seen, day - 3, day) - Robust.median(seen, day, day + 3)))
                .anyMatch(change -> Math.abs(change) > Math.max(record.leastChange(), 4 * dayToDay));
    }
}
