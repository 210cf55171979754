package org.ropetwin.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Json;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.TopicReader;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.log.LogEnd;
import org.ropetwin.stream.question.Questions;
import org.ropetwin.stream.question.TwinHost;

/** Two instances on a real Kafka: one runs the twins, and the other only talks to it. */
class KafkaFleetTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static Broker broker;

    private final String name = "fleet-" + UUID.randomUUID();
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws Exception {
        broker = new Broker(folder);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @AfterEach
    void stop() throws Exception {
        while (!parts.isEmpty()) {
            parts.pop().close();
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    private KafkaFleet start(String instance, int threads, Clock clock, MeterRegistry meters) {
        return own(KafkaFleet.start(broker.instance(name, instance, threads), clock, meters));
    }

    private KafkaFleet start(String instance, int threads) {
        return start(instance, threads, Clock.systemUTC(), new SimpleMeterRegistry());
    }

    @Test
    void aTwinElsewhereAnswersAsItDoesAtHomeAndDatesEventsByTheSendersClock() {
        KafkaFleet twins = start("twins", 1);
        KafkaFleet front = start("front", 0, new SteppingClock(), new SimpleMeterRegistry());
        front.submit("a", Ropes.definition("a")).join();
        front.record("a", Ropes.hour(0)).join();

        Question<?> samples = Question.of(Question.Kind.SAMPLES, "channel", "T");
        JsonNode far = Json.tree(front.ask("a", samples).join());
        assertThat(far).isEqualTo(Json.tree(twins.ask("a", samples).join()));
        assertThat(far.toString())
                .contains(String.valueOf(Ropes.hour(0).samples().values()[0]));
        assertThat(Json.tree(front.ask("a", Question.of(Question.Kind.EVENTS)).join())
                        .findValuesAsText("recorded"))
                .containsExactly("2026-03-01T00:00:00Z");
        assertThatThrownBy(front.ask("a", Question.of(Question.Kind.SAMPLES, "channel", "gone"))::join)
                .hasCauseInstanceOf(BadInputException.class)
                .hasMessageContaining("gone");
    }

    @Test
    void aFlushThatIsUnderWayWhenItsInstanceStopsIsCountedOnceByAnother() {
        SteppingClock slow = new SteppingClock();
        KafkaFleet front = start("front", 0, Clock.fixed(slow.instant(), ZoneOffset.UTC), new SimpleMeterRegistry());
        slow.stepBy(Duration.ofMillis(20));
        MeterRegistry meters = new SimpleMeterRegistry();
        KafkaFleet first = start("first", 1, slow, meters);
        front.submit("a", Ropes.definition("a")).join();
        IntStream.range(0, 300)
                .mapToObj(hour -> front.record("a", Ropes.hour(hour)))
                .toList()
                .forEach(CompletableFuture::join);
        await().atMost(PATIENCE)
                .until(() -> meters.counter("ropetwin.twin.events").count() > 5);
        first.close();

        KafkaFleet second = start("second", 1);
        await().atMost(PATIENCE).until(second::ready);
        front.submit("a", Event.Statement.barrier()).join();
        assertThat(Json.tree(front.ask("a", Question.present()).join())
                        .path("samples")
                        .asInt())
                .isEqualTo(300 * 3_600);
    }

    @Test
    void anImportIsListedWholeOrNotAtAllOnEveryInstance() {
        KafkaFleet twins = start("twins", 1);
        KafkaFleet front = start("front", 0);
        front.submit("rope-0", Ropes.definition("rope-0", 50)).join();
        twins.catchUp().join();
        Map<String, Event.Statement> sheet = new HashMap<>();
        IntStream.range(0, 200).forEach(i -> sheet.put("rope-" + i, Ropes.definition("rope-" + i, 60)));
        Set<List<String>> seen = ConcurrentHashMap.newKeySet();
        own(front.watch(summary -> seen.add(lengths(front)), alert -> {}));

        Map<String, Reply> replies = front.submitAll(sheet).join();

        assertThat(replies)
                .hasSize(200)
                .allSatisfy((id, reply) -> assertThat(reply.problem()).isNull());
        assertThat(front.summaries()).hasSize(200);
        // The changed rope's summary is passed on while the import is open.
        assertThat(seen).containsExactlyInAnyOrder(List.of("50 m"), Collections.nCopies(200, "60 m"));
        twins.catchUp().join();
        assertThat(lengths(twins)).isEqualTo(Collections.nCopies(200, "60 m"));
    }

    private static List<String> lengths(KafkaFleet fleet) {
        return fleet.assets().stream()
                .map(asset -> asset.definition().path("length").asText())
                .toList();
    }

    /** A twin whose every answer takes for ever. */
    private static final class Endless implements TwinHost {
        final Semaphore stopped = new Semaphore(0);

        @Override
        public OptionalLong hostedSinceMillis(String asset) {
            return OptionalLong.of(0);
        }

        @Override
        public boolean hasJudged(String asset, long offset) {
            return true;
        }

        @Override
        public <A> Optional<A> answer(String asset, Question<A> question, Progress progress) {
            try {
                while (true) {
                    progress.report(0.25);
                    LockSupport.parkNanos(1_000_000);
                }
            } finally {
                stopped.release();
            }
        }
    }

    private Questions answering(TwinHost host, Clock clock) {
        StreamSettings settings = broker.instance(name, "twins", 0);
        Topics topics = Topics.prepare(own(Admin.create(settings.common())), settings.layout());
        SharedProducer producer = own(new SharedProducer(settings, Clock.systemUTC()));
        producer.meet(List.of(topics.questions()));
        Questions questions = own(new Questions(
                topics, producer, asset -> new LogEnd(-1, 0, false), host, false, clock, new SimpleMeterRegistry()));
        TopicReader reader = own(new TopicReader(settings, failure -> {}));
        reader.read(new TopicPartition(topics.questions(), 0), 0, questions);
        reader.start();
        return questions;
    }

    @Test
    void aLongQuestionElsewhereReportsProgressAndStopsWhenCancelled() {
        Endless twin = new Endless();
        // With a clock that stands still, only the withdrawal can stop it.
        answering(twin, new SteppingClock());
        List<Double> shares = new CopyOnWriteArrayList<>();
        CompletableFuture<TwinView> answer = start("front", 0).ask("a", Question.present(), shares::add);
        await().atMost(PATIENCE).until(() -> shares.contains(0.25));

        answer.cancel(false);
        await().atMost(PATIENCE).until(twin.stopped::tryAcquire);
    }

    @Test
    void workStopsWhenItsAskerIsHeardNoMore() {
        Endless twin = new Endless();
        SteppingClock clock = new SteppingClock();
        answering(twin, clock);
        List<Double> shares = new CopyOnWriteArrayList<>();
        var unused = start("front", 0).ask("a", Question.present(), shares::add);
        await().atMost(PATIENCE).until(() -> shares.contains(0.25));

        clock.stepBy(Duration.ofMinutes(1));
        await().atMost(PATIENCE).until(twin.stopped::tryAcquire);
    }

    @Test
    void workStopsAtTheEndOfItsBudget() {
        Endless twin = new Endless();
        assertThat(answering(twin, Clock.systemUTC()).ask("a", Question.present(), Duration.ofSeconds(2)))
                .failsWithin(PATIENCE)
                .withThrowableThat()
                .withCauseInstanceOf(UnavailableException.class)
                .withMessageContaining("needs more than 2 s");
        await().atMost(PATIENCE).until(twin.stopped::tryAcquire);
    }
}
