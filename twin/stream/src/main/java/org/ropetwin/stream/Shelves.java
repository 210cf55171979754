package org.ropetwin.stream;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.Shelf;

/** Every shelf, in one compacted topic. A key there is the shelf's name, a NUL and the entry's key. */
final class Shelves implements Tail.Reader {
    private final TopicPartition partition;
    private final Sender sender;
    private final Tail tail;
    private final Map<String, Map<String, JsonNode>> shelves = new ConcurrentHashMap<>();

    Shelves(TopicPartition partition, Sender sender, Tail tail) {
        this.partition = partition;
        this.sender = sender;
        this.tail = tail;
    }

    private Map<String, JsonNode> entries(String name) {
        return shelves.computeIfAbsent(name, unused -> new ConcurrentHashMap<>());
    }

    @Override
    public void accept(String key, byte @Nullable [] value) {
        int cut = key.indexOf('\0');
        entries(key.substring(0, cut))
                .compute(
                        key.substring(cut + 1),
                        (unused, before) -> value == null
                                ? null
                                : Wire.decode(value, Wire.Shelved.class).value());
    }

    Shelf shelf(String name) {
        Map<String, JsonNode> entries = entries(name);
        return new Shelf() {
            @Override
            public Map<String, JsonNode> all() {
                return new TreeMap<>(entries);
            }

            @Override
            public Optional<JsonNode> get(String key) {
                return Optional.ofNullable(entries.get(key));
            }

            @Override
            public CompletableFuture<Void> put(String key, @Nullable JsonNode value) {
                return sender.send(
                                partition.topic(),
                                partition.partition(),
                                name + '\0' + key,
                                value == null ? null : Wire.encode(new Wire.Shelved(value)))
                        .thenCompose(place -> Futures.limited(
                                tail.reach(Map.of(partition, place.offset() + 1)),
                                "The change is stored, but could not be read back from Kafka."));
            }
        };
    }
}
