package org.ropetwin.core.strength;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Solve;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** The beam solves that a twin has, and those that it wants. Every result is kept, so that an earlier strength can be shown again. */
final class Solves implements Monitor {
    private static final String KEY = Key.SOLVE.prefix;

    private final Store store;
    private final Map<String, Solve> wanted = new LinkedHashMap<>();

    /** The version that was last asked for, by segment; and by itself, for each of the past. */
    private final Map<String, String> asked = new HashMap<>();

    private int kept;

    private final TwinState twin;

    Solves(TwinState twin) {
        this.twin = twin;
        store = twin.store();
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.Solved solved) {
            keep(solved);
            twin.reviews.retry();
        }
    }

    @Override
    public boolean afterJudging(Effects out) {
        List<Solve> fresh = takeWanted();
        fresh.forEach(out::solve);
        return !fresh.isEmpty();
    }

    boolean isWaiting() {
        return !wanted.isEmpty() || !asked.isEmpty();
    }

    /** Empty while it is pending. */
    Optional<Event.Solved> result(Solve solve, boolean solveNow) {
        Optional<Event.Solved> known = Stored.get(store, KEY + solve.version(), Event.Solved.class);
        if (known.isEmpty() && solveNow) {
            Event.Solved solved = solve.run();
            keep(solved);
            return Optional.of(solved);
        }
        if (known.isEmpty()) {
            wanted.put(solve.past() ? "past " + solve.version() : "now " + solve.segment(), solve);
        }
        return known;
    }

    private void keep(Event.Solved solved) {
        Stored.put(store, KEY + solved.version(), solved);
        asked.values().removeIf(solved.version()::equals);
        kept++;
    }

    /** Changes with each result. */
    int version() {
        return kept;
    }

    /** Those that have been wanted since the last call, and are not under way. */
    private List<Solve> takeWanted() {
        List<Solve> fresh = new ArrayList<>();
        wanted.forEach((place, solve) -> {
            if (!solve.version().equals(asked.put(place, solve.version()))) {
                fresh.add(solve);
            }
        });
        wanted.clear();
        return fresh;
    }
}
