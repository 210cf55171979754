package org.ropetwin.core.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.fatigue.daily.DayKeeper;
import org.ropetwin.core.fatigue.daily.DayPages;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.store.Key;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** Keeps each segment's {@link MotionRecord}. It is worked out from the tallies, and again from wherever a value or a curve changes. */
public final class MotionDays extends DayKeeper {
    /** Raise it when {@link DayComparison} changes. */
    private static final int VERSION = 1;

    private static final int FORMAT = 1;
    private static final int PAGE = 64;
    private static final int DAYS_PER_TICK = 16;

    private final Map<String, MotionRecord.Closed> loaded = new HashMap<>();

    MotionDays(TwinState twin) {
        super(twin, Key.MOTION_DAYS_INDEX, DAYS_PER_TICK);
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
        return EstimatedChannels.areIn(twin.asset())
                && (twin.monitor(MotionDays.class).hasWork() || twin.signals.stale());
    }

    @Override
    public void valuesChanged(Signal signal, Period period) {
        cutBack(
                period,
                kept -> twin.asset().channel(signal.channel()).measures().isLoad());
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
        long reached = catchUp(until, wanted, from -> compare(comparison, new Period(from, wanted), days));
        DayPages.of(twin.store(), Key.MOTION_DAYS, life.name())
                .write(days, stored.list.size(), PAGE, MotionDays::encode);
        MotionRecord.Closed all = new MotionRecord.Closed(days);
        loaded.put(life.name(), all);
        keep(life.name(), new Kept(null, fingerprint, reached));
        return all;
    }

    /** Adds the first day of a period that has an estimate, and tells how far it got. */
    private long compare(DayComparison comparison, Period period, List<MotionDay> days) {
        spend(1);
        Period life = comparison.life().period();
        long next = twin.signals
                .get(EstimatedChannels.MEAN)
                .history()
                .rawFrom(Math.max(period.from(), life.from()))
                .map(samples -> samples.times()[0])
                .orElse(period.to());
        long day = Times.floor(next, Times.DAY);
        if (day >= period.to()) {
            return period.to();
        }
        Optional.ofNullable(comparison.of(new Period(day, day + Times.DAY).within(life)))
                .ifPresent(days::add);
        return day + Times.DAY;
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

    private static byte[] encode(List<MotionDay> days) {
        ByteWriter out = new ByteWriter().number(FORMAT);
        days.forEach(day -> day.write(out));
        return out.toArray();
    }
}
