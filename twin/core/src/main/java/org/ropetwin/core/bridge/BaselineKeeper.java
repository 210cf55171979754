package org.ropetwin.core.bridge;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Event.StayJoined.Place;
import org.ropetwin.core.event.StayStanding;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.StepMeans;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Severity;

/** The bridge's side: keeps its stays' forces, judges them again on another thread when any has changed, and tells each stay how it stands. */
final class BaselineKeeper implements Monitor {
    /** Raise it when bridges are judged another way. */
    private static final int VERSION = 1;

    /** It waits for a lull, so that it does not judge half of an upload. */
    private static final long LULL = 2 * Times.SECOND;

    private static final long LONGEST_WAIT = 2 * Times.MINUTE;

    record Stays(SortedMap<String, Place> places) {}

    record Owed(boolean owed) {}

    private final TwinState twin;
    private final HourlyMeans means;
    private final Journal<Stays> stays;
    private BridgeResult result;
    private @Nullable CompletableFuture<BridgeResult> job;
    private long settings;
    private boolean owed;
    private boolean touched;

    /** False in the copy of a twin that answers a question. */
    private boolean running;

    private long firstChange = Times.END;
    private long lastChange;

    BaselineKeeper(TwinState twin) {
        this.twin = twin;
        means = new HourlyMeans(twin.store());
        stays = twin.journal(Key.BRIDGE_STAYS, Stays.class, new Stays(new TreeMap<>()));
        result = Stored.get(twin.store(), Key.BRIDGE_FINDINGS.prefix, BridgeResult.class)
                .orElse(BridgeResult.NONE);
        owed = Stored.get(twin.store(), Key.BRIDGE_OWED.prefix, Owed.class)
                .map(Owed::owed)
                .orElse(false);
    }

    boolean hasStays() {
        return !stays.get().places().isEmpty();
    }

    boolean knowsNeighbours() {
        return StayOrder.isDrawn(stays.get().places())
                || stays.get().places().values().stream()
                        .noneMatch(place -> place.neighbours().isEmpty());
    }

    private List<Statement.ReferencePeriod> references() {
        return twin.plan().stayWork().references();
    }

    private List<Channel> thermometers() {
        return twin.asset().channels(Channel.Measures.TEMPERATURE);
    }

    @Override
    public void planChanged() {
        settings = references().isEmpty()
                ? 0
                : Fingerprints.hash(new ByteWriter()
                        .number(VERSION)
                        .bytes(Json.bytes(List.of(
                                references(),
                                twin.plan().retensioning(),
                                thermometers().stream().map(Channel::name).toList(),
                                stays.get()))));
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.StayJoined joined) {
            SortedMap<String, Place> places = new TreeMap<>(stays.get().places());
            places.compute(joined.asset(), (id, was) -> joined.place());
            stays.set(new Stays(places), recorded);
            touched = true;
            if (twin.defined()) {
                planChanged();
            }
        } else if (event instanceof Event.HourlyForces forces) {
            Period changed = means.take(forces, recorded);
            if (!changed.isEmpty()
                    && (changed.from() < result.until()
                            || Times.floor(changed.to(), Times.DAY) > result.until()
                            || job != null)) {
                owe();
            }
        }
    }

    @Override
    public void valuesChanged(Signal signal, Period period) {
        if (period.from() < result.until()
                && thermometers().stream().anyMatch(channel -> channel.name().equals(signal.channel()))) {
            owe();
        }
    }

    private void owe() {
        touched = true;
        if (!owed && settings != 0) {
            owed = true;
            Stored.put(twin.store(), Key.BRIDGE_OWED.prefix, new Owed(true));
        }
    }

    boolean isBehind() {
        return owed || job != null || settings != result.settings();
    }

    @Override
    public void beforeJudging(long now, Effects out) {
        running = true;
        collect(out);
        lastChange = touched ? now : lastChange;
        touched = false;
        if (job != null || !isBehind()) {
            return;
        }
        firstChange = Math.min(firstChange, now);
        if (!twin.signals.stale() && (now - lastChange >= LULL || now - firstChange >= LONGEST_WAIT)) {
            owed = false;
            firstChange = Times.END;
            job = new CompletableFuture<>();
            out.compute(job, reading(Scope.present(now, true)), true);
            collect(out);
        }
    }

    /** Reads here, and gives the work that is left for any thread. */
    private Supplier<BridgeResult> reading(Scope scope) {
        List<Statement.ReferencePeriod> references = references().stream()
                .filter(each -> each.period().from() < scope.period().to())
                .toList();
        if (references.isEmpty()) {
            return () -> BridgeResult.NONE;
        }
        // A logger's clock that runs years ahead must not make years of empty days.
        Period period = new Period(
                Times.floor(references.get(0).period().from() - ReferenceSpan.LEAD_IN, Times.DAY),
                Math.min(scope.period().to(), scope.now() + Times.DAY));
        Map<String, Samples> temperatures = new TreeMap<>();
        thermometers()
                .forEach(channel -> temperatures.put(
                        channel.name(),
                        StepMeans.of(twin.signals.get(channel.name()).history(), period, Times.HOUR)));
        Map<String, Place> places = stays.get().places();
        return new BridgeData(
                settings,
                references,
                twin.plan().retensioning(),
                places,
                places.keySet().stream().collect(Collectors.toMap(id -> id, id -> means.read(id, period, twin.asOf()))),
                temperatures,
                scope.period())::judge;
    }

    private void collect(Effects out) {
        CompletableFuture<BridgeResult> done = job;
        if (done == null || !done.isDone()) {
            return;
        }
        job = null;
        Map<String, StayStanding> before = standings(result);
        List<BridgeResult.DeckShift> deck = result.deck();
        result = done.join();
        if (!deck.stream()
                .allMatch(was ->
                        result.deck().stream().anyMatch(shift -> shift.period().overlaps(was.period())))) {
            twin.alerts.expectCorrection(
                    Severity.INFO, Math.max(lastChange, twin.ledger().lastRecorded()));
        }
        Map<String, StayStanding> after = standings(result);
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(id -> !Objects.equals(before.get(id), after.get(id)))
                .forEach(id -> out.sent(id, new Event.StayJudged(twin.asset().name(), after.get(id))));
        Stored.put(twin.store(), Key.BRIDGE_FINDINGS.prefix, result);
        Stored.put(twin.store(), Key.BRIDGE_OWED.prefix, new Owed(owed));
    }

    private static Map<String, StayStanding> standings(BridgeResult of) {
        return of.stays().stream()
                .collect(Collectors.toMap(
                        BridgeResult.JudgedStay::id,
                        BridgeResult.JudgedStay::standing,
                        (one, other) -> one,
                        LinkedHashMap::new));
    }

    /** A question about the past, or about a statement that is only supposed, is worked out on the spot. */
    boolean answersAfresh(Scope scope) {
        return twin.isRewound() || !scope.period().equals(Period.ALL) || (!running && settings != result.settings());
    }

    BridgeResult result(Scope scope) {
        return answersAfresh(scope)
                ? twin.remember("baseline", scope.period(), () -> reading(scope).get())
                : result;
    }
}
