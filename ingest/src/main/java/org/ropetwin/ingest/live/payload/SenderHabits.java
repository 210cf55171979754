package org.ropetwin.ingest.live.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.fleet.SharedTable;

/**
 * What a channel's sender was first seen to write, such as the label at a list position. One message often cannot show whether
 * it is read rightly, and a change from the earlier ones can, so this outlasts a restart.
 */
public final class SenderHabits {
    /** {@code part} names a part of the messages that feed the channel. It is stored, so it never changes its meaning. */
    public record Place(String asset, String channel, String part) {
        private String key() {
            return Json.tree(List.of(asset, channel, part)).toString();
        }
    }

    private record Saved(int format, Map<String, String> seen) {}

    private static final int FORMAT = 1;

    private final SharedTable table;
    private final BiPredicate<String, String> hasChannel;
    private final Map<Place, Map<String, String>> beingStored = new ConcurrentHashMap<>();

    /** {@code hasChannel} takes an asset and a channel. */
    public SenderHabits(SharedTable table, BiPredicate<String, String> hasChannel) {
        this.table = table;
        this.hasChannel = hasChannel;
    }

    boolean hasChannel(String asset, String channel) {
        return hasChannel.test(asset, channel);
    }

    @Nullable
    Map<String, String> at(Place place) {
        Map<String, String> seen = beingStored.get(place);
        JsonNode saved = seen != null ? null : table.get(place.key()).orElse(null);
        return saved == null || saved.path("format").asInt() != FORMAT
                ? seen
                : Json.MAPPER.convertValue(saved, Saved.class).seen();
    }

    /** Nothing is kept for a channel that does not exist, so stray messages cannot fill the table. */
    public CompletableFuture<Void> keep(Place place, Map<String, String> seen) {
        if (!hasChannel(place.asset(), place.channel())) {
            return CompletableFuture.completedFuture(null);
        }
        beingStored.put(place, seen);
        return table.put(place.key(), Json.tree(new Saved(FORMAT, seen)))
                .whenComplete((done, failure) -> beingStored.remove(place, seen));
    }
}
