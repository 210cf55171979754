package org.ropetwin.core.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.fatigue.daily.DayPages;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** Keeps each segment's {@link MotionRecord}. It is worked out from the tallies, and again from wherever a value or a curve changes. */
public final class MotionDays implements Monitor {
    /** Raise it when {@link DayComparison} changes. */
    private static final int VERSION = 1;

    private static final int FORMAT = 1;
    private static final int PAGE = 64;

    /** A few tens of milliseconds. */
    private static final int DAYS_PER_TICK = 16;

    /** The stored days of a rope that begin before {@code until} are true to its samples. */
    record Kept(long fingerprint, long until) {}

    record Index(Map<String, Kept> ropes) {}

    private final TwinState twin;
    private final Map<String, MotionRecord.Closed> loaded = new HashMap<>();
    private @Nullable Map<String, Kept> kept;
    private int allowance = Integer.MAX_VALUE;
    private boolean behind;

    MotionDays(TwinState twin) {
        this.twin = twin;
    }

    /** Up to the end of a scope's period. It is empty unless a load cell governs the rope and its tension is estimated too. */
    public static MotionRecord of(TwinState twin, Life life, Scope scope) {
        return !EstimatedChannels.areIn(twin.asset()) || twin.asset().isEstimated(life.segment())
                ? MotionRecord.NONE
                : twin.monitor(MotionDays.class)
                        .record(new DayComparison(twin, life), life.period().within(scope.untilEnd()));
    }

    /** Whether what {@link #of} gives is not yet true to the samples. */
    public static boolean isBehind(TwinState twin) {
        return EstimatedChannels.areIn(twin.asset()) && (twin.monitor(MotionDays.class).behind || twin.signals.stale());
    }

    private Map<String, Kept> kept() {
        if (kept == null) {
            kept = new TreeMap<>(Stored.get(twin.store(), Key.MOTION_DAYS_INDEX.prefix, Index.class)
                    .map(Index::ropes)
                    .orElse(Map.of()));
        }
        return kept;
    }

    @Override
    public void valuesChanged(Signal signal, Period period) {
        long day = Math.max(Times.DAWN, Times.floor(period.from(), Times.DAY));
        boolean changed = false;
        for (Map.Entry<String, Kept> rope : kept().entrySet()) {
            if (day < rope.getValue().until()
                    && twin.asset().channel(signal.channel()).measures().isLoad()) {
                rope.setValue(new Kept(rope.getValue().fingerprint(), day));
                changed = true;
            }
        }
        if (changed) {
            save();
        }
    }

    @Override
    public void beforeJudging(Effects out) {
        allowance = twin.live ? DAYS_PER_TICK : Integer.MAX_VALUE;
        behind = false;
    }

    @Override
    public boolean hasWork() {
        return behind;
    }

    private MotionRecord record(DayComparison comparison, Period period) {
        Tally means = twin.signals.get(EstimatedChannels.MEAN).history().running(period);
        if (means.isEmpty()) {
            return MotionRecord.NONE;
        }
        Signal top = twin.signals.get(comparison.top());
        long end = Math.min(
                period.to(),
                Math.max(means.last() + Times.MINUTE / 2, Math.min(top.last() + 1, means.last() + Times.HOUR)));
        long today = Times.floor(means.last(), Times.DAY);
        MotionRecord.Closed closed = closed(comparison, today).before(today);
        Period rest = new Period(today, Math.min(end, today + Times.DAY)).within(period);
        return new MotionRecord(
                closed,
                twin.signals.stale()
                        ? null
                        : twin.<Optional<MotionDay>>remember(
                                        "motion day " + comparison.life().name(),
                                        List.of(
                                                rest,
                                                top.versionUntil(end),
                                                twin.signals
                                                        .get(EstimatedChannels.MEAN)
                                                        .versionUntil(end),
                                                twin.signals
                                                        .get(comparison.cell())
                                                        .versionUntil(end)),
                                        () -> Optional.ofNullable(comparison.of(rest)))
                                .orElse(null));
    }

    private MotionRecord.Closed closed(DayComparison comparison, long wanted) {
        Life life = comparison.life();
        long fingerprint = twin.remember("motion fingerprint " + life.name(), "", () -> fingerprint(comparison));
        Kept was = kept().get(life.name());
        long until = was == null || was.fingerprint() != fingerprint ? Times.DAWN : was.until();
        MotionRecord.Closed stored =
                loaded.computeIfAbsent(life.name(), this::read).before(until);
        loaded.put(life.name(), stored);
        if (until >= wanted || twin.signals.stale()) {
            return stored;
        }
        List<MotionDay> days = new ArrayList<>(stored.list);
        BooleanSupplier mayRead = twin.outage.fileAllowance();
        for (; until < wanted && allowance > 0 && mayRead.getAsBoolean(); allowance--) {
            long next = twin.signals
                    .get(EstimatedChannels.MEAN)
                    .history()
                    .rawFrom(Math.max(until, life.period().from()))
                    .map(samples -> samples.times()[0])
                    .orElse(wanted);
            until = Math.min(wanted, Times.floor(next, Times.DAY));
            if (until < wanted) {
                Optional.ofNullable(comparison.of(new Period(until, until + Times.DAY).within(life.period())))
                        .ifPresent(days::add);
                until += Times.DAY;
            }
        }
        behind |= until < wanted;
        write(life.name(), days, stored.list.size());
        MotionRecord.Closed all = new MotionRecord.Closed(days);
        loaded.put(life.name(), all);
        kept().put(life.name(), new Kept(fingerprint, until));
        save();
        return all;
    }

    private static long fingerprint(DayComparison comparison) {
        MinerRule rule = Objects.requireNonNull(comparison.life().fatigue()).rule();
        return Fingerprints.hash(new ByteWriter()
                .number(VERSION)
                .number(comparison.life().period().to())
                .text(comparison.cell())
                .text(comparison.top())
                .text(comparison.atCell())
                .bytes(Json.bytes(rule.curve()))
                .bytes(Json.bytes(rule.working())));
    }

    private MotionRecord.Closed read(String rope) {
        List<MotionDay> days = new ArrayList<>();
        twin.store().all(DayPages.prefix(Key.MOTION_DAYS, rope)).forEach(page -> {
            for (ByteReader in =
                            new ByteReader(page.value()).format("A record of estimates against a load cell", FORMAT);
                    in.hasMore(); ) {
                days.add(MotionDay.read(in));
            }
        });
        return new MotionRecord.Closed(days);
    }

    private void write(String rope, List<MotionDay> days, int stored) {
        String prefix = DayPages.prefix(Key.MOTION_DAYS, rope);
        for (int page = stored / PAGE; page * PAGE < days.size(); page++) {
            ByteWriter out = new ByteWriter().number(FORMAT);
            days.subList(page * PAGE, Math.min(days.size(), (page + 1) * PAGE)).forEach(day -> day.write(out));
            twin.store().put(prefix + Stored.sortable(page), out.toArray());
        }
        twin.store().deleteRange(prefix + Stored.sortable((days.size() + PAGE - 1) / PAGE), prefix + '~');
    }

    private void save() {
        twin.store().putPassing(Key.MOTION_DAYS_INDEX.prefix, Stored.bytes(new Index(kept())));
    }
}
