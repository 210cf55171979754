package org.ropetwin.core.budget;

import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.estimate.EstimateSection;
import org.ropetwin.core.estimate.MotionDays;
import org.ropetwin.core.estimate.MotionRecord;
import org.ropetwin.core.estimate.Stations;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;

/**
 * The part of a rope's past whose damage is estimated from its floater's motion.
 *
 * @param days at the segment's upper end
 * @param all it has no load cell, so these are all the days that it has
 * @param times what raises them: to the segment's worst place, and to what its load cell showed
 * @param spread how many times higher or lower that may be
 */
record MotionPart(DailyDamage days, boolean all, double times, double spread) {
    static final MotionPart NONE = new MotionPart(DailyDamage.NONE, false, 1, 1);

    static MotionPart of(TwinState state, Life life, Scope scope, DailyDamage governing) {
        if (!EstimatedChannels.areIn(state.asset())) {
            return NONE;
        }
        boolean all = state.asset().isEstimated(life.segment());
        MotionRecord record = MotionDays.of(state, life, scope);
        DailyDamage days = all ? governing : record.filled();
        return !all && days.sums().covered() == 0
                ? NONE
                : new MotionPart(
                        days,
                        all,
                        Stations.worstOverTop(state, life, scope) * record.shortfall(),
                        EstimateSection.of(state.asset()).damage());
    }

    /** It stands in for a load cell's gaps. */
    boolean fillsGaps() {
        return !all && !equals(NONE);
    }

    /** A load cell's days and these, as one record. */
    DailyDamage joinedTo(TwinState state, Life life, DailyDamage measured) {
        if (!fillsGaps()) {
            return measured;
        }
        // The factor is left to the rate, since it moves with each window.
        long newest = Stream.of(measured, days)
                .map(each ->
                        each.open() != null ? each.open().to() : each.closed().end())
                .max(Long::compare)
                .orElseThrow();
        long today = Times.floor(newest, Times.DAY);
        List<Day> open =
                Stream.of(measured.open(), days.open()).filter(Objects::nonNull).toList();
        List<Day> over = open.stream().filter(day -> day.to() < today).toList();
        Days closed = state.remember(
                "with motion " + life.name(),
                List.of(measured.closed(), days.closed(), over),
                () -> new Days(List.copyOf(Stream.of(
                                measured.closed().list(), days.closed().list(), over)
                        .flatMap(List::stream)
                        .collect(Collectors.toMap(
                                day -> Times.floor(day.to(), Times.DAY), day -> day, MotionPart::join, TreeMap::new))
                        .values())));
        return new DailyDamage(
                closed,
                open.stream()
                        .filter(day -> day.to() >= today)
                        .reduce(MotionPart::join)
                        .orElse(null));
    }

    private static Day join(Day one, Day other) {
        long from = Math.min(one.from(), other.from());
        long to = Math.max(one.to(), other.to());
        return new Day(
                from,
                to,
                Math.min(to - from, one.covered() + other.covered()),
                one.damage() + other.damage(),
                one.factored() + other.factored());
    }

    /** A rate from a record of which this is a part. */
    DamageRate bearingOn(DamageRate rate, DailyDamage record) {
        double share = record.sums().damage() > 0
                ? Math.min(1, days.sums().damage() / record.sums().damage())
                : all ? 1 : 0;
        return share == 0 ? rate : new MotionRate(rate, 1 + share * (times - 1), Math.pow(spread, share));
    }

    String source() {
        return "Tension estimated from the floater's motion" + (all ? "" : ", in the load cell's gaps")
                + (times >= 1.005
                        ? ", times " + Words.number(Math.round(100 * times) / 100.0)
                                + (all
                                        ? " for the segment's worst place"
                                        : " for the segment's worst place and for what the load cell showed")
                        : "");
    }
}
