package org.ropetwin.dashboard.notify;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.view.Severity;

/** News of the service itself. It waits in a shared table, so any instance can post it and each target gets it once. */
public final class ServiceNotices {
    private static final int VERSION = 1;
    private static final int KEPT = 100;

    record Notice(int version, String id, long time, Severity severity, String message) {}

    private ServiceNotices() {}

    /**
     * Completes once Kafka has the notice. It goes to the targets of every structure, so it should name no rope.
     *
     * @param id names the occasion, such as {@code twins-stalled-<since>}. Posting it again, from any instance, does nothing
     */
    public static CompletableFuture<Void> post(Fleet fleet, String id, Severity severity, String message) {
        SharedTable table = table(fleet);
        if (table.get(id).isPresent()) {
            return CompletableFuture.completedFuture(null);
        }
        List<Notice> earlier = all(fleet);
        List<CompletableFuture<Void>> writes = new ArrayList<>();
        writes.add(table.put(id, Json.tree(new Notice(VERSION, id, Times.micros(Instant.now()), severity, message))));
        earlier.stream()
                .limit(Math.max(0, earlier.size() + 1 - KEPT))
                .forEach(old -> writes.add(table.put(old.id(), null)));
        return CompletableFuture.allOf(writes.toArray(CompletableFuture<?>[]::new));
    }

    /** Oldest first. */
    static List<Notice> all(Fleet fleet) {
        return table(fleet).all().values().stream()
                .map(node -> Json.MAPPER.convertValue(node, Notice.class))
                .sorted(Comparator.comparingLong(Notice::time))
                .toList();
    }

    private static SharedTable table(Fleet fleet) {
        return fleet.table("notices");
    }
}
