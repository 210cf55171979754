package org.ropetwin.core.alert;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Alert.State;
import org.ropetwin.core.view.Severity;

/** One asset's alerts, which follow ISA-18.2: conditions raise them, and only people end a discard. */
public final class AlertBook {
    private static final String INDEX = "ai";

    /** Evidence is rewritten when the magnitude has moved by this share. */
    private static final double NOTABLE = 0.01;

    /** What is remembered of one rule and subject. Its fields are stored. */
    static final class Watch {
        public Condition.Key key = new Condition.Key("", "");

        /** The number of the open alert, or 0. */
        public int open;

        /** The worst that the open alert has seen; once it is closed, what must be passed to raise another. */
        public @Nullable Severity severity;

        public double magnitude;
        public long clock = Times.DAWN;

        /** The alert was closed while its cause held, and it has held since. */
        public boolean standing;

        /** When a delay began, or null. */
        public @Nullable Long waiting;
    }

    record Index(int raised, List<Watch> watches) {}

    private final Store store;
    private final AlertRecords records;
    private final String asset;
    private final Map<Condition.Key, Watch> watches = new LinkedHashMap<>();
    private final Map<Integer, Alert> open = new TreeMap<>();
    private int raised;

    public AlertBook(Store store, String asset) {
        this.store = store;
        this.asset = asset;
        records = new AlertRecords(store);
        Index index = Stored.get(store, INDEX, Index.class).orElse(new Index(0, List.of()));
        raised = index.raised();
        for (Watch watch : index.watches()) {
            watches.put(watch.key, watch);
            records.find(watch.open).ifPresent(alert -> open.put(watch.open, alert));
        }
    }

    /** Most serious first. */
    public List<Alert> open() {
        return open.values().stream()
                .sorted(Comparator.comparing(Alert::severity).reversed())
                .toList();
    }

    public AlertRecords records() {
        return records;
    }

    public boolean isOpen(Condition.Key key) {
        Watch watch = watches.get(key);
        return watch != null && watch.open != 0;
    }

    /** The data's time up to which people have dealt with this condition. */
    public long dealtWithUntil(Condition.Key key) {
        Watch watch = watches.get(key);
        return watch == null ? Times.DAWN : watch.clock;
    }

    /** When the first shelving ends, or {@link Times#END}. */
    public long nextExpiry() {
        return open.values().stream()
                .map(Alert::shelvedUntil)
                .filter(Objects::nonNull)
                .mapToLong(until -> Times.parse("until", until))
                .min()
                .orElse(Times.END);
    }

    /** {@code lateAfter} is the age past which a cause counts as found late. */
    public record Timing(long now, long onDelay, long offDelay, long lateAfter) {}

    /**
     * Brings the alerts up to date. A condition that is not listed is taken to have gone, unless its rule is undecided.
     */
    public void update(List<Condition> conditions, Set<String> undecided, Timing timing, Consumer<Alert> out) {
        boolean changed = false;
        Set<Condition.Key> listed = new HashSet<>();
        for (Condition condition : conditions) {
            listed.add(condition.key());
            if (!undecided.contains(condition.key().rule())
                    && (condition.severity() != null || watches.containsKey(condition.key()))) {
                Watch watch = watches.computeIfAbsent(condition.key(), key -> new Watch());
                watch.key = condition.key();
                changed |= watch.open == 0
                        ? consider(watch, condition, timing, out)
                        : follow(watch, condition, timing, out);
            }
        }
        for (Watch watch : List.copyOf(watches.values())) {
            if (!listed.contains(watch.key) && !undecided.contains(watch.key.rule())) {
                Condition gone = new Condition(
                        watch.key, Manner.LASTING, null, () -> false, 0, 0, watch.clock, () -> Condition.Detail.of(""));
                changed |= watch.open == 0 ? consider(watch, gone, timing, out) : follow(watch, gone, timing, out);
            }
            changed |= unshelve(watch, timing.now(), out);
        }
        if (changed) {
            saveIndex();
        }
    }

    /** With no alert open. Returns whether anything to be stored has changed. */
    private boolean consider(Watch watch, Condition condition, Timing timing, Consumer<Alert> out) {
        Severity severity = condition.severity();
        boolean worse = severity != null
                && (watch.severity == null
                        || severity.above(watch.severity)
                        || condition.magnitude() > watch.magnitude
                        || (condition.manner() == Manner.PASSING
                                && !watch.standing
                                && condition.occurred() > watch.clock));
        if (severity != null && worse) {
            boolean waiting = watch.waiting != null;
            if (delayed(watch, condition, timing.onDelay())) {
                return !waiting;
            }
            raise(watch, condition, severity, timing, out);
            return true;
        }
        if (condition.manner() == Manner.PASSING) {
            boolean ended = watch.standing && !condition.active().getAsBoolean();
            watch.standing &= !ended;
            watch.clock = ended ? condition.clock() : watch.clock;
            return ended;
        }
        boolean gone = severity == null
                && (watch.severity == null || !condition.active().getAsBoolean());
        return gone && watches.remove(watch.key) != null;
    }

    private static boolean delayed(Watch watch, Condition condition, long delay) {
        long since = watch.waiting == null ? condition.clock() : watch.waiting;
        boolean delayed = condition.manner() == Manner.VARYING && condition.clock() - since < delay;
        watch.waiting = delayed ? since : null;
        return delayed;
    }

