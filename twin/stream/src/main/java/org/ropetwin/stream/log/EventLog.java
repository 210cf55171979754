package org.ropetwin.stream.log;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.TimeoutException;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;

/** Appends to the event log. Records carry the wall clock, so old sensor times never bring retention forward. */
public final class EventLog {
    /** Even at 16 bytes a sample, a block stays well inside a record. */
    private static final int MOST_SAMPLES = 32_768;

    /** A twin stores a statement whole, and a refused event is kept in Base64. */
    private static final int LARGEST_STATEMENT = 400 << 10;

    private final StreamSettings settings;
    private final Topics topics;
    private final String topic;
    private final SharedProducer producer;
    private final Clock clock;
    private final AtomicReferenceArray<LogEnd> ends;

    public EventLog(StreamSettings settings, Topics topics, SharedProducer producer, Clock clock) {
        this.settings = settings;
        this.topics = topics;
        this.producer = producer;
        this.clock = clock;
        topic = topics.events();
        ends = new AtomicReferenceArray<>(topics.partitions());
        for (int partition = 0; partition < topics.partitions(); partition++) {
            ends.set(partition, new LogEnd(-1, clock.millis(), false));
        }
    }

    /** What Kafka gave as the partition's last offset. */
    public void foundEnd(int partition, long offset) {
        reached(partition, new LogEnd(offset, clock.millis(), false));
    }

    private void reached(int partition, LogEnd end) {
        ends.accumulateAndGet(partition, end, (known, next) -> next.offset() > known.offset() ? next : known);
    }

    public LogEnd end(int partition) {
        return ends.get(partition);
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
                                samples.slice(from, Math.min(samples.size(), from + MOST_SAMPLES)),
                                readings.upload())));
            }
            return CompletableFuture.allOf(parts.toArray(CompletableFuture[]::new));
        }
        try {
            return producer.send(topic, topics.partition(asset), asset, encode(event))
                    .thenAccept(this::stored);
        } catch (BadInputException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private void stored(RecordMetadata place) {
        reached(place.partition(), new LogEnd(place.offset(), clock.millis(), true));
    }

    private byte[] encode(Event event) {
        byte[] bytes = new RecordedEvent(Times.micros(clock.instant()), event).encode();
        if (event instanceof Event.Statement && bytes.length > LARGEST_STATEMENT) {
            throw new BadInputException(
                    "This takes " + (bytes.length >> 10) + " KiB, and one definition or event may take "
                            + (LARGEST_STATEMENT >> 10) + " KiB. Send it in parts.");
        }
        return bytes;
    }

    /** In one transaction, with a producer of its own, since Kafka forgets one that has been idle for days. Blocks. */
    void appendAll(Map<String, Event.Statement> statements) {
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        statements.forEach((asset, statement) -> records.add(
                new ProducerRecord<>(topic, topics.partition(asset), clock.millis(), asset, encode(statement))));
        KafkaProducer<String, byte[]> importer = settings.producer(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG, topics.prefix() + "-import-" + settings.instance(),
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 10_000,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, 20_000));
        try {
            importer.initTransactions();
            importer.beginTransaction();
            List<Future<RecordMetadata>> places =
                    records.stream().map(importer::send).toList();
            commit(importer);
            places.forEach(place -> stored(Futures.await(place)));
        } catch (RuntimeException e) {
            throw Futures.unavailable(e);
        } finally {
            importer.close(Duration.ofSeconds(2));
        }
    }

    /** A commit that timed out may yet succeed, and asking again is how Kafka tells. */
    private static void commit(KafkaProducer<String, byte[]> importer) {
        try {
            importer.commitTransaction();
        } catch (TimeoutException unsure) {
            importer.commitTransaction();
        }
    }
}
