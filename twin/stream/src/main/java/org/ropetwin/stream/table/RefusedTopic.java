package org.ropetwin.stream.table;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.kafka.VersionedJson;

/**
 * Refused messages, in a topic of their own. A faulty logger can send millions, so memory holds only a count by asset
 * for each run of offsets, and a page is read from the runs that have something for it.
 */
public final class RefusedTopic implements Refusals, AutoCloseable {
    private static final int RUN = 1_024;

    /** The part of a refusal that counting needs. */
    record Owner(@Nullable String asset) {}

    private final StreamSettings settings;
    private final TopicPartition partition;
    private final SharedProducer producer;

    /** By a run's first offset, then by asset, with "" for none. */
    private final NavigableMap<Long, Map<String, Integer>> counts = new TreeMap<>();

    /** By id, the offset of its removal. */
    private final Map<String, Long> removed = new HashMap<>();

    private @Nullable KafkaConsumer<String, byte[]> consumer;
    private long counted;

    public RefusedTopic(StreamSettings settings, Topics topics, SharedProducer producer) {
        this.settings = settings;
        this.producer = producer;
        partition = new TopicPartition(topics.refused(), 0);
    }

    @Override
    public CompletableFuture<Void> add(Refusal refusal) {
        return producer.send(partition.topic(), 0, refusal.id(), VersionedJson.encode(refusal))
                .thenAccept(place -> {});
    }

    @Override
    public CompletableFuture<Void> remove(String id) {
        return producer.send(partition.topic(), 0, id, null).thenAccept(place -> {});
    }

    @Override
    public synchronized Page list(@Nullable String asset, @Nullable String next, int limit) {
        if (next != null && !next.matches("\\d{1,18}")) {
            throw new BadInputException("next: give the value that the page before ended with.");
        }
        try {
            count();
            return page(asset, next == null ? counted : Math.min(counted, Long.parseLong(next)), limit);
        } catch (KafkaException e) {
            counts.clear();
            counted = 0;
            throw Futures.unavailable(e);
        }
    }

    private Page page(@Nullable String asset, long before, int limit) {
        long total = counts.values().stream().mapToLong(run -> size(run, asset)).sum();
        List<Refusal> found = new ArrayList<>();
        for (var run : counts.headMap(before, false).descendingMap().entrySet()) {
            if (size(run.getValue(), asset) == 0) {
                continue;
            }
            NavigableMap<Long, byte[]> waiting = new TreeMap<>();
            read(run.getKey(), Math.min(before, run.getKey() + RUN), record -> {
                if (waits(record) && (asset == null || asset.equals(owner(record)))) {
                    waiting.put(record.offset(), record.value());
                }
            });
            for (var entry : waiting.descendingMap().entrySet()) {
                if (found.size() >= limit) {
                    return new Page(total, found, String.valueOf(entry.getKey() + 1));
                }
                found.add(VersionedJson.decode(entry.getValue(), Refusal.class));
            }
        }
        return new Page(total, found, null);
    }

    private static long size(Map<String, Integer> run, @Nullable String asset) {
        return asset == null ? run.values().stream().mapToLong(count -> count).sum() : run.getOrDefault(asset, 0);
    }

    /** Counts what is new. A removal does not say where its message is, so it starts the count over, as expiry does. */
    private void count() {
        long first = consumer().beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
        long end = consumer().endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        boolean[] again = {!counts.isEmpty() && counts.firstKey() + RUN <= first};
        read(Math.max(first, counted), end, record -> {
            if (record.value() == null) {
                again[0] |= removed.merge(record.key(), record.offset(), Math::max) == record.offset();
            }
            tally(record);
        });
        if (again[0]) {
            counts.clear();
            removed.values().removeIf(offset -> offset < first);
            read(first, end, this::tally);
        }
        counted = end;
    }

    private void tally(ConsumerRecord<String, byte[]> record) {
        if (waits(record)) {
            counts.computeIfAbsent(record.offset() / RUN * RUN, run -> new HashMap<>())
                    .merge(owner(record), 1, Integer::sum);
        }
    }

    private boolean waits(ConsumerRecord<String, byte[]> record) {
        return record.value() != null && record.offset() > removed.getOrDefault(record.key(), -1L);
    }

    private static String owner(ConsumerRecord<String, byte[]> record) {
        String asset = VersionedJson.decode(record.value(), Owner.class).asset();
        return asset == null ? "" : asset;
    }

    private void read(long from, long to, Consumer<ConsumerRecord<String, byte[]>> reader) {
        KafkaConsumer<String, byte[]> source = consumer();
        source.seek(partition, from);
        long lastProgress = System.nanoTime();
        for (long position = from; position < to; ) {
            for (ConsumerRecord<String, byte[]> record : source.poll(Duration.ofMillis(100))) {
                if (record.offset() < to) {
                    reader.accept(record);
                }
            }
            if (source.position(partition) > position) {
                position = source.position(partition);
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > Futures.PATIENCE.toNanos()) {
                throw new TimeoutException("the refused messages could not be read");
            }
        }
    }

    private KafkaConsumer<String, byte[]> consumer() {
        if (consumer == null) {
            consumer = settings.consumer(
                    Map.of("fetch.max.wait.ms", 10, "default.api.timeout.ms", (int) Futures.PATIENCE.toMillis()));
            consumer.assign(List.of(partition));
        }
        return consumer;
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
