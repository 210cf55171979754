package org.ropetwin.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Json;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.question.Question;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;

/** What years do to the stores and the topics, on a real Kafka. */
class LastingStorageTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static Broker broker;

    private final String name = "fleet-" + UUID.randomUUID();
    private final StreamSettings settings = broker.instance(name, "one", 1);

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws Exception {
        broker = new Broker(folder);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private KafkaFleet start() {
        return KafkaFleet.start(settings, Clock.systemUTC(), new SimpleMeterRegistry());
    }

    private static JsonNode samples(KafkaFleet fleet) {
        return Json.tree(fleet.ask("a", Question.of(Question.Kind.SAMPLES, "channel", "T"))
                .join());
    }

    private JsonNode fill() {
        try (KafkaFleet fleet = start()) {
            fleet.submit("a", Ropes.definition("a")).join();
            fleet.record("a", Ropes.hour(0)).join();
            fleet.record("a", Ropes.hour(1)).join();
            fleet.submit("a", Event.Statement.barrier()).join();
            JsonNode samples = samples(fleet);
            assertThat(samples.toString())
                    .contains(String.valueOf(Ropes.hour(0).samples().values()[0]));
            return samples;
        }
    }

    private List<Path> stored(String pattern) throws IOException {
        try (Stream<Path> all = Files.walk(settings.state())) {
            List<Path> files = all.filter(file -> file.getFileName().toString().matches(pattern))
                    .toList();
            assertThat(files).isNotEmpty();
            return files;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".*\\.sst", "CURRENT", "MANIFEST.*"})
    void storesWithATruncatedFileAreRebuiltAtTheStart(String pattern) throws IOException {
        JsonNode before = fill();
        for (Path file : stored(pattern)) {
            byte[] whole = Files.readAllBytes(file);
            Files.write(file, Arrays.copyOf(whole, whole.length / 2));
        }
        try (KafkaFleet fleet = start()) {
            assertThat(samples(fleet)).isEqualTo(before);
        }
    }

    @Test
    void damageThatShowsOnlyInUseIsNamedAndCuredByTheNextStart() throws IOException {
        JsonNode before = fill();
        for (Path file : stored(".*\\.sst")) {
            // The first block of data, of a table that is too large to be a store's offsets.
            byte[] bytes = Files.readAllBytes(file);
            bytes[10] ^= (byte) (bytes.length > 10_000 ? 0xff : 0);
            Files.write(file, bytes);
        }
        try (KafkaFleet fleet = start()) {
            assertThat(fleet.failure())
                    .failsWithin(PATIENCE)
                    .withThrowableThat()
                    .withMessageContainingAll(settings.state().toString(), "is damaged", "Start the service again");
        }
        try (KafkaFleet fleet = start()) {
            assertThat(samples(fleet)).isEqualTo(before);
        }
    }

    @Test
    void anOlderChangelogComesToShedWhatIsArchivedAndToForgetDeletions() throws Exception {
        String changelog = name + "-twins-changelog";
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, changelog);
        try (Admin admin = Admin.create(settings.common())) {
            admin.createTopics(List.of(new NewTopic(changelog, 2, (short) 1)
                            .configs(Map.of(
                                    "cleanup.policy",
                                    "compact",
                                    "segment.bytes",
                                    "33554432",
                                    "delete.retention.ms",
                                    "3153600000000"))))
                    .all()
                    .get();
            await().atMost(PATIENCE)
                    .until(() -> admin.listTopics().names().get().contains(changelog));

            Topics.prepare(admin, settings.layout().withArchive());
            // As an instance that only takes readings may be set up.
            Topics.prepare(admin, settings.layout());

            await().atMost(PATIENCE).untilAsserted(() -> {
                var config = admin.describeConfigs(List.of(topic)).all().get().get(topic);
                assertThat(Duration.ofMillis(
                                Long.parseLong(config.get("delete.retention.ms").value())))
                        .isGreaterThan(Topics.STORES_TRUSTED)
                        .isLessThanOrEqualTo(Duration.ofDays(14));
                assertThat(config.get("max.compaction.lag.ms").value()).isEqualTo("604800000");
                assertThat(config.get("segment.bytes").value()).isEqualTo("1073741824");
            });
        }
    }
}
