package org.ropetwin.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.SharedTable;

public final class MemoryShelf implements SharedTable {
    private final Map<String, JsonNode> rows = new ConcurrentHashMap<>();

    @Override
    public Map<String, JsonNode> all() {
        return Map.copyOf(rows);
    }

    @Override
    public Optional<JsonNode> get(String key) {
        return Optional.ofNullable(rows.get(key));
    }

    @Override
    public CompletableFuture<Void> put(String key, @Nullable JsonNode value) {
        rows.compute(key, (same, before) -> value);
        return CompletableFuture.completedFuture(null);
    }
}
