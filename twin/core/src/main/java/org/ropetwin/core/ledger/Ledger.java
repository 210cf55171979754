package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Answers;
import org.ropetwin.mechanics.BadInputException;

/** All that has been stated of one asset, and the plan that it adds up to. It never changes, so threads can share it. */
public final class Ledger {
    private static final int LONGEST_ID = 200;
    private static final int LARGEST_STATEMENT = 1 << 18;

    record StoredEntry(int number, String id, long recorded, String by, JsonNode body) {}

    /** {@code ledger} is the same one if the statement had been made before. */
    public record Added(Ledger ledger, Entry entry, Reply.Outcome outcome, List<String> warnings) {
        public Reply reply(String request) {
            Plan after = ledger.plan().orElseThrow();
            BreakRegister.Result breaks = after.breakLists().get(entry.id());
            if (breaks == null) {
                return new Reply(request, outcome, entry.id(), null, warnings);
            }
            return new Reply(
                    request,
                    outcome,
                    entry.id(),
                    null,
                    Stream.concat(warnings.stream(), breaks.warnings().stream()).toList(),
                    outcome == Reply.Outcome.UNCHANGED ? breaks.counts().again() : breaks.counts());
        }
    }

    private final List<Entry> entries;
    private final List<AssetSection<?>> sections;
    private final @Nullable Plan plan;
    private final @Nullable BadInputException unreadable;
    private final long lastRecorded;

    private Ledger(List<Entry> entries, List<AssetSection<?>> sections) {
        this.entries = entries;
        this.sections = sections;
        lastRecorded = entries.stream().mapToLong(Entry::recorded).max().orElse(Times.DAWN);
        Plan read = null;
        BadInputException why = null;
        try {
            read = entries.isEmpty() ? null : new Planner(entries, sections).plan();
        } catch (BadInputException e) {
            why = e;
        }
        plan = read;
        unreadable = why;
    }

    public static Ledger read(Store store, List<AssetSection<?>> sections) {
        return new Ledger(entries(store), sections);
    }

    /** A copy from what a twin answered, to try a statement on. */
    public static Ledger of(Answers.Events answered, List<AssetSection<?>> sections) {
        List<Entry> entries = new ArrayList<>();
        for (Answers.Events.Entry each : answered.events()) {
            entries.add(Entry.of(
                    entries.size() + 1, each.id(), Times.parse("recorded", each.recorded()), each.by(), each.body()));
        }
        return new Ledger(List.copyOf(entries), sections);
    }

    /** An entry that is damaged keeps its place, as one that cannot be read. */
    public static List<Entry> entries(Store store) {
        List<Entry> entries = new ArrayList<>();
        for (Store.Item item : store.all(Key.LEDGER_ENTRY.prefix)) {
            int number = entries.size() + 1;
            try {
                StoredEntry stored = Stored.read(item.value(), StoredEntry.class);
                entries.add(Entry.of(stored.number(), stored.id(), stored.recorded(), stored.by(), stored.body()));
            } catch (UncheckedIOException | IndexOutOfBoundsException e) {
                entries.add(Entry.of(
                        number,
                        "@" + number,
                        0,
                        "",
                        Json.MAPPER.createObjectNode().put("type", "damaged-entry")));
            }
        }
        return List.copyOf(entries);
    }

    /** Whether a store holds this very ledger. Entries never change, so the last one tells. */
    public boolean isIn(Store store) {
        String prefix = Key.LEDGER_ENTRY.prefix;
        List<Store.Item> last = store.last(prefix, prefix + '~', 1);
        return !last.isEmpty()
                && !entries.isEmpty()
                && Arrays.equals(last.get(0).value(), Stored.bytes(stored(entries.get(entries.size() - 1))));
    }

    private static StoredEntry stored(Entry entry) {
        return new StoredEntry(entry.number(), entry.id(), entry.recorded(), entry.by(), entry.body());
    }

