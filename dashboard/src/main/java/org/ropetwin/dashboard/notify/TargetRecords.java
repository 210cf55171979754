package org.ropetwin.dashboard.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ropetwin.core.Json;
import org.ropetwin.core.fleet.SharedTable;

/** One target's entries in a shared table. Each has a key of its own, so that two instances never write the same one. */
final class TargetRecords<T extends Record> {
    private final SharedTable table;
    private final String prefix;
    private final Class<T> type;

    TargetRecords(SharedTable table, Target target, Class<T> type) {
        this.table = table;
        this.prefix = target.name + "/";
        this.type = type;
    }

    Optional<T> get(String key) {
        return table.get(prefix + key).map(this::read);
    }

    List<T> all() {
        return table.all().entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .map(Map.Entry::getValue)
                .map(this::read)
                .toList();
    }

    private T read(JsonNode node) {
        return Json.MAPPER.convertValue(node, type);
    }

    void put(String key, T value) throws IOException {
        await(table.put(prefix + key, Json.tree(value)));
    }

    void remove(String key) throws IOException {
        await(table.put(prefix + key, null));
    }

    static void await(Future<Void> work) throws IOException {
        try {
            work.get(30, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("The state of deliveries cannot be read or stored", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("stopped while storing the state of deliveries");
        }
    }
}
