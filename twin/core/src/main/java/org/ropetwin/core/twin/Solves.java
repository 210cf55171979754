package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Solve;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** The beam solves that a twin has, and those that it wants. Every result is kept, so that an earlier strength can be shown again. */
final class Solves {
    private static final String KEY = "s";

    private final Store store;
    private final Map<String, Solve> wanted = new LinkedHashMap<>();

    /** The version that was last asked for, by segment; and by itself, for each of the past. */
    private final Map<String, String> asked = new HashMap<>();

    private int kept;

    Solves(Store store) {
        this.store = store;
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

    void keep(Event.Solved solved) {
        Stored.put(store, KEY + solved.version(), solved);
        asked.values().removeIf(solved.version()::equals);
        kept++;
    }

    /** Changes with each result. */
    int version() {
        return kept;
    }

    /** Those that have been wanted since the last call, and are not under way. */
    List<Solve> takeWanted() {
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
