package org.ropetwin.core.alert;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** The excursions that people have dealt with, by closing their alerts. */
final class Acceptances {
    private static final String KEY = Key.ALERT_ACCEPTANCE.prefix;

    /**
     * @param arrivals for an alert of data formats 1 and 2, which kept no spans: it covered what arrived in this time
     * @param byItself it had been acknowledged, and closed when its cause seemed over
     * @param formerRope its rope was out of service by then
     * @param lapsed when its cause was gone from the record, or {@link Times#END}
     */
    record Accepted(
            int number,
            Condition.Key key,
            Level level,
            Spans spans,
            Spans arrivals,
            long closed,
            boolean byItself,
            boolean formerRope,
            long lapsed) {
        Accepted lapsedAt(long time) {
            return new Accepted(number, key, level, spans, arrivals, closed, byItself, formerRope, time);
        }
    }

    private final Store store;
    private final Map<Condition.Key, List<Accepted>> byKey = new HashMap<>();

    /** As they stood at a time. */
    Acceptances(Store store, long asOf) {
        this.store = store;
        Stored.all(store, KEY, Accepted.class).stream()
                .filter(each -> each.closed() <= asOf && each.lapsed() > asOf)
                .forEach(this::hold);
    }

    private void hold(Accepted accepted) {
        byKey.computeIfAbsent(accepted.key(), key -> new ArrayList<>()).add(accepted);
    }

    void add(Accepted accepted) {
        Stored.put(store, KEY + Stored.sortable(accepted.number()) + Stored.sortable(accepted.closed()), accepted);
        if (accepted.lapsed() == Times.END) {
            hold(accepted);
        }
    }

    /** For each excursion, the level at which it was accepted, or null. */
    List<@Nullable Level> levels(Condition.Key key, List<Excursion> excursions) {
        List<@Nullable Level> levels = new ArrayList<>(Collections.nCopies(excursions.size(), null));
        long[] ends = excursions.stream().mapToLong(each -> each.span().to()).toArray();
        for (Accepted accepted : byKey.getOrDefault(key, List.of())) {
            Period hull = accepted.arrivals().bounds().length > 0
                    ? Period.ALL
                    : accepted.spans().hull();
            int first = 0;
            for (int step = Integer.highestOneBit(ends.length); step > 0; step /= 2) {
                first += first + step <= ends.length && ends[first + step - 1] <= hull.from() ? step : 0;
            }
            for (int i = first; i < ends.length && excursions.get(i).span().from() < hull.to(); i++) {
                if (covers(accepted, excursions.get(i))) {
                    levels.set(i, accepted.level().max(levels.get(i)));
                }
            }
        }
        return levels;
    }

    private static boolean covers(Accepted accepted, Excursion excursion) {
        if (accepted.spans().overlaps(excursion.span())) {
            return true;
        }
        long arrived = accepted.arrivals().bounds().length == 0
                ? Times.DAWN
                : excursion.onset().apply(null).arrived();
        return accepted.arrivals().overlaps(new Period(arrived, arrived + 1));
    }

    /** Forgets those whose cause has gone, so that it is news if it comes back, and those whose rope is back in service. */
    void lapse(Condition.Key key, List<Excursion> excursions, long now) {
        for (Accepted each : List.copyOf(byKey.getOrDefault(key, List.of()))) {
            if (excursions.stream()
                    .noneMatch(excursion -> covers(each, excursion) && !(each.formerRope() && excursion.active()))) {
                lapse(each, now);
            }
        }
    }

    void lapse(Accepted accepted, long now) {
        Objects.requireNonNull(byKey.get(accepted.key())).remove(accepted);
        add(accepted.lapsedAt(now));
    }

    /** Those that closed by themselves since a time. */
    List<Accepted> closedByThemselves(Condition.Key key, long since) {
        return byKey.getOrDefault(key, List.of()).stream()
                .filter(each -> each.byItself() && each.closed() >= since)
                .toList();
    }
}
