package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.LongDeserializer;
import org.apache.kafka.common.serialization.LongSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.cli.backup.copy.BackupManifest;
import org.ropetwin.cli.backup.copy.BackupWriter;
import org.ropetwin.cli.backup.copy.Cut;

/** Cuts of a Kafka whose segments roll and are compacted all the time, amid transactions. {@code -Dropetwin.cuts=50} restores more. */
class KafkaCutTest {
    private static final int CUTS = Integer.getInteger("ropetwin.cuts", 1);
    private static final long ABORTED = -1;
    private static final int KEYS = 10;
    private static final TopicPartition TRIMMED = new TopicPartition("trimmed", 0);
    private static final TopicPartition COMPACTED = new TopicPartition("compacted", 0);

    private final AtomicLong committed = new AtomicLong();
    private final AtomicBoolean stopping = new AtomicBoolean();

    @Test
    void holdsEachTransactionWholeOrNotAtAll(@TempDir Path folder) throws Exception {
        Map<Path, Long> committedBefore = new LinkedHashMap<>();
        try (DataFolder data = DataFolder.open(folder.resolve("data"));
                EmbeddedKafka kafka = EmbeddedKafka.start(data, false);
                Admin admin = Admin.create(client(kafka))) {
            data.instance();
            makeTopics(admin);
            CompletableFuture<Void> writing =
                    CompletableFuture.runAsync(() -> write(kafka, admin), work -> new Thread(work).start());
            try {
                await().atMost(Served.PATIENCE)
                        .failFast(writing::isDone)
                        .ignoreExceptions()
                        .until(() -> committed.get() > 3 * KEYS
                                && Files.readString(data.root().resolve("kafka/cleaner-offset-checkpoint"))
                                        .contains(COMPACTED.topic()));
                for (int number = 1; number <= 10 * CUTS; number++) {
                    long before = committed.get();
                    Path links = folder.resolve("cut-" + number);
                    Path zip = folder.resolve(number + ".zip");
                    Cut cut = kafka.cut(data.root(), links);
                    // Kafka moves on before the cut is copied.
                    await().atMost(Served.PATIENCE)
                            .pollInterval(Duration.ofMillis(5))
                            .until(() -> committed.get() > before + 2);
                    assertThat(new BackupWriter(zip, "test")
                                    .write(data.root(), links, cut, BackupManifest.after(cut, data.root()))
                                    .faults())
                            .isEmpty();
                    if (number % 10 == 0) {
                        committedBefore.put(zip, before);
                    }
                }
            } finally {
                stopping.set(true);
                writing.join();
            }
        }
        for (Map.Entry<Path, Long> backup : committedBefore.entrySet()) {
            verify(backup.getKey(), backup.getValue());
        }
    }

    private static void makeTopics(Admin admin) throws ExecutionException, InterruptedException {
        admin.createTopics(List.of(
                        new NewTopic(TRIMMED.topic(), 1, (short) 1).configs(Map.of("segment.ms", "100")),
                        new NewTopic(COMPACTED.topic(), 1, (short) 1)
                                .configs(Map.of(
                                        "segment.ms",
                                        "30",
                                        "cleanup.policy",
                                        "compact",
                                        "min.cleanable.dirty.ratio",
                                        "0"))))
                .all()
                .get();
        admin.incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.BROKER, ""),
                        List.of(new AlterConfigOp(
                                new ConfigEntry("log.cleaner.backoff.ms", "20"), AlterConfigOp.OpType.SET))))
                .all()
                .get();
    }

    /** Each number goes to both topics in one transaction, and each third follows one that is aborted. */
    private void write(EmbeddedKafka kafka, Admin admin) {
        try (KafkaProducer<Long, Long> producer = producer(kafka)) {
            for (long number = 1; !stopping.get(); number++) {
                if (number % 3 == 0) {
                    begin(producer, number % KEYS, ABORTED);
                    producer.abortTransaction();
                }
                long offset = begin(producer, number % KEYS, number);
                producer.commitTransaction();
                committed.set(number);
                if (number % KEYS == 0) {
                    admin.deleteRecords(Map.of(TRIMMED, RecordsToDelete.beforeOffset(offset)))
                            .all()
                            .get();
                }
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static long begin(KafkaProducer<Long, Long> producer, long key, long value)
            throws ExecutionException, InterruptedException {
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(COMPACTED.topic(), key, value)).get();
        return producer.send(new ProducerRecord<>(TRIMMED.topic(), key, value))
                .get()
                .offset();
    }

    private static void verify(Path zip, long committedBefore) throws IOException {
        Path restored = Path.of(zip + "-restored");
        Run.ropetwin("restore", zip, "--data", restored, "--json").json();
        try (DataFolder data = DataFolder.open(restored);
                EmbeddedKafka kafka = EmbeddedKafka.start(data, false)) {
            // That ends the transaction that was open.
            producer(kafka).close();
            List<Long> events = read(kafka, TRIMMED);
            long last = events.get(events.size() - 1);
            assertThat(last).isGreaterThanOrEqualTo(committedBefore);
            assertThat(events)
                    .isEqualTo(
                            LongStream.rangeClosed(events.get(0), last).boxed().toList());
            assertThat(read(kafka, COMPACTED))
                    .doesNotContain(ABORTED)
                    .doesNotHaveDuplicates()
                    .endsWith(LongStream.rangeClosed(last - KEYS + 1, last)
                            .boxed()
                            .toArray(Long[]::new));
        }
    }

    /** To the log's very end, which a transaction that hung would not let it reach. */
    private static List<Long> read(EmbeddedKafka kafka, TopicPartition partition) {
        Map<String, Object> settings = client(kafka);
        settings.putAll(Map.of("auto.offset.reset", "earliest", "fetch.max.wait.ms", "20"));
        long end;
        try (var all = new KafkaConsumer<>(settings, new LongDeserializer(), new LongDeserializer())) {
            end = all.endOffsets(List.of(partition)).get(partition);
        }
        settings.put("isolation.level", "read_committed");
        List<Long> values = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(settings, new LongDeserializer(), new LongDeserializer())) {
            consumer.assign(List.of(partition));
            await().atMost(Duration.ofSeconds(30)).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> values.add(record.value()));
                return consumer.position(partition) >= end;
            });
        }
        return values;
    }

    private static KafkaProducer<Long, Long> producer(EmbeddedKafka kafka) {
        Map<String, Object> settings = client(kafka);
        settings.putAll(Map.of("transactional.id", "writer", "linger.ms", "0", "retry.backoff.ms", "5"));
        KafkaProducer<Long, Long> producer = new KafkaProducer<>(settings, new LongSerializer(), new LongSerializer());
        producer.initTransactions();
        return producer;
    }

    private static Map<String, Object> client(EmbeddedKafka kafka) {
        Map<String, Object> settings = new HashMap<>(kafka.client());
        settings.put("enable.metrics.push", "false");
        return settings;
    }
}
