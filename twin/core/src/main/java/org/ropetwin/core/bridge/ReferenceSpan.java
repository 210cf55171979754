package org.ropetwin.core.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event.StayJoined.Place;
import org.ropetwin.core.event.StayStanding;
import org.ropetwin.core.event.StayStanding.ForceShift;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.mechanics.baseline.BridgeFindings;
import org.ropetwin.mechanics.baseline.BridgeFindings.Fitted;
import org.ropetwin.mechanics.baseline.BridgeRecord;
import org.ropetwin.mechanics.baseline.LearnedBaseline;

/** A bridge from the start of one reference period to the start of the next, judged by what was learned in the first. */
final class ReferenceSpan {
    /** The deck remembers the temperature of these days. */
    static final long LEAD_IN = 10 * Times.DAY;

    private static final int RECENT_DAYS = 90;
    private static final int FEWEST_FOR_TREND = 30;
    private static final int MOST_UNJUDGED_DAYS = 3;
    private static final int FEWEST_FOR_TRAFFIC = 6;
    private static final double ALL_OF_IT = 0.9;

    /** A stay in which no smaller step than this would be found is not being watched. */
    private static final double BLIND = 0.05;

    final List<String> thermometers;

    /** When the next reference takes over. */
    final long endsAt;

    private final BridgeData data;
    private final Period reference;
    private final double leastChange;
    private final Period days;
    private final List<String> ids;
    private final BridgeFindings findings;

    ReferenceSpan(BridgeData data, Statement.ReferencePeriod accepted, Period days, long endsAt) {
        this.data = data;
        this.days = days;
        this.endsAt = endsAt;
        reference = accepted.period();
        leastChange = accepted.leastChange();
        ids = data.ids();
        long inReference = data.forces().values().stream()
                .mapToLong(each -> count(each, reference))
                .max()
                .orElse(0);
        thermometers = data.temperatures().entrySet().stream()
                .filter(each -> covers(unstuck(each.getValue()), inReference))
                .map(Map.Entry::getKey)
                .toList();
        List<Integer> all = IntStream.range(0, ids.size()).boxed().toList();
        Stream<BridgeRecord.Work> work = Stream.concat(
                work(data.work(), all),
                all.stream()
                        .flatMap(stay -> work(
                                Stream.concat(place(stay).work().stream(), place(stay).newSensors().stream())
                                        .toList(),
                                List.of(stay))));
        findings = LearnedBaseline.of(new BridgeRecord(
                all.stream()
                        .map(stay -> new BridgeRecord.StayRecord(
                                withoutBriefZeros(hourly(
                                        Objects.requireNonNull(data.forces().get(ids.get(stay))))),
                                StayOrder.neighbours(ids, data.places(), stay)))
                        .toList(),
                thermometers.stream()
                        .map(name -> hourly(unstuck(
                                Objects.requireNonNull(data.temperatures().get(name)))))
                        .toList(),
                hour(reference.from()),
                hour(reference.to()),
                work.toList(),
                accepted.leastChange()));
    }

    private static long count(Samples samples, Period period) {
        return Arrays.stream(samples.times()).filter(period::holds).count();
    }

    /** Half of the hours that have forces. It goes by quarters of a day, since a weather station may report no more often. */
    private boolean covers(Samples celsius, long forceHours) {
        return 2
                        * 6
                        * Arrays.stream(celsius.times())
                                .filter(reference::holds)
                                .map(time -> Times.floor(time, 6 * Times.HOUR))
                                .distinct()
                                .count()
                > forceHours;
    }

    private Place place(int stay) {
        return Objects.requireNonNull(data.places().get(ids.get(stay)));
    }

    private Stream<BridgeRecord.Work> work(List<Period> periods, List<Integer> stays) {
        return periods.stream()
                .filter(days::overlaps)
                .map(period -> new BridgeRecord.Work(hour(period.from()), hour(period.to() + Times.HOUR - 1), stays));
    }

    private int hour(long time) {
        return (int) ((Math.max(days.from(), Math.min(days.to(), time)) - days.from()) / Times.HOUR);
    }

