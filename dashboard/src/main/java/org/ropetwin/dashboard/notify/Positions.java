package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.util.Map;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.view.Alert;
import org.ropetwin.dashboard.history.Revisions;

/** How far a target has come in each partition. Kafka forgets a group's offsets, and then feeds it the whole log again. */
final class Positions {
    private static final int VERSION = 1;

    /**
     * @param next the first offset that is not dealt with
     * @param latest no revision before it is later. One that is belongs to a log that was copied or cut short, and is new
     */
    record Reached(int version, long next, long latest) {}

    private final TargetRecords<Reached> records;

    Positions(Fleet fleet, Target target) {
        records = new TargetRecords<>(fleet.table("delivery-positions"), target, Reached.class);
    }

    boolean passed(Alert alert, Follower.Place place) {
        return records.get(String.valueOf(place.partition()))
                .filter(reached -> place.offset() < reached.next() && Revisions.time(alert) <= reached.latest())
                .isPresent();
    }

    /** {@code latest} is the time of the latest revision up to this place. */
    void pass(Follower.Place place, long latest) throws IOException {
        String key = String.valueOf(place.partition());
        long before = records.get(key).map(Reached::latest).orElse(latest);
        records.put(key, new Reached(VERSION, place.offset() + 1, Math.max(before, latest)));
    }

    /** An earlier release kept positions in the group's offsets alone. */
    void adopt(Map<Integer, Long> offsets, long now) throws IOException {
        for (Map.Entry<Integer, Long> offset : offsets.entrySet()) {
            String key = String.valueOf(offset.getKey());
            if (offset.getValue() > 0 && records.get(key).isEmpty()) {
                records.put(key, new Reached(VERSION, offset.getValue(), now));
            }
        }
    }
}
