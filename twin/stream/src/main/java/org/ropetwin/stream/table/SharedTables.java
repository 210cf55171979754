package org.ropetwin.stream.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.TopicReader;
import org.ropetwin.stream.kafka.VersionedJson;

/** Every shared table, in one compacted topic. A key there is the table's name, a NUL and the entry's key. */
public final class SharedTables implements TopicReader.Handler {
    private final TopicPartition partition;
    private final SharedProducer producer;
    private final TopicReader reader;
    private final Map<String, Map<String, JsonNode>> tables = new ConcurrentHashMap<>();
    private final Map<String, BiConsumer<String, @Nullable JsonNode>> listeners = new ConcurrentHashMap<>();

    public SharedTables(TopicPartition partition, SharedProducer producer, TopicReader reader) {
        this.partition = partition;
        this.producer = producer;
        this.reader = reader;
    }

    private Map<String, JsonNode> entries(String name) {
        return tables.computeIfAbsent(name, unused -> new ConcurrentHashMap<>());
    }

    @Override
    public void accept(String key, byte @Nullable [] value) {
        int cut = key.indexOf('\0');
        String name = key.substring(0, cut);
        String entry = key.substring(cut + 1);
        JsonNode now = value == null
                ? null
                : VersionedJson.decode(value, VersionedJson.TableValue.class).value();
        entries(name).compute(entry, (unused, before) -> now);
        listeners.getOrDefault(name, (unused, ignored) -> {}).accept(entry, now);
    }

    /** Tells of each entry of a table as it is read, with null for a removal. Call it before the reader starts. */
    void listen(String name, BiConsumer<String, @Nullable JsonNode> listener) {
        listeners.put(name, listener);
    }

    public SharedTable table(String name) {
        Map<String, JsonNode> entries = entries(name);
        return new SharedTable() {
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
                return producer.send(
                                partition.topic(),
                                partition.partition(),
                                name + '\0' + key,
                                value == null ? null : VersionedJson.encode(new VersionedJson.TableValue(value)))
                        .thenCompose(place -> Futures.limited(
                                reader.reach(Map.of(partition, place.offset() + 1)),
                                "The change is stored, but could not be read back from Kafka."));
            }
        };
    }
}
