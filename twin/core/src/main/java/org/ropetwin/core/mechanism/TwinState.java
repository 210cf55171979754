package org.ropetwin.core.mechanism;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.AlertBook;
import org.ropetwin.core.archive.ArchiveFaults;
import org.ropetwin.core.archive.ArchiveWait;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.Outage;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.ledger.Ledger;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.OpenUploads;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.review.Reviews;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Signals;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.mechanics.BadInputException;

/** What one twin knows: its ledger, its signals, its alerts, and what each mechanism keeps. All of it is in the store. */
public final class TwinState {
    public final String id;
    public final MechanismSet mechanisms;
    public final Signals signals;
    public final OpenUploads uploads;
    public final AlertBook alerts;
    public final Reviews reviews;
    /** Only that of a running twin ever holds anything. */
    public final Outage outage;
    /** If not, it replays a record: no data is late, no sensor is silent, and it solves on the spot. */
    public final boolean live;

    private final Store store;
    private final Map<String, Memo> memos = new HashMap<>();
    private List<Monitor> monitors = List.of();
    private PreparedLedger prepared;
    private long asOf = Times.END - 1;
    private long backlog;
    private @Nullable ArchiveWait archiveWait;
    private @Nullable ArchiveFaults archiveFaults;

    private record Memo(Object inputs, Object value) {}

    public TwinState(
            String id,
            Store store,
            MechanismSet mechanisms,
            PreparedLedger prepared,
            boolean live,
            ArchivedRecords archive,
            Outage outage) {
        this.outage = outage;
        this.id = id;
        this.store = store;
        this.mechanisms = mechanisms;
        this.prepared = prepared;
        this.live = live;
        signals = new Signals(store, archive, new Signals.Listener() {
            @Override
            public void changed(Signal signal, Period period) {
                monitors.forEach(monitor -> monitor.valuesChanged(signal, period));
            }

            @Override
            public void replaced(Signal signal, Period period) {
                monitors.forEach(monitor -> monitor.samplesRemoved(signal, period));
            }
        });
        uploads = new OpenUploads(store);
        alerts = new AlertBook(store, id);
        reviews = new Reviews(store, outage);
        startMonitors();
        use(prepared);
    }

    private void startMonitors() {
        monitors = mechanisms.list().stream()
                .flatMap(mechanism -> mechanism.monitors(this).stream())
                .toList();
    }

    /** Goes by another ledger from now on. */
    public void use(PreparedLedger changed) {
        prepared = changed;
        memos.clear();
        if (defined()) {
            signals.use(
                    changed.signals(),
                    live ? plan().receipts() : plan().receipts().withNothingWithdrawn());
            monitors.forEach(Monitor::planChanged);
        }
    }

    public Store store() {
        return store;
    }

    public PreparedLedger prepared() {
        return prepared;
    }

    public Ledger ledger() {
        return prepared.ledger();
    }

    public List<Monitor> monitors() {
        return monitors;
    }

    public <M extends Monitor> M monitor(Class<M> type) {
        for (Monitor each : monitors) {
            if (type.isInstance(each)) {
                return type.cast(each);
            }
        }
        throw new IllegalStateException("The mechanism of " + type.getSimpleName() + " is not in the list");
    }

    /** A monitor must not use what was recorded after this. */
    public long asOf() {
        return asOf;
    }

    /** Whether it has been taken back to an earlier time. */
    public boolean isRewound() {
        return asOf < Times.END - 1;
    }

    /** A monitor's journal, as it stood at {@link #asOf}. */
    public <T> Journal<T> journal(Key key, Class<T> type, T initial) {
        Journal<T> journal = new Journal<>(store, key.prefix, type, initial);
        if (isRewound()) {
            journal.rewind(asOf);
        }
        return journal;
    }

    /** How far the host is behind with its events. A sensor is not silent for that. */
    public long backlog() {
        return backlog;
    }

    public void setBacklog(long micros) {
        backlog = micros;
    }

    public ArchiveWait archiveWait() {
        if (archiveWait == null) {
            archiveWait = ArchiveWait.in(store);
        }
        return archiveWait;
    }

    public ArchiveFaults archiveFaults() {
        if (archiveFaults == null) {
            archiveFaults = ArchiveFaults.in(store);
        }
        return archiveFaults;
    }

    /** One of those two has been stored anew. */
    public void archiveChanged() {
        archiveWait = null;
        archiveFaults = null;
    }

    public boolean defined() {
        return ledger().plan().isPresent();
    }

    public String whyUndefined() {
        return ledger().unreadable()
                .map(why -> id + ": " + why)
                .orElse("There is no asset '" + id + "'. Create it first");
    }

    public Plan plan() {
        return ledger().plan().orElseThrow(() -> new BadInputException(whyUndefined()));
    }

    public Asset asset() {
        return plan().asset();
    }

    /** The time whose ropes are in place. A replay's clock is its data's, and what was stated had happened by then. */
    public long moment(Scope scope) {
        long now = scope.live() ? scope.now() : Math.max(scope.now(), ledger().lastRecorded());
        return Math.min(scope.period().to() - 1, now);
    }

    /** The rope in the segment asked for, or else in the first that suits. */
    public Life lifeAsked(@Nullable String segment, Predicate<Segment> suits, Scope scope) {
        List<Segment> all = asset().segments();
        return plan().lifeAt(
                        segment != null
                                ? asset().segment(segment)
                                : all.stream().filter(suits).findFirst().orElse(all.get(0)),
                        moment(scope));
    }

    /** The channel that governs the first segment, and stands for the line as a whole. */
    public Optional<Signal> lineSignal() {
        return Optional.ofNullable(asset().segments().get(0).channel()).map(signals::get);
    }

    /** The one to go by: the first that has any readings. */
    public Optional<Signal> thermometer() {
        List<Signal> all = asset().channels(Channel.Measures.TEMPERATURE).stream()
                .map(channel -> signals.get(channel.name()))
                .toList();
        return all.stream()
                .filter(signal -> signal.last() != Times.DAWN)
                .findFirst()
                .or(() -> all.stream().findFirst());
    }

    /** Keeps a costly figure until its inputs or the plan change. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <T> T remember(String name, Object inputs, Supplier<T> work) {
        Memo memo = memos.get(name);
        if (memo == null || !memo.inputs().equals(inputs)) {
            memo = new Memo(inputs, work.get());
            memos.put(name, memo);
        }
        return (T) memo.value();
    }

    /** Takes the twin back to what was known at a time. Only for a store whose changes are thrown away. */
    public void rewind(long time) {
        Ledger then = ledger().asOf(time);
        if (then.entries().isEmpty()) {
            throw new BadInputException("asOf: " + (Structures.isKey(id) ? Structures.name(id) : id)
                    + " was not yet known at " + Times.text(time));
        }
        asOf = time;
        startMonitors();
        signals.forgetRecordedAfter(time);
        use(then.equals(ledger()) ? prepared : PreparedLedger.of(then, mechanisms));
    }
}