    private long time(int day) {
        return days.from() + day * Times.DAY;
    }

    private double[] hourly(Samples means) {
        double[] values = new double[hour(days.to())];
        Arrays.fill(values, Double.NaN);
        IntStream.range(0, means.size())
                .filter(i -> days.holds(means.times()[i]))
                .forEach(i -> values[hour(means.times()[i])] = means.values()[i]);
        return values;
    }

    /** A whole day with no force may be a stay that has parted. Less is a sensor's dropout. */
    private static double[] withoutBriefZeros(double[] forceN) {
        for (int day = 0; day < forceN.length; day += 24) {
            if (Arrays.stream(forceN, day, day + 24).anyMatch(each -> each > 0)) {
                IntStream.range(day, day + 24)
                        .filter(hour -> forceN[hour] <= 0)
                        .forEach(hour -> forceN[hour] = Double.NaN);
            }
        }
        return forceN;
    }

    /** Without the readings of a thermometer that has given one value for a day or more. */
    private static Samples unstuck(Samples celsius) {
        IntStream.Builder kept = IntStream.builder();
        for (int from = 0, to = 0; from < celsius.size(); from = to) {
            while (to < celsius.size() && Math.abs(celsius.values()[to] - celsius.values()[from]) < 1e-9) {
                to++;
            }
            if (celsius.times()[to - 1] - celsius.times()[from] < Times.DAY) {
                IntStream.range(from, to).forEach(kept);
            }
        }
        int[] places = kept.build().toArray();
        return new Samples(
                Arrays.stream(places).mapToLong(i -> celsius.times()[i]).toArray(),
                Arrays.stream(places).mapToDouble(i -> celsius.values()[i]).toArray(),
                0);
    }

    private static @Nullable Double rounded(double value, double steps) {
        return Double.isFinite(value) ? Math.rint(steps * value) / steps + 0.0 : null;
    }

    @Nullable
    Double deviation(int stay, long day) {
        Fitted fitted = findings.stays().get(stay);
        return fitted == null || !days.holds(day) ? null : rounded(fitted.deviation()[hour(day) / 24], 1e5);
    }

    private Map<String, Double> byId(Map<Integer, Double> byPlace) {
        Map<String, Double> named = new LinkedHashMap<>();
        byPlace.forEach((stay, change) -> named.put(ids.get(stay), Math.rint(1e5 * change) / 1e5));
        return named;
    }

    private Period period(int from, int until) {
        return new Period(time(from), until < 0 ? endsAt : time(until));
    }

    /** A new sensor does not mend a stay, so a loss that the neighbours confirmed holds until the next work on it. */
    private int until(BridgeFindings.Shift shift) {
        Place place = place(shift.stay());
        if (shift.cause() != BridgeFindings.Cause.STAY
                || place.newSensors().stream().noneMatch(fitted -> dayAfter(fitted) == shift.until())) {
            return shift.until();
        }
        return Stream.concat(place.work().stream(), data.work().stream())
                .filter(days::overlaps)
                .mapToInt(this::dayAfter)
                .filter(day -> day >= shift.until())
                .min()
                .orElse(-1);
    }

    private int dayAfter(Period work) {
        return hour(work.to() - 1) / 24 + 1;
    }

    List<ForceShift> shifts(int stay) {
        return findings.shifts().stream()

                // A sensor that reads nothing has an alert of its own.
                .filter(shift -> shift.stay() == stay
                        && (shift.size() > -ALL_OF_IT || shift.cause() == BridgeFindings.Cause.STAY))
                .sorted(Comparator.comparingInt(BridgeFindings.Shift::from))
                .map(shift -> new ForceShift(
                        period(shift.from(), until(shift)),
                        time(shift.found() + 1),
                        shift.step(),
                        shift.size(),
                        shift.limit(),
                        shift.cause(),
                        rounded(shift.takenUp(), 1e3),
                        rounded(shift.takenUpError(), 1e3),
                        byId(shift.neighbours())))
                .toList();
    }

