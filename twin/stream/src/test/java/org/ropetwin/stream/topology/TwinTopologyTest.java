package org.ropetwin.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.fleet.Refusals.Refusal;
import org.ropetwin.core.store.BufferedStore;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.twin.TwinFailure;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import org.ropetwin.stream.Ropes;
import org.ropetwin.stream.SteppingClock;
import org.ropetwin.stream.kafka.StoreNames;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.kafka.VersionedJson;
import org.ropetwin.stream.state.PrefixedStore;
import org.ropetwin.stream.state.TieredStore;

/** The topology with no broker. Kills and failing brokers are tested in the cli module. */
class TwinTopologyTest {
    private static final long START = 1_600_000_000_000_000L;

    private final Topics topics = DrivenTwins.TOPICS;
    private final SteppingClock clock = new SteppingClock();
    private DrivenTwins twins;

    @BeforeEach
    void start(@TempDir Path folder) {
        twins = new DrivenTwins(folder, clock);
    }

    @AfterEach
    void stop() {
        twins.close();
    }

    private JsonNode twin(String asset) {
        return Json.tree(twins.view(asset));
    }

    @Test
    void aReplyComesBehindTheEffectsThatItVouchesFor() {
        twins.define("a");
        assertThat(twins.read(topics.fleet()))
                .extracting(record -> record.key)
                .containsExactly("definition/a", "summary/a", "reply/a");
    }

    @Test
    void damageIsPendingUntilItsSolveComesBackAsAnEvent() {
        twins.define("a");
        twins.append(
                "a",
                Event.Statement.of(
                        "test", Ropes.yaml("{type: damage, time: '2020-01-01T00:00:00Z', position: 3 m, broken: 26}")));
        assertThat(twin("a").at("/strength/state").asText()).isEqualTo("pending");

        await().atMost(Duration.ofSeconds(60)).until(() -> !twins.solved.isEmpty());
        twins.append("a", twins.solved.remove());
        twins.pass(Duration.ofSeconds(1));

        assertThat(twin("a").at("/strength/state").asText()).isEqualTo("solved");
        assertThat(twins.read(topics.alerts()))
                .extracting(record ->
                        VersionedJson.decode(record.value, Alert.class).rule())
                .containsOnlyOnce("residual-strength");
    }

    @Test
    void aLineThatDropsWhileItsNeighbourRisesIsToldSoByTheSecondStage() {
        twins.define("a");
        twins.define("b");
        for (int minute = 0; minute < 60; minute++) {
            for (String line : List.of("a", "b")) {
                double mean = minute < 40 ? 1_000 : line.equals("a") ? 300 : 1_400;
                twins.append(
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
        twins.pass(Duration.ofSeconds(1));
        assertThat(twin("a").path("alerts").findValuesAsText("rule")).contains("line-failure");
        assertThat(twin("b").path("alerts").findValuesAsText("rule")).doesNotContain("line-failure");
    }

    @Test
    void aRecordThatCannotBeAppliedIsSetAsideAndHoldsUpNothing() {
        twins.define("a");
        twins.append("a", new byte[] {2, 0, -1});
        twins.append("#", new Event.Readings("T", Samples.single(START, 900)));
        twins.append(null, (byte[]) null);
        twins.append("a", new Event.Readings("gone", Samples.single(START, 900)));
        twins.append("a", new Event.Readings("T", Samples.single(START, 900)));

        assertThat(twin("a").path("samples").asInt()).isOne();
        List<Refusal> refused = twins.read(topics.refused()).stream()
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
        twins.define("a");
        twins.define("b");
        twins.append("a", new Event.Readings("T", Samples.single(clock.micros(), 900)));
        twins.pass(Duration.ofSeconds(1));
        new PrefixedStore(twins.driver.getKeyValueStore(StoreNames.TWINS), "a").put("l", new byte[] {1});
        // A record that fails makes the twin read its store again.
        twins.append("a", new byte[] {2, 0, -1});
        twins.append("a", new Event.Readings("T", Samples.single(clock.micros(), 910)));
        twins.append("b", new Event.Readings("T", Samples.single(clock.micros(), 900)));
        twins.pass(Duration.ofSeconds(1));

        Map<String, Summary> summaries = new HashMap<>();
        twins.read(topics.fleet()).stream()
                .filter(record -> record.key.startsWith("summary/"))
                .forEach(record -> summaries.put(record.key, VersionedJson.decode(record.value, Summary.class)));
        assertThat(Json.tree(summaries.get("summary/a")).toString()).contains("\"unknown\"", "The twin has stopped");
        List<Alert> alerts = twins.read(topics.alerts()).stream()
                .map(record -> VersionedJson.decode(record.value, Alert.class))
                .toList();
        assertThat(alerts).extracting(Alert::rule).containsExactly("twin-failed");
        assertThat(TwinFailure.count(List.copyOf(summaries.values()), alerts)).isOne();
        assertThat(TwinFailure.count(List.copyOf(summaries.values()), List.of()))
                .isOne();
        assertThat(TwinFailure.count(List.of(), alerts)).isOne();
        assertThat(twin("b").path("status").asText()).isEqualTo("ok");
    }

    @Test
    void aSteadyRopeAddsOneKeyAnHourToTheTrend() {
        twins.define("a");
        List<String> keys = new ArrayList<>();
        for (int minute = 0; minute < 180; minute++) {
            twins.append("a", new Event.Readings("T", Samples.single(clock.micros(), 900 + minute % 7)));
            twins.pass(Duration.ofMinutes(1));
            twins.read(topics.trend()).forEach(record -> keys.add(record.key));
        }
        assertThat(keys).hasSizeGreaterThan(170);
        // Three hours touch four of the clock's, and the first states have keys of their own.
        assertThat(keys.stream().distinct()).hasSizeBetween(4, 7);
    }

    @Test
    void whatANewerReleaseWroteIsNeverSetAside() {
        assertThatThrownBy(() -> twins.append(
                        "a", new ByteWriter().number(RecordedEvent.FORMAT + 1).toArray()))
                .hasRootCauseInstanceOf(NewerFormatException.class);
        assertThat(twins.read(topics.refused())).isEmpty();
        assertThatThrownBy(() -> VersionedJson.decode("{\"v\":2,\"id\":\"a~1\"}".getBytes(UTF_8), Alert.class))
                .isInstanceOf(NewerFormatException.class);
    }

    @Test
    void aBufferOverTwoTiersBehavesAsAPlainStoreAndSeesNoOtherPrefix() {
        PrefixedStore store = new PrefixedStore(twins.driver.getKeyValueStore(StoreNames.TWINS), "a");
        new PrefixedStore(twins.driver.getKeyValueStore(StoreNames.TWINS), "a1").put("5", new byte[] {-1});
        PrefixedStore slots = new PrefixedStore(twins.driver.getKeyValueStore(StoreNames.PASSING), "a");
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
        twins.define("a");
        Random random = new Random(3);
        for (int second = 0; second < 600; second++) {
            twins.append(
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
        assertThat(twins.read(changelog(StoreNames.PASSING)).stream()
                        .map(record -> record.key)
                        .distinct())
                .hasSizeBetween(21, 42);
        assertThat(twins.read(changelog(StoreNames.TWINS)))
                .hasSizeBetween(30, 100)
                .allMatch(record -> record.value != null);
    }

    @Test
    void theKeyThatFormatOneReadsFirstNamesANewerFormat() {
        twins.define("a");
        byte[] first = new PrefixedStore(twins.driver.getKeyValueStore(StoreNames.TWINS), "#").get("position");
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
