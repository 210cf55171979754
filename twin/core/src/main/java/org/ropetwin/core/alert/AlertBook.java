package org.ropetwin.core.alert;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;

/** One asset's alerts, which follow ISA-18.2: conditions raise them, and only people end a discard. */
public final class AlertBook {
    private static final String INDEX = Key.ALERT_INDEX.prefix;

    /** {@code corrected} are the alerts that were open at a correction, until the rules have settled. */
    record Index(int raised, Set<Integer> corrected, long lastCorrection, List<Tracking> open) {}

    /** What a rule's alerts were last brought into line with. */
    private record Reconciled(Course course, long clockLag, Map<Integer, Cause> causes) {}

    private final Store store;
    private final AlertRecords records;
    private final String asset;
    private final Map<Integer, OpenAlert> open = new TreeMap<>();
    private final Map<Condition.Key, Reconciled> reconciled = new HashMap<>();
    private final Set<Integer> corrected = new TreeSet<>();
    private Acceptances accepted;
    private EarlierAlerts.@Nullable Index earlier;
    private int raised;
    private long lastCorrection = Times.DAWN;
    private boolean rewound;
    private boolean unsaved;

    public AlertBook(Store store, String asset) {
        this.store = store;
        this.asset = asset;
        records = new AlertRecords(store);
        accepted = new Acceptances(store, Times.END - 1);
        Index index = Stored.get(store, INDEX, Index.class).orElse(null);
        earlier = index == null ? EarlierAlerts.index(store).orElse(null) : null;
        if (index != null) {
            raised = index.raised();
            corrected.addAll(index.corrected());
            lastCorrection = index.lastCorrection();
            index.open()
                    .forEach(tracking ->
                            hold(new OpenAlert(records.find(tracking.number()).orElseThrow(), tracking)));
        } else if (earlier != null) {
            raised = earlier.raised();
            earlier.watches()
                    .forEach(watch -> records.find(watch.open())
                            .ifPresent(alert -> hold(EarlierAlerts.open(watch.open(), alert, records, Times.END))));
        }
    }

    private void hold(OpenAlert alert) {
        if (alert.alert().state() == Alert.State.CLOSED) {
            open.remove(alert.number());
        } else {
            open.put(alert.number(), alert);
        }
    }

    /** Most serious first. */
    public List<Alert> open() {
        return open.values().stream()
                .map(OpenAlert::alert)
                .sorted(Comparator.comparing(Alert::severity).reversed())
                .toList();
    }

    /** Whether an open alert is about a rope that has been replaced since. */
    public boolean isOfFormerRope(Alert alert) {
        OpenAlert held = open.get(number(alert.id()));
        return held != null && held.tracking().formerRope();
    }

    public AlertRecords records() {
        return records;
    }

    public boolean isOpen(Condition.Key key) {
        return !openUnder(key).isEmpty();
    }

    private List<OpenAlert> openUnder(Condition.Key key) {
        return open.isEmpty()
                ? List.of()
                : open.values().stream()
                        .filter(each -> each.tracking().key().equals(key))
                        .toList();
    }

    /** When the first shelving ends, or {@link Times#END}. */
    public long nextExpiry() {
        return open.values().stream()
                .map(each -> each.alert().shelvedUntil())
                .filter(Objects::nonNull)
                .mapToLong(until -> Times.parse("until", until))
                .min()
                .orElse(Times.END);
    }

    /** If one of these alerts loses its cause before the rules have settled, it was taken away, and is for a person to end. */
    public void expectCorrection(Severity atLeast, long now) {
        open.values().stream()
                .filter(each -> !atLeast.above(each.alert().severity()))
                .forEach(each -> corrected.add(each.number()));
        // What is left of a cause is found by its spans, so they must be up to date.
        open.replaceAll(
                (number, each) -> each.isAcknowledged() ? each : new OpenAlert(each.alert(), asSeen(each.tracking())));
        lastCorrection = atLeast == Severity.INFO ? now : lastCorrection;
        if (raised > 0) {
            saveIndex();
        }
    }

