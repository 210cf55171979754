package org.ropetwin.stream.log;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.ropetwin.core.Samples;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;

/** Appends to the event log. Records carry the wall clock, so old sensor times never bring retention forward. */
public final class EventLog implements AutoCloseable {
    /** Even at 16 bytes a sample, a block stays well inside a record. */
    private static final int MOST_SAMPLES = 32_768;

    /** A twin stores a statement whole, and a refused event is kept in Base64. */
    private static final int LARGEST_STATEMENT = 400 << 10;

    /** The last event that this instance knows to be in a partition, and since when. */
    public record Mark(long offset, long millis) {}

    private final StreamSettings settings;
    private final Topics topics;
    private final String topic;
    private final SharedProducer producer;
    private final AtomicReferenceArray<Mark> marks;
    private final ExecutorService transactions = Executors.newSingleThreadExecutor(Futures.threads("transactions"));

    public EventLog(StreamSettings settings, Topics topics, SharedProducer producer) {
        this.settings = settings;
        this.topics = topics;
        this.producer = producer;
        topic = topics.events();
        marks = new AtomicReferenceArray<>(topics.partitions());
        for (int partition = 0; partition < topics.partitions(); partition++) {
            mark(partition, -1);
        }
    }

    public static long now() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000 + now.getNano() / 1_000;
    }

    public void mark(int partition, long offset) {
        marks.set(partition, new Mark(offset, System.currentTimeMillis()));
    }

    public Mark mark(int partition) {
        return marks.get(partition);
    }

    public CompletableFuture<Void> append(String asset, Event event) {
        if (event instanceof Event.Readings readings && readings.samples().size() > MOST_SAMPLES) {
            Samples samples = readings.samples();
            List<CompletableFuture<Void>> parts = new ArrayList<>();
            for (int from = 0; from < samples.size(); from += MOST_SAMPLES) {
                parts.add(append(
                        asset,
                        new Event.Readings(
                                readings.channel(),
                                samples.slice(from, Math.min(samples.size(), from + MOST_SAMPLES)))));
            }
            return CompletableFuture.allOf(parts.toArray(CompletableFuture[]::new));
        }
        try {
            return producer.send(topic, topics.partition(asset), asset, encode(event))
                    .thenAccept(place -> mark(place.partition(), place.offset()));
        } catch (BadInputException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private static byte[] encode(Event event) {
        byte[] bytes = new RecordedEvent(now(), event).encode();
        if (event instanceof Event.Statement && bytes.length > LARGEST_STATEMENT) {
            throw new BadInputException(
                    "This takes " + (bytes.length >> 10) + " KiB, and one definition or event may take "
                            + (LARGEST_STATEMENT >> 10) + " KiB. Send it in parts.");
        }
        return bytes;
    }

    /** In one transaction. */
    public CompletableFuture<Void> appendAll(Map<String, Event.Statement> statements) {
        return CompletableFuture.runAsync(
                () -> {
                    List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
                    statements.forEach((asset, statement) -> records.add(
                            new ProducerRecord<>(topic, topics.partition(asset), asset, encode(statement))));
                    commit(records);
                },
                transactions);
    }

    /** With a producer of its own each time, since Kafka forgets one that has been idle for days. */
    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send did.
    private void commit(List<ProducerRecord<String, byte[]>> records) {
        KafkaProducer<String, byte[]> producer = settings.producer(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG, topics.prefix() + "-import-" + settings.instance(),
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 10_000,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, 20_000));
        try {
            producer.initTransactions();
            producer.beginTransaction();
            records.forEach(producer::send);
            producer.commitTransaction();
        } catch (RuntimeException e) {
            throw Futures.unavailable(e);
        } finally {
            producer.close(Duration.ofSeconds(2));
        }
    }

    @Override
    public void close() {
        transactions.shutdown();
    }
}
