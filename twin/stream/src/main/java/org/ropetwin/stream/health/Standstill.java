package org.ropetwin.stream.health;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds what should move and does not. It counts looks, not time, so a pause of this process is no standstill. */
final class Standstill<K> {
    private record Seen(long place, long looks) {}

    private final int patience;
    private Map<K, Seen> seen = Map.of();

    Standstill(int patience) {
        this.patience = patience;
    }

    /** Takes the place of each thing that has work to do, and gives those that have been at theirs for too many looks. */
    Set<K> look(Map<K, Long> places) {
        Map<K, Seen> now = new HashMap<>();
        places.forEach((key, place) -> {
            Seen before = seen.get(key);
            now.put(key, new Seen(place, before != null && before.place() == place ? before.looks() + 1 : 0));
        });
        seen = now;
        return now.entrySet().stream()
                .filter(entry -> entry.getValue().looks() >= patience)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
