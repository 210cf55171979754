package org.ropetwin.core.fatigue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.DayKeeper;
import org.ropetwin.core.fatigue.daily.DayPages;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.store.Key;

/** Keeps each rope's damage by day. The days are worked out from the tallies, and again from wherever a value or a curve changes. */
public final class DailySums extends DayKeeper {
    private static final int DAYS_PER_TICK = 400;
    private static final int DAYS_AT_ONCE = 50;

    private final Map<String, Days> loaded = new HashMap<>();

    DailySums(TwinState twin) {
        super(twin, Key.DAILY_DAMAGE_INDEX, DAYS_PER_TICK);
    }

    /** Up to the end of a scope's period. */
    public static DailyDamage of(TwinState twin, Life life, Scope scope) {
        String channel = life.segment().channel();
        return channel == null || life.fatigue() == null
                ? DailyDamage.NONE
                : twin.monitor(DailySums.class)
                        .days(life, twin.signals.get(channel), life.period().within(scope.untilEnd()));
    }

    /** Whether a live twin has days left to work out. Until then they count as one. */
    public static boolean isBehind(TwinState twin) {
        return twin.monitor(DailySums.class).hasWork();
    }

    @Override
    public void planChanged() {
        Map<String, Long> wanted = new HashMap<>();
        if (!kept().isEmpty()) {
            twin.plan().lives().forEach(ropes -> ropes.forEach(life -> wanted.put(life.name(), fingerprint(life))));
        }
        for (Map.Entry<String, Kept> rope : Map.copyOf(kept()).entrySet()) {
            if (!Objects.equals(wanted.get(rope.getKey()), rope.getValue().fingerprint())) {
                pages(rope.getKey()).write(Days.NONE, 0);
                loaded.remove(rope.getKey());
                forget(rope.getKey());
            }
        }
    }

    private static long fingerprint(Life life) {
        ByteWriter out = new ByteWriter()
                .number(CycleFold.VERSION)
                .number(life.period().to())
                .text(String.valueOf(life.segment().channel()));
        if (life.fatigue() != null) {
            out.bytes(Json.bytes(life.fatigue().rule().curve()))
                    .bytes(Json.bytes(life.fatigue().rule().working()));
        }
        return Fingerprints.hash(out);
    }

    @Override
    public void valuesChanged(Signal signal, Period period) {
        cutBack(period, kept -> signal.channel().equals(kept.channel()));
    }

    private DailyDamage days(Life life, Signal signal, Period period) {
        Tally toEnd = signal.history().running(period);
        if (!toEnd.extremes().any()) {
            return DailyDamage.NONE;
        }
        int rule = MinerSum.rule(twin.plan(), life.segment());
        long today = Times.floor(toEnd.lastTime(Tally.Kind.COUNTED), Times.DAY);
        Days closed = toEnd.first() >= today
                ? Days.NONE
                : closed(life, signal, rule, today).before(today);
        CycleCount.Total total = CycleSum.counted(toEnd).total(rule);
        Days.Sums sums = closed.sums();
        return new DailyDamage(
                closed,
                day(
                        closed.end(),
                        toEnd,
                        toEnd.covered() - sums.covered(),
                        total.damage() - sums.damage(),
                        total.factoredDamage() - sums.factored()));
    }

    /** {@code soFar} runs from the start of the rope's life to the end of the day. */
    private static Day day(long previousEnd, Tally soFar, long covered, double damage, double factored) {
        long to = Math.max(previousEnd, soFar.lastTime(Tally.Kind.COUNTED));
        long from = Math.max(Math.max(previousEnd, soFar.first()), Math.min(Times.floor(to, Times.DAY), to - covered));
        return new Day(
                Math.min(from, to),
                to,
                Math.max(0, Math.min(covered, to - from)),
                Math.max(0, damage),
                Math.max(0, factored));
    }

    private Days closed(Life life, Signal signal, int rule, long wanted) {
        Kept was = kept().get(life.name());
        long until = was == null ? Times.DAWN : was.until();
        Days stored = was == null
                ? Days.NONE
                : loaded.computeIfAbsent(life.name(), name -> pages(name).read())
                        .before(until);
        loaded.put(life.name(), stored);
        if (until >= wanted || signal.isStale(CycleSum.class)) {
            return stored;
        }
        List<Day> added = new ArrayList<>();
        long reached = catchUp(
                until,
                wanted,
                from -> count(
                        life,
                        signal.history(),
                        rule,
                        new Period(Math.max(from, life.period().from()), wanted),
                        stored.end(),
                        added));
        Days all = stored.plus(added);
        pages(life.name()).write(all, stored.list().size());
        loaded.put(life.name(), all);
        keep(life.name(), new Kept(signal.channel(), fingerprint(life), reached));
        return all;
    }

    /** Adds the first days of a period that have samples, and tells how far it got. */
    private long count(Life life, History history, int rule, Period period, long storedEnd, List<Day> added) {
        long next = history.rawFrom(period.from())
                .map(samples -> samples.times()[0])
                .orElse(period.to());
        long start = Times.floor(Math.min(next, period.to()), Times.DAY);
        List<Long> cuts = LongStream.iterate(start, cut -> cut <= period.to(), cut -> cut + Times.DAY)
                .limit(DAYS_AT_ONCE + 1)
                .boxed()
                .toList();
        List<Mark> marks = new ArrayList<>();
        history.accumulate(life.period().from(), cuts, tally -> {
            Mark now = new Mark(
                    tally.of(Tally.Kind.COUNTED),
                    tally.covered(),
                    CycleSum.counted(tally).total(rule));
            Mark before = marks.isEmpty() ? now : marks.get(marks.size() - 1);
            if (now.samples() > before.samples()) {
                CycleCount.Total own = MinerSum.less(now.total(), before.total());
                added.add(day(
                        added.isEmpty()
                                ? storedEnd
                                : added.get(added.size() - 1).to(),
                        tally,
                        now.covered() - before.covered(),
                        own.damage(),
                        own.factoredDamage()));
            }
            marks.add(now);
        });
        spend(cuts.size());
        return cuts.get(cuts.size() - 1);
    }

    private record Mark(long samples, long covered, CycleCount.Total total) {}

    private DayPages pages(String rope) {
        return DayPages.of(twin.store(), Key.DAILY_DAMAGE, rope);
    }
}