    private void raise(Watch watch, Condition condition, Severity severity, Timing timing, Consumer<Alert> out) {
        watch.open = ++raised;
        String now = Times.text(timing.now());
        Draft draft = new Draft(new Alert(
                asset + "~" + watch.open,
                asset,
                watch.key.rule(),
                watch.key.subject(),
                severity,
                State.UNACKNOWLEDGED,
                false,
                false,
                now,
                now,
                "",
                Map.of(),
                null,
                null,
                0,
                false,
                List.of()));
        draft.active = condition.active().getAsBoolean();
        demandAttention(watch, draft, condition, severity, timing, "raised");
        save(watch, draft.alert(), timing.now(), out);
    }

    private static void demandAttention(
            Watch watch, Draft draft, Condition condition, Severity severity, Timing timing, String action) {
        draft.severity = severity;
        draft.late = timing.now() - condition.occurred() > timing.lateAfter();
        draft.announce = !draft.late || condition.manner() == Manner.LASTING;
        draft.needAttention();
        draft.step(timing.now(), action);
        refresh(watch, draft, condition);
        watch.severity = severity;
    }

    private static void refresh(Watch watch, Draft draft, Condition condition) {
        draft.detail = condition.detail().get();
        draft.occurred = Times.text(condition.occurred());
        watch.magnitude = condition.magnitude();
    }

    /** With an alert open. */
    private boolean follow(Watch watch, Condition condition, Timing timing, Consumer<Alert> out) {
        Draft draft = new Draft(Objects.requireNonNull(open.get(watch.open)));
        Severity severity = condition.severity();
        Long waited = watch.waiting;
        boolean wasActive = draft.active;
        // To come back it must pass the limit itself; to stay, only the deadband.
        boolean holds = (wasActive || severity != null) && condition.active().getAsBoolean();
        watch.waiting = holds == wasActive ? null : waited;
        if (holds != wasActive && !delayed(watch, condition, holds ? timing.onDelay() : timing.offDelay())) {
            draft.active = holds;
        }
        boolean current = timing.now() - condition.occurred() <= timing.lateAfter();
        // An alert that told nobody because it was old must not swallow a fresh occurrence.
        boolean news = draft.late && current && draft.active && condition.manner() != Manner.LASTING;
        if (severity != null && (severity.above(draft.severity) || news)) {
            demandAttention(watch, draft, condition, severity, timing, news ? "recurred" : "escalated");
        } else if (draft.active != wasActive) {
            draft.step(timing.now(), draft.active ? "recurred" : "returned");
            if (draft.state == State.UNACKNOWLEDGED || draft.state == State.RETURNED_UNACKNOWLEDGED) {
                draft.needAttention();
            }
            draft.closeIfOver(timing.now());
        } else if (severity != null && condition.magnitude() > watch.magnitude + NOTABLE * Math.abs(watch.magnitude)) {
            refresh(watch, draft, condition);
        } else {
            return !Objects.equals(waited, watch.waiting);
        }
        if (draft.state == State.CLOSED) {
            close(watch, condition, false);
        }
        save(watch, draft.alert(), timing.now(), out);
        return true;
    }

    private static void close(Watch watch, @Nullable Condition condition, boolean standing) {
        watch.standing = standing;
        watch.waiting = null;
        if (condition != null) {
            watch.clock = condition.clock();
            watch.magnitude = Math.max(watch.magnitude, condition.magnitude());
        }
    }

    private boolean unshelve(Watch watch, long now, Consumer<Alert> out) {
        Alert alert = open.get(watch.open);
        if (alert == null || alert.shelvedUntil() == null || Times.parse("until", alert.shelvedUntil()) > now) {
            return false;
        }
        Draft draft = new Draft(alert);
        draft.needAttention();
        draft.announce = draft.state == State.UNACKNOWLEDGED;
        draft.step(now, "unshelved");
        save(watch, draft.alert(), now, out);
        return true;
    }

    /**
     * Does what a person asks. {@code conditions} are those that hold now, which closing an alert accepts.
     *
     * @return empty if there is no such alert; else whether anything changed
     */
    public Optional<Boolean> act(Fields action, String by, long now, List<Condition> conditions, Consumer<Alert> out) {
        String id = action.text("alert");
        String digits = id.startsWith(asset + "~") ? id.substring(asset.length() + 1) : "";
        int number = digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0;
        return records.find(number)
                .map(alert -> Actions.apply(alert, action, by, now))
                .map(changed -> {
                    Watch watch = watches.values().stream()
                            .filter(each -> each.open == number)
                            .findFirst()
                            .orElseGet(Watch::new);
                    watch.open = number;
                    changed.ifPresent(alert -> {
                        if (alert.state() == State.CLOSED) {
                            close(
                                    watch,
                                    conditions.stream()
                                            .filter(condition -> condition.key().equals(watch.key))
                                            .findFirst()
                                            .orElse(null),
                                    alert.active());
                        }
                        save(watch, alert, now, out);
                        saveIndex();
                    });
                    return changed.isPresent();
                });
    }

    private void save(Watch watch, Alert alert, long now, Consumer<Alert> out) {
        records.keep(watch.open, alert, now);
        if (alert.state() == State.CLOSED) {
            open.remove(watch.open);
            watch.open = 0;
        } else {
            open.put(watch.open, alert);
        }
        out.accept(alert);
    }

    private void saveIndex() {
        Stored.put(store, INDEX, new Index(raised, List.copyOf(watches.values())));
    }
}
