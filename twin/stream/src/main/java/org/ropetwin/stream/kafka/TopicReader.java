package org.ropetwin.stream.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.NewerFormatException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads, on one thread, the topics that every instance reads in full. */
public final class TopicReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);

    public interface Handler extends BiConsumer<String, byte @Nullable []> {}

    private record Wait(Map<TopicPartition, Long> ends, CompletableFuture<Void> reached) {}

    private final KafkaConsumer<String, byte[]> consumer;
    private final Consumer<RuntimeException> fatal;
    private final Map<String, Handler> handlers = new HashMap<>();
    private final Map<TopicPartition, Long> starts = new HashMap<>();
    private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
    private final Queue<Wait> waits = new ConcurrentLinkedQueue<>();
    private final Thread thread = Futures.threads("topic-reader").newThread(this::run);
    private volatile boolean closed;

    public TopicReader(StreamSettings settings, Consumer<RuntimeException> fatal) {
        consumer = settings.consumer(Map.of());
        this.fatal = fatal;
    }

    public void read(TopicPartition partition, long from, Handler handler) {
        handlers.put(partition.topic(), handler);
        starts.put(partition, from);
        positions.put(partition, from);
    }

    public void start() {
        consumer.assign(starts.keySet());
        starts.forEach(consumer::seek);
        thread.start();
    }

    /** Completes once all before these offsets has been read. */
    public CompletableFuture<Void> reach(Map<TopicPartition, Long> ends) {
        Wait wait = new Wait(ends, new CompletableFuture<>());
        waits.add(wait);
        release();
        return wait.reached();
    }

    private void release() {
        List<Wait> over = new ArrayList<>();
        for (Wait wait : waits) {
            if (wait.reached().isDone()
                    || wait.ends().entrySet().stream()
                            .allMatch(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue())) {
                over.add(wait);
            }
        }
        for (Wait wait : over) {
            waits.remove(wait);
            wait.reached().complete(null);
        }
    }

    private void run() {
        try {
            while (!closed) {
                poll();
            }
        } catch (NewerFormatException e) {
            waits.forEach(wait -> wait.reached().completeExceptionally(e));
            fatal.accept(e);
        } finally {
            waits.forEach(wait -> wait.reached().completeExceptionally(Futures.stopping()));
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void poll() {
        try {
            consumer.poll(Duration.ofMillis(waits.isEmpty() ? 200 : 20)).forEach(this::take);
            starts.keySet().forEach(partition -> positions.put(partition, consumer.position(partition)));
            release();
        } catch (WakeupException e) {
            closed = true;
        } catch (KafkaException e) {
            LOG.warn("Cannot read from Kafka: {}", e.getMessage());
            Futures.pause(1_000);
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        try {
            handlers.getOrDefault(record.topic(), (key, value) -> {}).accept(record.key(), record.value());
        } catch (NewerFormatException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.warn(
                    "Passed over record {} of {}-{}: {}",
                    record.offset(),
                    record.topic(),
                    record.partition(),
                    e.toString());
        }
    }

    @Override
    public void close() {
        if (thread.getState() == Thread.State.NEW) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            return;
        }
        closed = true;
        consumer.wakeup();
        Futures.join(thread);
    }
}
