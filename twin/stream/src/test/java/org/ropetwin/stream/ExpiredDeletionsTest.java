package org.ropetwin.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.Offsets;
import org.ropetwin.stream.kafka.StoreNames;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.state.RocksSettings;
import org.ropetwin.stream.state.StoreClients;

/** A plain table on the twins' changelog, with a real Kafka's cleaner, and days cut down to moments. */
class ExpiredDeletionsTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static Broker broker;

    private final String name = "fleet-" + UUID.randomUUID();
    private final StreamSettings settings =
            broker.instance(new StreamSettings.Layout(name, 1, 1, null, null).withArchive(), "one", 1);
    private final Admin admin = Admin.create(settings.common());
    private final Topics topics = Topics.prepare(admin, settings.layout());
    private final TopicPartition changelog = new TopicPartition(name + "-twins-changelog", 0);
    private final KafkaProducer<String, byte[]> producer = settings.producer(Map.of());
    private final List<Long> restoredFrom = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws Exception {
        broker = new Broker(folder, Map.of("log.cleaner.backoff.ms", "100"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @AfterEach
    void closeClients() {
        producer.close();
        admin.close();
    }

    private KafkaStreams start(String instance, Duration trusted) {
        Path folder = settings.state().resolve(instance);
        Properties properties = new Properties();
        properties.putAll(settings.common());
        properties.putAll(Map.of(
                "application.id",
                name,
                "group.instance.id",
                "one",
                "state.dir",
                folder.toString(),
                "processing.guarantee",
                "exactly_once_v2",
                "enable.transactional.statestores",
                true,
                "rocksdb.config.setter",
                RocksSettings.class,
                "restore.consumer.fetch.max.wait.ms",
                50));
        StreamsBuilder builder = new StreamsBuilder();
        builder.table(
                topics.events(), Consumed.with(Serdes.String(), Serdes.ByteArray()), Materialized.as(StoreNames.TWINS));
        KafkaStreams streams =
                new KafkaStreams(builder.build(), properties, new StoreClients(folder, trusted, Clock.systemUTC()));
        streams.setGlobalStateRestoreListener(new StateRestoreListener() {
            @Override
            public void onRestoreStart(TopicPartition partition, String store, long from, long end) {
                restoredFrom.add(from);
            }

            @Override
            public void onBatchRestored(TopicPartition partition, String store, long end, long count) {}

            @Override
            public void onRestoreEnd(TopicPartition partition, String store, long count) {}
        });
        restoredFrom.clear();
        streams.start();
        return streams;
    }

    private static void stop(KafkaStreams streams) {
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    private void write(String key, byte @Nullable [] value) {
        long offset = Futures.await(producer.send(new ProducerRecord<>(topics.events(), key, value)))
                .offset();
        await().atMost(PATIENCE)
                .until(() -> new Offsets(admin).done(name).values().stream().anyMatch(done -> done > offset));
    }

    private List<String> keysOnReturn(String instance, Duration trusted) {
        KafkaStreams streams = start(instance, trusted);
        try {
            write("kept", new byte[1]);
            await().atMost(PATIENCE).until(() -> streams.state() == KafkaStreams.State.RUNNING);
            List<String> keys = new ArrayList<>();
            try (KeyValueIterator<String, byte[]> all = streams.store(StoreQueryParameters.fromNameAndType(
                            StoreNames.TWINS, QueryableStoreTypes.<String, byte[]>keyValueStore()))
                    .all()) {
                all.forEachRemaining(entry -> keys.add(entry.key));
            }
            return keys;
        } finally {
            stop(streams);
        }
    }

    private List<String> keysInChangelog() {
        try (KafkaConsumer<String, byte[]> consumer = settings.consumer(Map.of("fetch.max.wait.ms", 10))) {
            consumer.assign(List.of(changelog));
            long end = consumer.endOffsets(List.of(changelog)).getOrDefault(changelog, 0L);
            List<String> keys = new ArrayList<>();
            while (consumer.position(changelog) < end) {
                consumer.poll(Duration.ofMillis(20)).forEach(record -> keys.add(record.key()));
            }
            return keys;
        }
    }

    private void hurryTheCleaner() {
        List<AlterConfigOp> changes = Stream.of("max.compaction.lag.ms", "delete.retention.ms")
                .map(key -> new AlterConfigOp(new ConfigEntry(key, "1"), AlterConfigOp.OpType.SET))
                .toList();
        Futures.await(admin.incrementalAlterConfigs(
                        Map.of(new ConfigResource(ConfigResource.Type.TOPIC, changelog.topic()), changes))
                .all());
    }

    @Test
    void aStoreThatMissedADeletionIsReadBackAnew() {
        KafkaStreams first = start("guarded", Topics.STORES_TRUSTED);
        write("archived", new byte[1]);
        stop(first);
        assertThat(keysOnReturn("trusting", Topics.STORES_TRUSTED)).containsExactly("archived", "kept");

        KafkaStreams other = start("other", Topics.STORES_TRUSTED);
        write("archived", null);
        hurryTheCleaner();
        await().atMost(PATIENCE).until(() -> {
            write("kept", new byte[1]);
            return !keysInChangelog().contains("archived");
        });
        stop(other);

        assertThat(keysOnReturn("guarded", Duration.ZERO)).containsExactly("kept");
        assertThat(keysOnReturn("trusting", Topics.STORES_TRUSTED))
                .as("what the guard is there to prevent")
                .contains("archived");
    }

    @Test
    void aStoreThatMissedNothingOrOnlyNewRecordsIsKept() throws IOException {
        assertThat(keysOnReturn("idle", Duration.ZERO)).containsExactly("kept");
        assertThat(keysOnReturn("idle", Duration.ZERO)).containsExactly("kept");
        assertThat(restoredFrom).isNotEmpty().doesNotContain(0L);

        KafkaStreams other = start("other", Topics.STORES_TRUSTED);
        write("newer", new byte[1]);
        stop(other);
        // As if it had been begun long ago, so that only its offset speaks for it.
        Files.delete(settings.state().resolve("idle").resolve("begun-" + changelog));
        assertThat(keysOnReturn("idle", Topics.STORES_TRUSTED)).containsExactly("kept", "newer");
        assertThat(restoredFrom).isNotEmpty().doesNotContain(0L);
    }
}