    List<BridgeResult.DeckShift> deck() {
        return findings.deck().stream()
                .map(change -> new BridgeResult.DeckShift(
                        period(change.from(), change.until()),
                        time(change.found() + 1),
                        change.step(),
                        byId(change.stays())))
                .toList();
    }

    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        long fitted = findings.stays().stream().filter(Objects::nonNull).count();
        double beyondK = Arrays.stream(findings.beyondK())
                .skip(Math.max(0, findings.beyondK().length - 7))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        if (fitted > 0 && thermometers.isEmpty()) {
            cautions.add(
                    "The bridge has no thermometer with readings in the reference period, so a change of season may pass for a change of the deck.");
        }
        if (fitted > 0 && beyondK >= 1) {
            cautions.add(
                    "In the last week the temperature lay up to " + Math.round(beyondK)
                            + " K outside those of the reference period. The baseline is extrapolated, and a drift must be larger to be found. Accept a longer period once you can vouch for it.");
        }
        if (fitted > 0 && fitted < FEWEST_FOR_TRAFFIC) {
            cautions.add("With only " + fitted
                    + " measured, the stays say little of each other, and traffic may pass for a change in one.");
        }
        return cautions;
    }

    StayStanding standing(int stay, List<ForceShift> shifts, List<String> cautions) {
        Fitted fitted = findings.stays().get(stay);
        if (fitted == null) {
            return new StayStanding(
                    reference,
                    "it takes " + LearnedBaseline.FEWEST_DAYS + " days of the reference period with "
                            + place(stay).source()
                            + (thermometers.isEmpty() ? "" : " and " + String.join(", ", thermometers))
                            + " in half of their hours",
                    null,
                    shifts,
                    List.of());
        }
        double[] deviation = fitted.deviation();
        int last = IntStream.range(0, deviation.length)
                .filter(day -> !Double.isNaN(deviation[day]))
                .max()
                .orElseThrow();
        SimpleRegression trend = new SimpleRegression();
        List<@Nullable Double> dailyN = new ArrayList<>();
        List<@Nullable Double> recent = new ArrayList<>();
        for (int day = Math.max(hour(reference.from()) / 24, last + 1 - RECENT_DAYS); day <= last; day++) {
            dailyN.add(rounded(fitted.dailyN()[day], 1));
            recent.add(rounded(deviation[day], 1e5));
            if (!Double.isNaN(deviation[day])) {
                trend.addData(day / 365.25, deviation[day]);
            }
        }
        // A step is no trend, and another stay's step moves this one too.
        boolean stepped = findings.shifts().stream()
                        .anyMatch(shift -> shift.step() && shift.from() > last - RECENT_DAYS)
                || findings.deck().stream().anyMatch(change -> change.step() && change.from() > last - RECENT_DAYS);
        List<String> own = new ArrayList<>(cautions);
        if (fitted.changedInReference()) {
            own.add(
                    "Its force changed within the reference period, so that was not a sound one for it. Find out why, and accept another.");
        }
        return new StayStanding(
                reference,
                fitted.stepLimit() > Math.max(BLIND, leastChange)
                                || (fitted.changedInReference() && fitted.stepLimit() > 2 * leastChange)
                        ? "its force varied so much in the reference period that a step of under "
                                + ShiftWords.percent(fitted.stepLimit()) + " would not be found"
                        : deviation.length - 1 - last <= MOST_UNJUDGED_DAYS
                                ? null
                                : "no day has been judged since " + Times.date(time(last)) + ", for want of its force"
                                        + (thermometers.isEmpty() ? "" : " or of " + String.join(", ", thermometers))
                                        + ", or for planned work",
                new StayStanding.Fit(
                        fitted.meanN(),
                        fitted.perKelvinN(),
                        fitted.scatter(),
                        fitted.stepLimit(),
                        fitted.driftLimit(),
                        time(last),
                        deviation[last],
                        stepped || trend.getN() < FEWEST_FOR_TREND ? null : trend.getSlope(),
                        dailyN,
                        recent),
                shifts,
                own);
    }
}
