package org.ropetwin.core.twin;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import org.ropetwin.core.ledger.DefinitionDoubts;
import org.ropetwin.core.ledger.Entry;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.line.Drops;
import org.ropetwin.core.line.LineLoads;
import org.ropetwin.core.review.Reviews;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.track.Track;
import org.ropetwin.mechanics.BadInputException;

/** What one twin knows: its ledger, the plan made from that, its tracks, solves and alerts. All of it is in the store. */
final class State {
    private static final String ENTRY = "e";
    private static final String RULES = "r";

    /** Raise it when a rule changes, so that what the new one finds in old data is marked as late. */
    private static final int RULES_VERSION = 1;

    private static final int LONGEST_ID = 200;
    private static final int LARGEST_STATEMENT = 1 << 18;

    final String id;
    final Tracks tracks;
    final AlertBook alerts;
    final Solves solves;
    final Reviews reviews;
    final LineLoads lineLoads;

    /** How far the host is behind with its events. A sensor is not silent for that. */
    long backlog;

    private final Store store;
    private final Map<String, Memo> memos = new HashMap<>();
    private final Map<String, LoggerClock> clocks = new HashMap<>();
    private List<Entry> ledger;
    private @Nullable Plan plan;
    private @Nullable String unreadable;
    private Drops drops;
    private @Nullable RulesInForce rules;
    private long asOf = Times.END - 1;

    private record Memo(Object inputs, Object value) {}

    record RulesInForce(int version, long since) {}

    State(String id, Store store) {
        this.id = id;
        this.store = store;
        tracks = new Tracks(store);
        alerts = new AlertBook(store, id);
        solves = new Solves(store);
        reviews = new Reviews(store);
        lineLoads = new LineLoads(store);
        ledger = ledger(store);
        drops = new Drops(store, asOf);
        rules = Stored.get(store, RULES, RulesInForce.class).orElse(null);
        try {
            if (!ledger.isEmpty()) {
                use(Plan.of(ledger));
            }
        } catch (BadInputException e) {
            unreadable = "Its definition cannot be read (" + e.getMessage() + "). Send it again, corrected";
        }
    }

    /** An entry that is damaged keeps its place, as one that the plan cannot read. */
    static List<Entry> ledger(Store store) {
        List<Entry> entries = new ArrayList<>();
        for (Store.Item item : store.all(ENTRY)) {
            int number = entries.size() + 1;
            try {
                entries.add(Stored.read(item.value(), Entry.class));
            } catch (UncheckedIOException | IndexOutOfBoundsException e) {
                entries.add(new Entry(
                        number,
                        "@" + number,
                        0,
                        "",
                        Json.MAPPER.createObjectNode().put("type", "damaged-entry")));
            }
        }
        return List.copyOf(entries);
    }

    private void use(Plan changed) {
        plan = changed;
        unreadable = null;
        memos.clear();
        tracks.use(changed);
        lineTrack().ifPresent(track -> lineLoads.use(changed.asset(), track));
    }

    /** The channel by which the line is compared with its neighbours. */
    Optional<Track> lineTrack() {
        return Optional.ofNullable(asset().segments().get(0).channel()).map(tracks::get);
    }

    boolean defined() {
        return plan != null;
    }

    /** Why there is a ledger but no plan, if that is so. */
    Optional<String> unreadable() {
        return Optional.ofNullable(unreadable);
    }

    String whyUndefined() {
        return unreadable != null ? id + ": " + unreadable : "There is no asset '" + id + "'. Create it first";
    }

    Plan plan() {
        if (plan == null) {
            throw new BadInputException(whyUndefined());
        }
        return plan;
    }

    /** The time whose ropes are in place. A replay's clock is its data's, and what was stated had happened by then. */
    long moment(Scope scope) {
        long now = scope.live() ? scope.now() : Math.max(scope.now(), lastRecorded());
        return Math.min(scope.period().to() - 1, now);
    }

    long lastRecorded() {
        return remember(
                "last recorded",
                "",
                () -> ledger.stream().mapToLong(Entry::recorded).max().orElse(Times.DAWN));
    }

    /** When the ledger or the rules last changed. */
    long revised(long now) {
        if (rules == null || rules.version() != RULES_VERSION) {
            rules = new RulesInForce(RULES_VERSION, now);
            Stored.put(store, RULES, rules);
        }
        return Math.max(Math.min(now, rules.since()), lastRecorded());
    }

    LoggerClock clock(String channel) {
        return clocks.computeIfAbsent(channel, name -> new LoggerClock(store, name, asOf));
    }

    Drops drops() {
        return drops;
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
            return new Reply(
                    statement.request(),
                    Outcome.UNCHANGED,
                    same.get().id(),
                    null,
                    definition && defined() ? warnings(plan(), plan(), true, recorded) : List.of());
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
        refuseUnread(entry, changed);
        check(changed.asset());
        List<String> warnings = warnings(plan, changed, definition, recorded);
        Stored.put(store, ENTRY + Stored.sortable(number), entry);
        ledger = longer;
        use(changed);
        return new Reply(
                statement.request(), same.isPresent() ? Outcome.CHANGED : Outcome.CREATED, entry.id(), null, warnings);
    }

    /** What is stored is read leniently, but nothing new may add to what cannot be read. */
    private void refuseUnread(Entry added, Plan changed) {
        BadInputException own = changed.unread().get(added);
        if (own != null) {
            throw own;
        }
        changed.unread().forEach((entry, why) -> {
            if (plan != null && !plan.unread().containsKey(entry)) {
                throw entry.type().equals("retraction")
                        ? why
                        : new BadInputException(
                                "the " + entry.type() + " '" + entry.id() + "' would no longer fit (" + why.getMessage()
                                        + "). Retract it first",
                                why);
            }
        });
    }

    private static List<String> warnings(@Nullable Plan before, Plan after, boolean definition, long now) {
        Set<String> warnings = new LinkedHashSet<>(after.warnings());
        warnings.addAll(DefinitionDoubts.of(after, Times.END - 1));
        if (before != null) {
            before.warnings().forEach(warnings::remove);
            if (!definition) {
                DefinitionDoubts.of(before, Times.END - 1).forEach(warnings::remove);
            }
        }
        if (definition) {
            warnings.addAll(after.overridden());
        } else if (before != null && after.nextChange(now) < before.nextChange(now)) {
            warnings.add("It takes effect at " + Times.text(after.nextChange(now))
                    + ". Until then the figures are of the rope in place.");
        }
        return List.copyOf(warnings);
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
    void rewind(long time) {
        ledger = ledger.stream().takeWhile(entry -> entry.recorded() <= time).toList();
        if (ledger.isEmpty()) {
            throw new BadInputException("asOf: " + id + " was not yet known at " + Times.text(time));
        }
        asOf = time;
        clocks.clear();
        drops = new Drops(store, time);
        tracks.forgetRecordedAfter(time);
        use(Plan.of(ledger));
    }
}
