package org.ropetwin.stream.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The instance's producer. It never blocks: when its buffer is full, a send fails and the caller tries again. */
public final class SharedProducer implements AutoCloseable {
    private final KafkaProducer<String, byte[]> producer;
    private final Clock clock;
    private final KafkaClientMetrics metrics;

    public SharedProducer(StreamSettings settings, Clock clock) {
        this.clock = clock;
        producer = settings.producer(Map.of(
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                0,
                ProducerConfig.METADATA_MAX_IDLE_CONFIG,
                Duration.ofDays(36_500).toMillis(),
                ProducerConfig.BUFFER_MEMORY_CONFIG,
                64 << 20,
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 << 10,
                ProducerConfig.LINGER_MS_CONFIG,
                10,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                10_000,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                (int) Futures.PATIENCE.toMillis()));
        metrics = new KafkaClientMetrics(producer);
    }

    public void bindTo(MeterRegistry meters) {
        metrics.bindTo(meters);
    }

    /** Waits until the producer knows where the topics are, which it could not do later without blocking. */
    public void meet(List<String> topics) {
        long deadline = System.nanoTime() + Futures.PATIENCE.toNanos();
        while (topics.stream().filter(topic -> !known(topic)).count() > 0) {
            if (System.nanoTime() > deadline) {
                throw Futures.unavailable(new TimeoutException("no broker leads the topics " + topics));
            }
            Futures.pause(10);
        }
    }

    private boolean known(String topic) {
        try {
            return !producer.partitionsFor(topic).isEmpty();
        } catch (TimeoutException notYet) {
            return false;
        }
    }

    /** Completes, on the producer's thread, once every replica in step has the record. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<RecordMetadata> send(String topic, int partition, String key, byte @Nullable [] value) {
        CompletableFuture<RecordMetadata> stored = new CompletableFuture<>();
        try {
            producer.send(new ProducerRecord<>(topic, partition, clock.millis(), key, value), (place, failure) -> {
                if (failure == null) {
                    stored.complete(place);
                } else {
                    stored.completeExceptionally(Futures.unavailable(failure));
                }
            });
        } catch (RuntimeException e) {
            stored.completeExceptionally(Futures.unavailable(e));
        }
        return stored;
    }

    @Override
    public void close() {
        metrics.close();
        producer.close(Duration.ofSeconds(5));
    }
}
