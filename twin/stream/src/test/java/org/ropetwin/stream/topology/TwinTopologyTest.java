package org.ropetwin.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Samples;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.fleet.Refusals.Refusal;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.view.Alert;
import org.ropetwin.stream.kafka.StoreNames;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.kafka.VersionedJson;
import org.ropetwin.stream.log.EventLog;
import org.ropetwin.stream.solve.SolvePool;
import org.ropetwin.stream.state.BufferedStore;
import org.ropetwin.stream.state.PrefixedStore;
import org.ropetwin.stream.state.TieredStore;

/** The topology with no broker. Crashes and clusters are tested in the cli module, with real ones. */
class TwinTopologyTest {
    private static final long START = 1_600_000_000_000_000L;

    private final Topics topics = new Topics("test", 1, 1, "log");
    private final LocalTwins local = new LocalTwins();
    private final BlockingQueue<Event> solved = new LinkedBlockingQueue<>();
    private final SolvePool solver =
            new SolvePool((asset, event) -> CompletableFuture.runAsync(() -> solved.add(event)));
    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        Properties properties = new Properties();
        properties.put("application.id", "test");
        properties.put("state.dir", folder.toString());
        driver = new TopologyTestDriver(TwinTopology.build(topics, local, solver), properties);
    }

    @AfterEach
    void stop() {
        driver.close();
        solver.close();
    }

    private void append(String key, byte[] value) {
        driver.createInputTopic(topics.events(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value);
    }

    private void append(String asset, Event event) {
        append(asset, new RecordedEvent(EventLog.now(), event).encode());
    }

    private static JsonNode yaml(String text) {
        return Documents.parse(text.getBytes(UTF_8), "test");
    }

    private void define(String id) {
        append(id, Event.Statement.define("test", yaml("""
                id: %s
                kind: mooring-line
                structure: floater
                length: 50 m
                rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels: {T: {measures: tension, unit: kN}}
                """.formatted(id))));
    }

    private List<KeyValue<String, byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList();
    }

    private JsonNode twin(String asset) {
        return local.task(0).answer(asset, Question.of(Question.Kind.TWIN));
    }

    @Test
    void aReplyComesBehindTheEffectsThatItVouchesFor() {
        define("a");
        assertThat(read(topics.fleet()))
                .extracting(record -> record.key)
                .containsExactly("definition/a", "summary/a", "reply/a");
    }

    @Test
    void damageIsPendingUntilItsSolveComesBackAsAnEvent() {
        define("a");
        append(
                "a",
                Event.Statement.of(
                        "test", yaml("{type: damage, time: '2020-01-01T00:00:00Z', position: 3 m, broken: 26}")));
        assertThat(twin("a").at("/strength/state").asText()).isEqualTo("pending");

        await().atMost(Duration.ofSeconds(60)).until(() -> !solved.isEmpty());
        append("a", solved.remove());
        driver.advanceWallClockTime(Duration.ofSeconds(1));

        assertThat(twin("a").at("/strength/state").asText()).isEqualTo("solved");
        assertThat(read(topics.alerts()))
                .extracting(record ->
                        VersionedJson.decode(record.value, Alert.class).rule())
                .containsOnlyOnce("residual-strength");
    }

    @Test
    void aLineThatDropsWhileItsNeighbourRisesIsToldSoByTheSecondStage() {
        define("a");
        define("b");
        for (int minute = 0; minute < 60; minute++) {
            for (String line : List.of("a", "b")) {
                double mean = minute < 40 ? 1_000 : line.equals("a") ? 300 : 1_400;
                append(
                        line,
                        new Event.Readings(
                                "T",
                                Samples.regular(
                                        START + minute * 60_000_000L,
                                        1,
                                        new Random(minute)
                                                .doubles(60, mean, mean + 10)
                                                .toArray())));
            }
        }
        driver.advanceWallClockTime(Duration.ofSeconds(1));
        assertThat(twin("a").path("alerts").findValuesAsText("rule")).contains("line-failure");
        assertThat(twin("b").path("alerts").findValuesAsText("rule")).doesNotContain("line-failure");
    }

    @Test
    void aRecordThatCannotBeAppliedIsSetAsideAndHoldsUpNothing() {
        define("a");
        append("a", new byte[] {2, 0, -1});
        append("#", new Event.Readings("T", Samples.single(START, 900)));
        append(null, (byte[]) null);
        append("a", new Event.Readings("gone", Samples.single(START, 900)));
        append("a", new Event.Readings("T", Samples.single(START, 900)));

        assertThat(twin("a").path("samples").asInt()).isOne();
        List<Refusal> refused = read(topics.refused()).stream()
                .map(record -> VersionedJson.decode(record.value, Refusal.class))
                .toList();
        assertThat(refused).extracting(Refusal::asset).containsExactly("a", "#", "", "a");
        assertThat(refused.get(0).payload()).containsExactly(2, 0, -1);
        assertThat(refused.get(3).reason()).contains("no channel 'gone'");
        assertThat(new String(refused.get(3).payload(), UTF_8))
                .isEqualTo("[{\"time\":\"2020-09-13T12:26:40Z\",\"value\":900.0}]");
    }

    @Test
    void aTwinWhoseStoreIsDamagedLosesItsStatusAndHoldsUpNoOther() {
        define("a");
        define("b");
        append("a", new Event.Readings("T", Samples.single(EventLog.now(), 900)));
        driver.advanceWallClockTime(Duration.ofSeconds(1));
        new PrefixedStore(driver.getKeyValueStore(StoreNames.TWINS), "a").put("l", new byte[] {1});
        // A record that fails makes the twin read its store again.
        append("a", new byte[] {2, 0, -1});
        append("a", new Event.Readings("T", Samples.single(EventLog.now(), 910)));
        append("b", new Event.Readings("T", Samples.single(EventLog.now(), 900)));
        driver.advanceWallClockTime(Duration.ofSeconds(1));

        assertThat(read(topics.fleet()))
                .filteredOn(record -> record.key.equals("summary/a"))
                .last()
                .extracting(record -> new String(record.value, UTF_8))
                .asString()
                .contains("\"unknown\"", "The twin has stopped");
        assertThat(read(topics.alerts()))
                .extracting(record ->
                        VersionedJson.decode(record.value, Alert.class).rule())
                .containsExactly("twin-failed");
        assertThat(twin("b").path("status").asText()).isEqualTo("ok");
    }

    @Test
    void whatANewerReleaseWroteIsNeverSetAside() {
        assertThatThrownBy(() -> append(
                        "a", new ByteWriter().number(RecordedEvent.FORMAT + 1).toArray()))
                .hasRootCauseInstanceOf(NewerFormatException.class);
        assertThat(read(topics.refused())).isEmpty();
        assertThatThrownBy(() -> VersionedJson.decode("{\"v\":2,\"id\":\"a~1\"}".getBytes(UTF_8), Alert.class))
                .isInstanceOf(NewerFormatException.class);
    }

    @Test
    void aBufferOverTwoTiersBehavesAsAPlainStoreAndSeesNoOtherPrefix() {
        PrefixedStore store = new PrefixedStore(driver.getKeyValueStore(StoreNames.TWINS), "a");
        new PrefixedStore(driver.getKeyValueStore(StoreNames.TWINS), "a1").put("5", new byte[] {-1});
        PrefixedStore slots = new PrefixedStore(driver.getKeyValueStore(StoreNames.PASSING), "a");
        BufferedStore writes = new BufferedStore(new TieredStore(store, slots));
        Store plain = new MemoryStore();
        Random random = new Random(5);
        for (int step = 0; step < 3_000; step++) {
            String key = String.valueOf(random.nextInt(60));
            switch (random.nextInt(8)) {
                case 0 -> {
                    writes.delete(key);
                    plain.delete(key);
                }
                case 3 -> {
                    writes.save();
                    writes = new BufferedStore(new TieredStore(store, slots));
                }
                case 4, 5 -> {
                    byte[] value = {(byte) random.nextInt(100)};
                    writes.putPassing(key, value);
                    plain.put(key, value);
                }
                case 1 -> writes.save();
                case 2 -> {
                    writes.save();
                    writes.put(key, new byte[] {-2});
                    writes.discard();
                }
                default -> {
                    byte[] value = {(byte) random.nextInt(100)};
                    writes.put(key, value);
                    plain.put(key, value);
                }
            }
            int limit = 1 + random.nextInt(20);
            assertThat(scans(writes, key, limit)).isEqualTo(scans(plain, key, limit));
        }
    }

    @Test
    void aSteadyStreamUsesTheSameFewPassingKeysAndDeletesNothingThatLasts() {
        define("a");
        Random random = new Random(3);
        for (int second = 0; second < 600; second++) {
            append(
                    "a",
                    new Event.Readings(
                            "T",
                            Samples.regular(
                                    START + second * 1_000_000L,
                                    100,
                                    random.doubles(100, 900, 1_000).toArray())));
        }
        assertThat(twin("a").path("samples").asInt()).isEqualTo(60_000);
        // A tail holds under 4,096 samples, and the task keeps its position.
        assertThat(read(changelog(StoreNames.PASSING)).stream()
                        .map(record -> record.key)
                        .distinct())
                .hasSizeBetween(21, 42);
        assertThat(read(changelog(StoreNames.TWINS))).hasSizeBetween(30, 100).allMatch(record -> record.value != null);
    }

    @Test
    void theKeyThatFormatOneReadsFirstNamesANewerFormat() {
        define("a");
        byte[] first = new PrefixedStore(driver.getKeyValueStore(StoreNames.TWINS), "#").get("position");
        assertThatThrownBy(() -> new ByteReader(first).format("The twins' store", 1))
                .isInstanceOf(NewerFormatException.class);
    }

    private static String changelog(String store) {
        return "test-" + store + "-changelog";
    }

    private static List<String> scans(Store store, String key, int limit) {
        List<String> found = new ArrayList<>();
        for (List<Store.Item> items : List.of(
                store.first("", key, limit),
                store.first(key, "~", limit),
                store.last("", key, limit),
                store.last(key, "~", limit))) {
            found.add(items.stream()
                    .map(item -> item.key() + "=" + item.value()[0])
                    .toList()
                    .toString());
        }
        return found;
    }
}
