package org.ropetwin.core.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.StepMeans;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.vibration.VibrationLog;

/** Keeps a stay's bridge told of its mean force in each whole hour, and again wherever that changes. */
final class ForceFeed implements Monitor {
    private static final long AT_ONCE = 30 * Times.DAY;

    record Joined(String structure, Event.StayJoined.Place place) {}

    /** The bridge holds nothing from {@code sentUntil} on. */
    record Kept(@Nullable Joined joined, long sentUntil, List<Period> owed) {}

    private final TwinState twin;
    private final Periods owed = new Periods();
    private @Nullable Joined joined;
    private @Nullable Joined wanted;
    private long sentUntil = Times.DAWN;
    private boolean more;

    ForceFeed(TwinState twin) {
        this.twin = twin;
        Stored.get(twin.store(), Key.FORCES_OWED.prefix, Kept.class).ifPresent(kept -> {
            joined = kept.joined();
            sentUntil = kept.sentUntil();
            kept.owed().forEach(owed::add);
        });
        wanted = joined;
    }

    @Override
    public void planChanged() {
        Asset asset = twin.asset();
        String source = asset.loadChannel()
                .or(() -> asset.channels(Channel.Measures.ACCELERATION).stream()
                        .map(Channel::name)
                        .findFirst())
                .orElse(null);
        wanted = !twin.live || asset.kind() != Asset.Kind.STAY_CABLE || asset.structure() == null || source == null
                ? null
                : new Joined(
                        asset.structure(),
                        new Event.StayJoined.Place(
                                asset.neighbours(),
                                asset.drawing(),
                                work(),
                                twin.plan().newSensors().stream()
                                        .filter(sensor -> sensor.channel().equals(source))
                                        .map(sensor -> new Period(
                                                sensor.period().from(),
                                                sensor.period().from() + 1))
                                        .toList(),
                                source));
    }

    private List<Period> work() {
        Plan plan = twin.plan();
        Stream<Long> moments = Stream.concat(
                plan.lives().get(0).stream().skip(1).map(life -> life.period().from()),
                Stream.of(plan.retired()).filter(time -> time != Times.END));
        return Stream.concat(plan.retensioning().stream(), moments.map(time -> new Period(time, time + 1)))
                .toList();
    }

    @Override
    public void valuesChanged(Signal signal, Period period) {
        if (joined != null
                && signal.channel().equals(joined.place().source())
                && twin.asset().loadChannel().isPresent()) {
            owe(period);
        }
    }

    @Override
    public void surveyed(Period period) {
        if (joined != null && twin.asset().loadChannel().isEmpty()) {
            owe(period);
        }
    }

    private void owe(Period period) {
        if (owed.add(period.wholeHours())) {
            save();
        }
    }

    private void save() {
        twin.store().putPassing(Key.FORCES_OWED.prefix, Stored.bytes(new Kept(joined, sentUntil, owed.list())));
    }

    @Override
    public boolean hasWork() {
        return more;
    }

    @Override
    public void beforeJudging(Effects out) {
        more = false;
        if (!Objects.equals(wanted, joined)) {
            join(out);
        }
        if (joined == null || twin.signals.stale()) {
            return;
        }
        Signal source = twin.signals.get(joined.place().source());
        long ready = source.last() == Times.DAWN
                ? Times.DAWN
                : Times.floor(source.last() + Math.min(Times.HOUR, 3 * source.interval() / 2), Times.HOUR);
        if (sentUntil > Times.floor(source.last(), Times.HOUR) + 2 * Times.HOUR) {
            // The newest samples have been taken out.
            send(joined, new Period(ready, Times.END), new Samples(new long[0], new double[0], 0), out);
            owed.add(new Period(ready, Times.END));
            sentUntil = ready;
            save();
        }
        if (!owed.isEmpty() && owed.first().from() < ready) {
            sendPart(joined, source, owed.first().within(new Period(Times.DAWN, ready)), out);
            more = !owed.isEmpty() && owed.first().from() < ready;
        }
    }

    private void join(Effects out) {
        boolean moved = joined != null && (wanted == null || !joined.structure().equals(wanted.structure()));
        if (joined != null && moved) {
            out.sent(Structures.key(joined.structure()), new Event.StayJoined(twin.id, null));
        }
        if (wanted != null) {
            out.sent(Structures.key(wanted.structure()), new Event.StayJoined(twin.id, wanted.place()));
            if (joined == null
                    || moved
                    || !joined.place().source().equals(wanted.place().source())) {
                owed.add(Period.ALL);
                sentUntil = Times.END;
            }
        }
        joined = wanted;
        save();
    }

    private void sendPart(Joined to, Signal source, Period period, Effects out) {
        VibrationLog log = twin.asset().loadChannel().isEmpty() ? twin.monitor(VibrationLog.class) : null;
        long first = log != null
                ? log.firstWindow(period.from())
                : source.history()
                        .rawFrom(period.from())
                        .map(found -> found.times()[0])
                        .orElse(Times.END);
        Period part = new Period(period.from(), Math.min(period.to(), Times.floor(first, Times.HOUR) + AT_ONCE));
        send(
                to,
                part,
                log != null ? log.hourlyForces(part) : StepMeans.ofLoad(source.history(), part, Times.HOUR),
                out);
        owed.remove(part);
        sentUntil = Math.max(sentUntil, part.to());
        save();
    }

    private void send(Joined to, Period period, Samples means, Effects out) {
        out.sent(
                Structures.key(to.structure()),
                new Event.HourlyForces(
                        twin.id,
                        period.from(),
                        period.to(),
                        Arrays.stream(means.times())
                                .map(time -> Math.floorDiv(time, Times.HOUR))
                                .toArray(),
                        means.values()));
    }
}
