package org.ropetwin.core.twin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.AlertBook;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.event.Reply.Outcome;
import org.ropetwin.core.ledger.Entry;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;
import org.ropetwin.mechanics.BadInputException;

/** What one twin knows: its ledger, the plan made from that, its tracks, solves and alerts. All of it is in the store. */
final class State {
    private static final String ENTRY = "e";
    private static final String SOLVED = "s";
    private static final String DROP = "d";
    private static final int LONGEST_ID = 200;
    private static final int LARGEST_STATEMENT = 1 << 18;

    final String id;
    final Tracks tracks;
    final AlertBook alerts;
    private final Store store;
    private final Map<String, Event.Solved> latestSolved = new HashMap<>();
    private final Map<String, Memo> memos = new HashMap<>();
    private List<Entry> ledger;
    private @Nullable Plan plan;
    private Event.@Nullable TensionDrop drop;

    private record Memo(Object inputs, Object value) {}

    State(String id, Store store) {
        this.id = id;
        this.store = store;
        tracks = new Tracks(store);
        alerts = new AlertBook(store, id);
        ledger = Stored.all(store, ENTRY, Entry.class);
        drop = Stored.get(store, DROP, Event.TensionDrop.class).orElse(null);
        if (!ledger.isEmpty()) {
            use(Plan.of(ledger));
        }
    }

    private void use(Plan changed) {
        plan = changed;
        memos.clear();
        tracks.use(changed);
    }

    boolean defined() {
        return plan != null;
    }

    Plan plan() {
        if (plan == null) {
            throw new BadInputException("There is no asset '" + id + "'. Create it first");
        }
        return plan;
    }

    Asset asset() {
        return plan().asset();
    }

    List<Entry> ledger() {
        return ledger;
    }

    /** Keeps a costly figure until its inputs or the plan change. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <T> T remember(String name, Object inputs, Supplier<T> work) {
        Memo memo = memos.get(name);
        if (memo == null || !memo.inputs().equals(inputs)) {
            memo = new Memo(inputs, work.get());
            memos.put(name, memo);
        }
        return (T) memo.value();
    }

    /** Adds a statement to the ledger. Throws, having changed nothing, if it makes no sense. */
    Reply record(Event.Statement statement, long recorded) {
        Fields fields = new Fields("", statement.body());
        boolean definition = fields.text("type").equals("definition");
        if (Json.bytes(statement.body()).length > LARGEST_STATEMENT) {
            throw new BadInputException("A statement may have at most " + LARGEST_STATEMENT / 1024 + " KiB. Split it");
        }
        Optional<Entry> same = definition
                ? ledger.stream()
                        .filter(entry -> entry.type().equals("definition"))
                        .reduce((earlier, later) -> later)
                : fields.optionalText("id")
                        .flatMap(given -> ledger.stream()
                                .filter(entry -> entry.id().equals(given))
                                .findFirst());
        if (same.isPresent() && same.get().body().equals(statement.body())) {
            return new Reply(statement.request(), Outcome.UNCHANGED, same.get().id(), null);
        }
        if (same.isPresent() && !definition) {
            throw fields.error(
                    "id",
                    "'" + same.get().id()
                            + "' was recorded with other content. Use another id, and retract the first if it was wrong");
        }
        String given = fields.optionalText("id").orElse(null);
        if (given != null && (given.isBlank() || given.length() > LONGEST_ID || given.startsWith("@"))) {
            throw fields.error("id", "must be 1 to " + LONGEST_ID + " characters, not starting with @");
        }
        int number = ledger.size() + 1;
        Entry entry =
                new Entry(number, given == null ? "@" + number : given, recorded, statement.by(), statement.body());
        List<Entry> longer = Stream.concat(ledger.stream(), Stream.of(entry)).toList();
        Plan changed = Plan.of(longer);
        check(changed.asset());
        Stored.put(store, ENTRY + Stored.sortable(number), entry);
        ledger = longer;
        use(changed);
        return new Reply(statement.request(), same.isPresent() ? Outcome.CHANGED : Outcome.CREATED, entry.id(), null);
    }

    private void check(Asset changed) {
        if (!changed.id().equals(id)) {
            throw new BadInputException("id: is '" + changed.id() + "', but this is asset '" + id + "'");
        }
        for (Channel old :
                plan == null ? List.<Channel>of() : asset().channels().values()) {
            Channel now = changed.channels().get(old.name());
            if (tracks.get(old.name()).last() != Times.DAWN
                    && (now == null
                            || now.measures() != old.measures()
                            || !now.unit().sameAs(old.unit()))) {
                throw new BadInputException(
                        "channels." + old.name() + ": holds readings in "
                                + old.unit().symbol() + ", so it must stay, with that unit."
                                + " If they were really in another unit, record a calibration; for a new sensor, add a channel");
            }
        }
    }

    /** Takes the twin back to what was known at a time. Only for a store whose changes are thrown away. */
    void rewind(long asOf) {
        ledger = ledger.stream().takeWhile(entry -> entry.recorded() <= asOf).toList();
        if (ledger.isEmpty()) {
            throw new BadInputException("asOf: " + id + " was not yet known at " + Times.text(asOf));
        }
        tracks.forgetRecordedAfter(asOf);
        use(Plan.of(ledger));
    }

    Optional<Event.Solved> solved(String segment, String version) {
        Event.Solved known = latestSolved.get(segment);
        if (known == null || !known.version().equals(version)) {
            known = Stored.get(store, SOLVED + version, Event.Solved.class).orElse(null);
            latestSolved.put(segment, known);
        }
        return Optional.ofNullable(known);
    }

    /** Every result is kept, so that a strength issued earlier can be shown again. */
    void keep(Event.Solved solved) {
        Stored.put(store, SOLVED + solved.version(), solved);
        latestSolved.put(solved.segment(), solved);
    }

    Optional<Event.TensionDrop> drop() {
        return Optional.ofNullable(drop);
    }

    void keep(Event.TensionDrop latest) {
        drop = latest;
        Stored.put(store, DROP, latest);
    }
}
