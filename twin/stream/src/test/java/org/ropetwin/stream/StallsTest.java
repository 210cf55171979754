package org.ropetwin.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.stream.health.StallProbe;
import org.ropetwin.stream.health.StallProbe.Stall;
import org.ropetwin.stream.health.TwinsWatch;
import org.ropetwin.stream.kafka.Offsets;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;

/** On a real Kafka. Where a test must decide when the twins' group moves, a plain consumer is its member. */
class StallsTest {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final int LOOKS = 3;

    private static Broker broker;

    private final StreamSettings settings = broker.instance("fleet-" + UUID.randomUUID(), "one", 1);
    private final Admin admin = Admin.create(settings.common());
    private final Topics topics = Topics.prepare(admin, settings.layout());
    private final TopicPartition events = new TopicPartition(topics.events(), 0);
    private final StallProbe probe = new StallProbe(settings, new Offsets(admin), topics, Map::of, LOOKS);

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws Exception {
        broker = new Broker(folder);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @AfterEach
    void stop() {
        admin.close();
    }

    @Test
    void aLookThatThrowsDoesNotEndTheWatch() {
        AtomicInteger looks = new AtomicInteger();
        TwinsWatch watch = new TwinsWatch(probe, () -> {
            if (looks.incrementAndGet() == 1) {
                throw new IllegalStateException("a summary cannot be read");
            }
            return 1;
        });
        ScheduledExecutorService schedule = Executors.newSingleThreadScheduledExecutor();
        try {
            var unused = schedule.scheduleWithFixedDelay(watch, 0, 20, TimeUnit.MILLISECONDS);
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(watch.troubles())
                            .extracting(Trouble::kind)
                            .contains(Trouble.Kind.TWINS_FAILED));
        } finally {
            schedule.shutdownNow();
        }
    }

    private KafkaConsumer<String, byte[]> member() {
        KafkaConsumer<String, byte[]> member =
                settings.consumer(Map.of("group.id", topics.prefix(), "fetch.max.wait.ms", 20));
        member.subscribe(List.of(topics.events()));
        await().atMost(PATIENCE).pollInSameThread().until(() -> {
            member.poll(Duration.ofMillis(50));
            return !member.assignment().isEmpty();
        });
        return member;
    }

    private KafkaProducer<String, byte[]> transaction(String topic, int records) {
        KafkaProducer<String, byte[]> producer = settings.producer(Map.of("transactional.id", topics.prefix()));
        producer.initTransactions();
        producer.beginTransaction();
        for (int i = 0; i < records; i++) {
            var unused = producer.send(new ProducerRecord<>(topic, 0, "a", new byte[1]));
        }
        producer.flush();
        return producer;
    }

    private void write(int records, boolean commit) {
        long before = readable();
        try (KafkaProducer<String, byte[]> producer = transaction(topics.events(), records)) {
            if (commit) {
                producer.commitTransaction();
            } else {
                producer.abortTransaction();
            }
        }
        await().atMost(PATIENCE).until(() -> readable() > before + records);
    }

    private long readable() {
        return new Offsets(admin).ends(List.of(events)).join().get(events);
    }

    private List<Stall> look(int times) {
        return Stream.generate(probe::look)
                .limit(times)
                .flatMap(Optional::stream)
                .toList();
    }

    @Test
    void aBackFillThatMovesIsNoStallAndOneThatStopsIs() {
        try (KafkaConsumer<String, byte[]> member = member()) {
            write(1_000, true);
            for (int taken = 1; taken <= 3 * LOOKS; taken++) {
                member.commitSync(Map.of(events, new OffsetAndMetadata(taken)));
                assertThat(look(LOOKS)).isEmpty();
            }
            assertThat(look(2)).containsExactly(Stall.EVENTS_WAIT, Stall.EVENTS_WAIT);

            member.commitSync(Map.of(events, new OffsetAndMetadata(500)));
            assertThat(look(1)).isEmpty();
        }
    }

    @Test
    void anIdleGroupIsNoStallThoughItStaysBehindTheEnd() {
        try (KafkaConsumer<String, byte[]> member = member()) {
            write(1, true);
            member.commitSync(Map.of(events, new OffsetAndMetadata(1)));
            write(5, false);
            assertThat(look(5 * LOOKS)).isEmpty();

            write(1, true);
            assertThat(look(LOOKS)).as("a new event gets the whole patience").isEmpty();
            assertThat(look(1)).containsExactly(Stall.EVENTS_WAIT);
        }
    }

    @Test
    void twinsThatNobodyRunsHaveStalledEvenWithNothingToDo() {
        member().close();
        assertThat(look(LOOKS + 1)).containsExactly(Stall.NOBODY_RUNS_THEM);
    }

    @Test
    void aTransactionThatHoldsUpTheAlertsIsAStallUntilItEnds() {
        try (KafkaConsumer<String, byte[]> unused = member();
                KafkaProducer<String, byte[]> producer = transaction(topics.alerts(), 1)) {
            assertThat(look(LOOKS + 1)).containsExactly(Stall.TRANSACTION_HANGS);
            producer.abortTransaction();
            await().atMost(PATIENCE).until(() -> probe.look().isEmpty());
        }
    }

    @Test
    void aFleetTellsOfAStuckThreadAndGoesOnServing() {
        StickingClock clock = new StickingClock();
        try (KafkaFleet fleet = KafkaFleet.start(settings, clock, new SimpleMeterRegistry())) {
            fleet.submit("a", Ropes.definition("a")).join();
            await().atMost(PATIENCE).until(fleet::ready);
            assertThat(look(3 * LOOKS)).doesNotContain(Stall.NOBODY_RUNS_THEM);
            fleet.hold("The disk is full.");
            assertThat(fleet.troubles()).extracting(Trouble::kind).containsExactly(Trouble.Kind.READINGS_HELD);
            assertThat(List.of(fleet.ready(), fleet.serves())).containsExactly(false, true);
            fleet.hold(null);

            clock.freed = new CompletableFuture<>();
            try {
                await().atMost(PATIENCE)
                        .untilAsserted(() -> assertThat(fleet.troubles())
                                .singleElement()
                                .matches(trouble -> trouble.kind() == Trouble.Kind.TWINS_STALLED)
                                .matches(trouble -> trouble.message().endsWith(Stall.THREAD_STUCK.advice())));
                assertThat(fleet.serves()).isTrue();
            } finally {
                clock.freed.complete(null);
            }
            await().atMost(PATIENCE).until(() -> fleet.troubles().isEmpty());
        }
    }

    /** Holds the threads that run twins until it is freed. */
    private static final class StickingClock extends Clock {
        volatile CompletableFuture<Void> freed = CompletableFuture.completedFuture(null);

        @Override
        public Instant instant() {
            if (Thread.currentThread().getName().contains("StreamThread")) {
                freed.join();
            }
            return Instant.now();
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            throw new UnsupportedOperationException();
        }
    }
}