    public static void save(Store store, Entry entry) {
        Stored.put(store, Key.LEDGER_ENTRY.prefix + Stored.sortable(entry.number()), stored(entry));
    }

    public List<Entry> entries() {
        return entries;
    }

    /** Empty until there is a definition that can be read. */
    public Optional<Plan> plan() {
        return Optional.ofNullable(plan);
    }

    /** Why there are entries but no plan, if that is so. */
    public Optional<String> unreadable() {
        return Optional.ofNullable(unreadable)
                .map(why -> "Its definition cannot be read (" + why.getMessage() + "). Send it again, corrected");
    }

    public boolean holds(JsonNode body) {
        return entries.stream().anyMatch(entry -> entry.body().equals(body));
    }

    public long lastRecorded() {
        return lastRecorded;
    }

    /** As it was at a time. */
    public Ledger asOf(long time) {
        return time >= lastRecorded
                ? this
                : new Ledger(
                        entries.stream()
                                .takeWhile(entry -> entry.recorded() <= time)
                                .toList(),
                        sections);
    }

    /** Throws if the statement makes no sense, or leaves an earlier one without any. */
    public Added add(Event.Statement statement, long recorded) {
        Fields fields = new Fields("", statement.body());
        boolean definition = fields.text("type").equals("definition");
        int largest = fields.text("type").equals("breaks") ? Statement.WireBreaks.LARGEST_BYTES : LARGEST_STATEMENT;
        if (Json.bytes(statement.body()).length > largest) {
            throw new BadInputException("A statement may have at most " + largest / 1024 + " KiB. Split it");
        }
        Optional<Added> repeated = RepeatedBreaks.in(this, statement.body());
        if (repeated.isPresent()) {
            return repeated.get();
        }
        String given = fields.optionalText("id").orElse(null);
        Optional<Entry> same = definition
                ? entries.stream().filter(Entry::isDefinition).reduce((earlier, later) -> later)
                : entries.stream().filter(entry -> entry.id().equals(given)).findFirst();
        if (same.isPresent() && same.get().body().equals(statement.body()) && !isDeleted()) {
            return new Added(
                    this,
                    same.get(),
                    Reply.Outcome.UNCHANGED,
                    definition && plan != null ? warnings(plan, plan, true, recorded) : List.of());
        }
        if (same.isPresent() && !definition) {
            throw fields.error(
                    "id",
                    "'" + same.get().id()
                            + "' was recorded with other content. Use another id, and retract the first if it was wrong");
        }
        if (given != null && (given.isBlank() || given.length() > LONGEST_ID || given.startsWith("@"))) {
            throw fields.error("id", "must be 1 to " + LONGEST_ID + " characters, not starting with @");
        }

        int number = entries.size() + 1;
        Entry entry =
                Entry.of(number, given == null ? "@" + number : given, recorded, statement.by(), statement.body());
        Ledger longer =
                new Ledger(Stream.concat(entries.stream(), Stream.of(entry)).toList(), sections);
        Plan changed = longer.plan().orElseThrow(() -> Objects.requireNonNull(longer.unreadable));
        refuseUnread(entry, changed);
        List<String> returning =
                plan == null ? List.of() : ReturningUploads.warnings(longer.entries, entry, plan, changed);
        return new Added(
                longer,
                entry,
                same.isPresent() && !isDeleted() ? Reply.Outcome.CHANGED : Reply.Outcome.CREATED,
                Stream.concat(warnings(plan, changed, definition, recorded).stream(), returning.stream())
                        .toList());
    }

    /** What is stored is read leniently, but nothing new may add to what cannot be read. */
    private void refuseUnread(Entry added, Plan changed) {
        BadInputException own = changed.unread().get(added);
        if (own != null) {
            throw own;
        }
        changed.unread().forEach((entry, why) -> {
            if (plan != null && !plan.unread().containsKey(entry)) {
                throw entry.statement() instanceof Statement.Retraction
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

    /** Nothing but a definition is taken after a deletion. */
    public boolean isDeleted() {
        return Planner.isDeleted(entries);
    }
}
