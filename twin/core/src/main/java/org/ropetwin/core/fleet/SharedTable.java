package org.ropetwin.core.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A small lasting table that every instance holds in full. */
public interface SharedTable {
    Map<String, JsonNode> all();

    Optional<JsonNode> get(String key);

    /** Completes once stored and visible on this instance. A null value removes the key. */
    CompletableFuture<Void> put(String key, @Nullable JsonNode value);
}
