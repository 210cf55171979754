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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Json;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.question.Question;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.Offsets;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.StreamSettings.Layout;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.log.LogTrimmer;

/** On a real Kafka. Where a test must decide how far a group has come, it sets the group's offset. */
class LogTrimmerTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration WEEK = Duration.ofDays(7);

    private static Broker broker;
    private static Path logs;

    private final String name = "fleet-" + UUID.randomUUID();
    private final StreamSettings usual = instance(null, WEEK, 1);
    private final Admin admin = Admin.create(usual.common());
    private final Offsets offsets = new Offsets(admin);
    private final Topics topics = Topics.prepare(admin, usual.layout());
    private final TopicPartition log = new TopicPartition(topics.events(), 0);
    private final SteppingClock clock = new SteppingClock();

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws Exception {
        logs = folder.resolve("kafka");
        broker = new Broker(
                folder,
                Map.of(
                        "log.initial.task.delay.ms", "0",
                        "log.retention.check.interval.ms", "200",
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "allow.everyone.if.no.acl.found", "true"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @AfterEach
    void closeAdmin() {
        admin.close();
    }

    private StreamSettings instance(@Nullable Duration keep, @Nullable Duration keepNew, int threads) {
        return broker.instance(new Layout(name, 1, 1, keep, null, keepNew, true), "with-" + threads, threads);
    }

    /** An instance that runs no twins, and so trims nothing itself. */
    private KafkaFleet onlooker() {
        return KafkaFleet.start(instance(null, WEEK, 0), clock, new SimpleMeterRegistry());
    }

    private LogTrimmer trimmer(KafkaFleet fleet, StreamSettings settings, String... readers) {
        return new LogTrimmer(settings, admin, topics, fleet.table(LogTrimmer.TABLE), () -> Set.of(readers), clock);
    }

    private void append(int... daysAgo) {
        try (KafkaProducer<String, byte[]> producer = usual.producer(Map.of("linger.ms", 0))) {
            for (int days : daysAgo) {
                long arrived = clock.millis() - Duration.ofDays(days).toMillis();
                Futures.await(producer.send(new ProducerRecord<>(log.topic(), 0, arrived, "a", new byte[1])));
            }
        }
    }

    private void hasTaken(String group, long offset) {
        Futures.await(admin.alterConsumerGroupOffsets(group, Map.of(log, new OffsetAndMetadata(offset)))
                .all());
    }

    private long start() {
        return offsets.starts(List.of(log)).getOrDefault(log, -1L);
    }

    private long startAfter(LogTrimmer trimmer) {
        trimmer.run();
        return start();
    }

    @Test
    void onlyEventsThatAreBothOldAndAppliedGo() {
        try (KafkaFleet fleet = onlooker()) {
            append(400, 300, 200, 8, 6, 0);
            LogTrimmer trimmer = trimmer(fleet, usual);
            assertThat(startAfter(trimmer)).isZero();
            hasTaken(name, 2);
            assertThat(startAfter(trimmer)).isEqualTo(2);
            hasTaken(name, 6);
            assertThat(startAfter(trimmer)).isEqualTo(4);
            assertThat(offsets.lag("a-new-follower", List.of(log))).isEqualTo(2);
            clock.advance(Duration.ofDays(8));
            assertThat(startAfter(trimmer)).isEqualTo(6);
        }
    }

    @Test
    void aLogFromAnOlderReleaseIsKeptUnlessATimeIsSet() throws Exception {
        append(400, 100, 8);
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, log.topic());
        AlterConfigOp byAge =
                new AlterConfigOp(new ConfigEntry("retention.ms", "999999999999"), AlterConfigOp.OpType.SET);
        admin.incrementalAlterConfigs(Map.of(topic, List.of(byAge))).all().get();
        hasTaken(name, 3);
        try (KafkaFleet fleet = onlooker()) {
            assertThat(startAfter(trimmer(fleet, usual))).isZero();
            Duration set = Duration.ofDays(90);
            assertThat(startAfter(trimmer(fleet, instance(set, set, 1)))).isEqualTo(2);
        }
        assertThat(admin.describeConfigs(List.of(topic)).all().get().values())
                .extracting(config -> config.get("retention.ms").value())
                .containsExactly("-1");
    }

    @Test
    void aFollowerOnAnotherInstanceHoldsTheLogUntilItHasBeenGoneForAMonth() {
        try (KafkaFleet fleet = onlooker()) {
            append(30, 20, 10);
            hasTaken(name, 3);
            LogTrimmer elsewhere = trimmer(fleet, instance(null, WEEK, 0), "mirror");
            elsewhere.run();
            LogTrimmer trimmer = trimmer(fleet, usual);
            assertThat(startAfter(trimmer)).isZero();
            hasTaken("mirror", 1);
            clock.advance(Duration.ofDays(100));
            elsewhere.run();
            clock.advance(Duration.ofDays(29));
            assertThat(startAfter(trimmer)).isEqualTo(1);

            clock.advance(Duration.ofDays(100));
            LogTrimmer afterAnOutage = trimmer(fleet, usual);
            assertThat(startAfter(afterAnOutage)).isEqualTo(1);
            clock.advance(Duration.ofDays(2));
            assertThat(startAfter(afterAnOutage)).isEqualTo(3);
        }
    }

    @Test
    void withoutTheRightToDeleteItGoesOnAndTrimsOnceItHasIt() {
        ResourcePattern topic = new ResourcePattern(ResourceType.TOPIC, log.topic(), PatternType.LITERAL);
        AclBinding all =
                new AclBinding(topic, new AccessControlEntry("User:*", "*", AclOperation.ALL, AclPermissionType.ALLOW));
        AclBinding denied = new AclBinding(
                topic, new AccessControlEntry("User:*", "*", AclOperation.DELETE, AclPermissionType.DENY));
        Futures.await(admin.createAcls(List.of(all, denied)).all());
        await().until(() -> admin.describeAcls(denied.toFilter()).values().get().size() == 1);
        try (KafkaFleet fleet = onlooker()) {
            append(30);
            hasTaken(name, 1);
            LogTrimmer trimmer = trimmer(fleet, usual);
            assertThat(startAfter(trimmer)).isZero();
            Futures.await(admin.deleteAcls(List.of(denied.toFilter())).all());
            await().until(() -> startAfter(trimmer) == 1);
        }
    }

    @Test
    void theDiskIsFreedOnceTheFollowerHasAllAndTheTwinsAreRebuiltWithoutTheLog() throws IOException {
        StreamSettings settings = instance(Duration.ZERO, Duration.ZERO, 1);
        Path firstSegment = logs.resolve(log.toString()).resolve("0".repeat(20) + ".log");
        List<Follower.AssetReadings> mirrored = new CopyOnWriteArrayList<>();
        JsonNode before;
        try (KafkaFleet fleet = KafkaFleet.start(settings, Clock.systemUTC(), new SimpleMeterRegistry())) {
            Fleet.Subscription failing = fleet.follow("mirror", Set.of(Follower.Feed.READINGS), batch -> {
                throw new IOException("away");
            });
            fleet.submit("a", Ropes.definition("a")).join();
            fleet.record("a", Ropes.hour(0)).join();
            fleet.submit("a", Event.Statement.barrier()).join();
            before = samples(fleet);
            await().atMost(PATIENCE)
                    .until(() -> fleet.table(LogTrimmer.TABLE).all().size() == 2);
            failing.close();

            fleet.follow("mirror", Set.of(Follower.Feed.READINGS), batch -> mirrored.addAll(batch.readings()));
            await().atMost(PATIENCE).until(() -> {
                fleet.submit("a", Event.Statement.barrier()).join();
                return !Files.exists(firstSegment);
            });
            assertThat(mirrored).hasSize(1);
        }
        Utils.delete(settings.state().toFile());
        Futures.await(admin.deleteConsumerGroups(List.of(name)).all());
        try (KafkaFleet fleet = KafkaFleet.start(settings, Clock.systemUTC(), new SimpleMeterRegistry())) {
            assertThat(samples(fleet)).isEqualTo(before);
            assertThat(before.toString())
                    .contains(String.valueOf(Ropes.hour(0).samples().values()[0]));
        }
    }

    private static JsonNode samples(KafkaFleet fleet) {
        return Json.tree(fleet.ask("a", Question.of(Question.Kind.SAMPLES, "channel", "T"))
                .join());
    }
}