    /** Goes back to a time. What the rules then find is added, and nothing is ended. Only for a store that is thrown away. */
    public void rewind(long asOf) {
        open.clear();
        int known = 0;
        for (int number = 1; number <= raised; number++) {
            AlertRecords.Revision then = records.rewind(number, asOf).orElse(null);
            if (then != null) {
                known = number;
                hold(
                        then.tracking() != null
                                ? new OpenAlert(then.alert(), then.tracking())
                                : EarlierAlerts.open(number, then.alert(), records, asOf));
            }
        }
        raised = known;
        accepted = new Acceptances(store, asOf);
        rewound = true;
    }

    /**
     * Brings the alerts up to date. A condition that is not listed has no excursions.
     *
     * @return whether every condition is settled
     */
    public boolean update(List<Condition> conditions, Timing timing, Consumer<Alert> out) {
        takeOverEarlier(conditions, timing.now());
        List.copyOf(open.values()).forEach(each -> unshelve(each, timing.now(), out));
        boolean settled = true;
        Set<Condition.Key> unlisted = open.values().stream()
                .map(each -> each.tracking().key())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Condition condition : conditions) {
            Course course = condition.course().get();
            settled &= course.settled();
            unlisted.remove(condition.key());
            reconcile(condition.key(), condition.manner(), course, timing, out);
        }
        for (Condition.Key key : unlisted) {
            reconcile(key, Manner.PASSING, new Course(List.of(), settled), timing, out);
        }
        if (settled && !corrected.isEmpty()) {
            corrected.clear();
            unsaved = true;
        }
        if (unsaved) {
            saveIndex();
        }
        return settled;
    }

    /** Raises an alert about the twin itself, and leaves all others as they are. */
    public void raiseOnly(Condition.Key key, Course course, long now, Consumer<Alert> out) {
        // Until the earlier alerts are taken over, there is no index to keep a new one in.
        if (earlier == null) {
            reconcile(key, Manner.ARRIVAL, course, new Timing(now, Times.END, 0, now), out);
            saveIndex();
        }
    }

    private void takeOverEarlier(List<Condition> conditions, long now) {
        if (earlier != null) {
            EarlierAlerts.acceptClosed(earlier, records, accepted, conditions, now);
            earlier = null;
            unsaved = true;
        }
        open.replaceAll((number, each) -> each.tracking().key().since() != EarlierAlerts.SOME_ROPE
                ? each
                : new OpenAlert(each.alert(), each.tracking().under(EarlierAlerts.keyOf(each.alert(), conditions))));
    }

    @SuppressWarnings("ReferenceEquality") // A rule gives the same list while nothing changes, which spares the work.
    private void reconcile(Condition.Key key, Manner manner, Course course, Timing timing, Consumer<Alert> out) {
        Reconciled last = reconciled.get(key);
        List<Excursion> excursions = course.excursions();
        if (last != null
                && last.course().excursions() == excursions
                && last.course().settled() == course.settled()
                && last.clockLag() == timing.clockLag()) {
            return;
        }
        boolean settled = course.settled() && !rewound;
        if (settled && (manner == Manner.LASTING || manner == Manner.ARRIVAL)) {
            accepted.lapse(key, excursions, timing.now());
        }
        if (manner != Manner.ARRIVAL && !rewound) {
            accepted.closedByThemselves(key, Math.max(lastCorrection + 1, timing.now() - timing.lateAfter()))
                    .forEach(each -> reopenIfPremature(each, course, timing.now(), out));
        }
        Assignment shares = Assignment.of(manner, excursions, accepted.levels(key, excursions), openUnder(key));
        Revising revising = new Revising(key, manner, settled, corrected, timing);
        Map<Integer, Cause> causes = new HashMap<>(shares.byAlert());
        shares.byAlert().forEach((number, cause) -> {
            OpenAlert before = Objects.requireNonNull(open.get(number));
            save(before, revising.follow(before, cause), timing.now(), out);
        });
        for (Cause cause : shares.unraised()) {
            // Old excursions wait until all of them are known, since those found so far may yet prove to be one.
            if (course.settled() || revising.isNews(cause)) {
                causes.put(++raised, cause);
                save(null, revising.raise(asset, raised, cause), timing.now(), out);
            }
        }
        reconciled.put(key, new Reconciled(course, timing.clockLag(), causes));
    }

    /** One block can overtake another, and show an end that never was. */
    private void reopenIfPremature(Acceptances.Accepted closed, Course course, long now, Consumer<Alert> out) {
        Alert alert = records.find(closed.number()).orElseThrow();
        Cause cause = new Cause(
                course.excursions().stream()
                        .filter(each -> closed.spans().overlaps(each.span()))
                        .toList(),
                null);
        if (cause.isEmpty() || !(cause.active() || (course.settled() && !cause.isAsIn(alert)))) {
            return;
        }
        accepted.lapse(closed, now);
        AlertDraft draft = new AlertDraft(alert);
        draft.state = Alert.State.ACKNOWLEDGED;
        draft.active = true;
        draft.decision = null;
        draft.step(now, Alert.Action.REOPENED);
        Tracking tracking = new Tracking(
                closed.number(),
                closed.key(),
                closed.spans(),
                1,
                closed.level().magnitude(),
                closed.level().magnitude(),
                0,
                true,
                false,
                false,
                now);
        save(null, new OpenAlert(draft.alert(), tracking), now, out);
    }

    private void unshelve(OpenAlert shelved, long now, Consumer<Alert> out) {
        String until = shelved.alert().shelvedUntil();
        if (until != null && Times.parse("until", until) <= now) {
            AlertDraft draft = new AlertDraft(shelved.alert());
            draft.needAttention();
            draft.announce = draft.state == Alert.State.UNACKNOWLEDGED;
            draft.step(now, Alert.Action.UNSHELVED);
            save(shelved, new OpenAlert(draft.alert(), shelved.tracking()), now, out);
            reconciled.remove(shelved.tracking().key());
        }
    }

    private int number(String id) {
        String digits = id.startsWith(asset + "~") ? id.substring(asset.length() + 1) : "";
        return digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0;
    }

    /**
     * Does what a person asks, to the alerts as {@link #update} has just left them.
     *
     * @return empty if there is no such alert; else whether anything changed
     */
    public Optional<Boolean> act(Statement.AlertAction action, String by, long now, Consumer<Alert> out) {
        int number = number(action.alert());
        Alert alert = records.find(number).orElse(null);
        if (alert == null) {
            return Optional.empty();
        }
        Alert changed = Actions.apply(alert, action, by, now).orElse(null);
        if (changed == null) {
            return Optional.of(false);
        }
        OpenAlert before = open.get(number);
        if (before == null) {
            records.keep(number, changed, null, now);
            out.accept(changed);
            return Optional.of(true);
        }
        save(
                before,
                new OpenAlert(
                        changed, changed.state() == alert.state() ? before.tracking() : asSeen(before.tracking())),
                now,
                out);
        reconciled.remove(before.tracking().key());
        saveIndex();
        return Optional.of(true);
    }

    /** The stored tracking can lag a little behind the cause, which is what the person deals with. */
    private Tracking asSeen(Tracking tracking) {
        Reconciled last = reconciled.get(tracking.key());
        Cause cause = last == null ? null : last.causes().get(tracking.number());
        return cause == null || cause.isEmpty()
                ? tracking
                : Tracking.of(
                        tracking.number(),
                        tracking.key(),
                        cause,
                        tracking.told(),
                        tracking.corrected(),
                        tracking.revised());
    }

    @SuppressWarnings("ReferenceEquality") // What has not changed is given back as the same object.
    private void save(@Nullable OpenAlert before, OpenAlert after, long now, Consumer<Alert> out) {
        if (before == after) {
            return;
        }
        hold(after);
        unsaved = true;
        if (before != null && before.alert() == after.alert()) {
            return;
        }
        Alert alert = after.alert();
        Tracking tracking = after.tracking();
        records.keep(after.number(), alert, tracking, now);
        if (alert.state() == Alert.State.CLOSED && tracking.excursions() > 0) {
            Level level = new Level(alert.severity(), tracking.magnitude());
            accepted.add(new Acceptances.Accepted(
                    after.number(),
                    tracking.key(),
                    level,
                    tracking.spans(),
                    Spans.NONE,
                    now,
                    before != null
                            && before.isAcknowledged()
                            && before.alert().active()
                            && !alert.active()
                            && !alert.wasWithdrawn(),
                    tracking.formerRope(),
                    Times.END));
        }
        out.accept(alert);
    }

    private void saveIndex() {
        // The earlier index is the only record of what is still to be taken over.
        if (earlier == null) {
            Stored.put(
                    store,
                    INDEX,
                    new Index(
                            raised,
                            corrected,
                            lastCorrection,
                            open.values().stream().map(OpenAlert::tracking).toList()));
            unsaved = false;
        }
    }
}
