package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.DuckDb;

/** One rope's simulated load and wire breaks, streamed for as long as a fault run lasts and then checked against {@code replay}. */
final class KnownHistory implements AutoCloseable {
    static final int BLOCK = 500;

    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    /** Mosquitto acknowledges before it saves, so a logger behind it must send its last few messages again. */
    private static final int MOSQUITTO_OVERLAP = 5;

    final String asset;
    private final Path folder;
    private final Path assetFile;
    private volatile int acknowledged;
    private volatile boolean stopping;
    private CompletableFuture<Void> streaming = CompletableFuture.completedFuture(null);
    private int breaks;
    private final NavigableMap<Instant, Integer> blocksBy = new ConcurrentSkipListMap<>(Map.of(Instant.MIN, 0));
    private final NavigableMap<Instant, Integer> brokenBy = new ConcurrentSkipListMap<>(Map.of(Instant.MIN, 0));

    KnownHistory(Path folder, String asset, Served service) throws IOException {
        this.folder = folder;
        this.asset = asset;
        assetFile = Files.writeString(folder.resolve(asset + ".yaml"), """
                id: %s
                kind: stay-cable
                simulated: true
                length: 140 m
                rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                limits: {fatigue-warning: 0.00001, fatigue-critical: 0.0001, fatigue-discard: 0.001}
                channels:
                  T: {measures: tension, unit: N}
                """.formatted(asset));
        service.define(assetFile);
    }

    private double[] block(int number) {
        return new Random(31L * asset.hashCode() + number * 1_000_003L)
                .doubles(BLOCK)
                .map(share -> Math.rint(500e3 + 400e3 * share))
                .toArray();
    }

    /** No block is sent again once ropetwin has acknowledged it. */
    void stream(String topicRoot, boolean throughMosquitto, String... servers) {
        streaming = CompletableFuture.runAsync(
                () -> {
                    try (Sensor sensor = new Sensor(servers)) {
                        for (int next = 0; !stopping || next < acknowledged; LockSupport.parkNanos(150_000_000)) {
                            boolean smooth = sensor.deliver(
                                    topicRoot + "/" + asset + "/T",
                                    Sensor.block(START.plusSeconds(5L * next), 100, block(next)));
                            acknowledged = Math.max(acknowledged, ++next);
                            blocksBy.put(Instant.now(), acknowledged);
                            next = smooth || !throughMosquitto ? next : Math.max(0, next - MOSQUITTO_OVERLAP);
                        }
                    }
                },
                work -> new Thread(work).start());
    }

    long samples() {
        return (long) acknowledged * BLOCK;
    }

    void awaitProgress() {
        int before = acknowledged;
        await().atMost(Served.PATIENCE).until(() -> acknowledged > before + 2);
    }

    /** Says it again, with the same id, until a service takes it. */
    void breakWires(List<Served> services) {
        Map<String, Object> damage = Map.of(
                "id", "b-" + breaks, "time", START.toString(), "position", "12 m", "broken", breaks++ == 0 ? 26 : 1);
        int[] turn = {breaks};
        await().atMost(Served.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> services.get(turn[0]++ % services.size())
                        .post("/assets/" + asset + "/damage", damage)
                        .json());
        brokenBy.put(Instant.now(), 25 + breaks);
    }

    void finish() {
        close();
        streaming.join();
    }

    void verify(Served service) throws IOException {
        JsonNode replayed = replay(acknowledged);
        await().atMost(Served.PATIENCE).untilAsserted(() -> {
            JsonNode twin = service.twin(asset);
            verifyCount(twin, replayed);
            assertThat(twin.at("/strength/broken").asInt()).isEqualTo(25 + breaks);
            assertThat(twin.at("/strength/state").asText()).isEqualTo("solved");
            assertThat(severities(twin, "residual-strength")).containsExactly("discard");
            assertThat(severities(twin, "fatigue")).hasSize(1).isEqualTo(severities(replayed, "fatigue"));
        });
        verifyOldestSamples(service, acknowledged);
    }

    /** A backup holds all that was acknowledged before it began, perhaps the next few blocks too, and goes on from there. */
    void verifyRestored(Served copy, Instant began) throws IOException {
        // The answer to a statement shows that the twin has taken all that came before it.
        copy.post("/assets/" + asset + "/damage", Map.of("time", START.toString(), "position", "12 m", "broken", 1))
                .json();
        JsonNode twin = copy.twin(asset);
        int blocks = twin.path("samples").asInt() / BLOCK;
        assertThat(blocks).as(asset).isBetween(blocksBy.floorEntry(began).getValue(), acknowledged);
        assertThat(twin.at("/strength/broken").asInt())
                .isBetween(brokenBy.floorEntry(began).getValue() + 1, 26 + breaks);
        try (Sensor sensor = new Sensor(copy.mqttUrl())) {
            sensor.deliver(
                    "ropetwin/v1/" + asset + "/T", Sensor.block(START.plusSeconds(5L * blocks), 100, block(blocks)));
        }
        JsonNode replayed = replay(blocks + 1);
        await().atMost(Served.PATIENCE).untilAsserted(() -> verifyCount(copy.twin(asset), replayed));
        verifyOldestSamples(copy, blocks + 1);
        if (brokenBy.floorEntry(began).getValue() > 0) {
            await().atMost(Served.PATIENCE)
                    .ignoreException(NoSuchElementException.class)
                    .untilAsserted(() -> verifyAlerts(AlertsTopic.read(AlertsTopic.embeddedClient(copy)), copy));
        }
    }

    /** The files alone hold each sample once, in DuckDB's reading, but for the newest five chunks. */
    void verifyArchive(Path archive) {
        long least = samples() - 5 * 4_096 - BLOCK;
        if (least > 0) {
            await().atMost(Served.PATIENCE).ignoreException(IOException.class).untilAsserted(() -> {
                List<String> rows = DuckDb.query("SELECT value::BIGINT FROM '" + archive
                        + "/samples/**/*.parquet' WHERE asset = '" + asset + "' ORDER BY time");
                assertThat(rows.size()).isGreaterThan((int) least);
                assertThat(rows.stream().mapToDouble(Double::parseDouble).toArray())
                        .isEqualTo(values(rows.size()));
            });
        }
    }

    private double[] values(int count) {
        return IntStream.range(0, acknowledged + 1)
                .mapToObj(this::block)
                .flatMapToDouble(Arrays::stream)
                .limit(count)
                .toArray();
    }

    /** The oldest are the ones that have been archived. */
    private void verifyOldestSamples(Served service, int blocks) {
        int count = Math.min(50_000, blocks * BLOCK);
        assertThat(service.get("/assets/" + asset + "/samples?channel=T&limit=" + count)
                        .json()
                        .path("raw")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .isEqualTo(values(count));
    }

    private JsonNode replay(int blocks) throws IOException {
        JsonNode replayed = Run.ropetwin("replay", record(blocks), "--asset", assetFile, "--json")
                .json();
        assertThat(replayed.path("samples").asLong()).isEqualTo((long) blocks * BLOCK);
        return replayed;
    }

    private void verifyCount(JsonNode twin, JsonNode replayed) {
        assertThat(twin.path("samples").asLong())
                .as(asset)
                .isEqualTo(replayed.path("samples").asLong());
        assertThat(twin.at("/fatigue/cycles").asDouble())
                .isEqualTo(replayed.at("/fatigue/cycles").asDouble());
        assertThat(twin.at("/fatigue/damage").asDouble())
                .isCloseTo(replayed.at("/fatigue/damage").asDouble(), withinPercentage(1e-7));
    }

    private static List<String> severities(JsonNode twin, String rule) {
        return twin.path("alerts")
                .valueStream()
                .filter(alert -> alert.path("rule").asText().equals(rule))
                .map(alert -> alert.path("severity").asText())
                .toList();
    }

    /** {@code published} is all of the alerts topic. Each revision of each alert must be there exactly once. */
    void verifyAlerts(List<JsonNode> published, Served service) {
        List<JsonNode> own = published.stream()
                .filter(alert -> alert.path("asset").asText().equals(asset))
                .toList();
        for (String rule : List.of("fatigue", "residual-strength")) {
            List<JsonNode> revisions = own.stream()
                    .filter(alert -> alert.path("rule").asText().equals(rule))
                    .toList();
            JsonNode open = service.twin(asset)
                    .path("alerts")
                    .valueStream()
                    .filter(alert -> alert.path("rule").asText().equals(rule))
                    .findFirst()
                    .orElseThrow();
            assertThat(revisions)
                    .extracting(alert -> alert.path("id").asText())
                    .containsOnly(open.path("id").asText());
            assertThat(revisions)
                    .extracting(alert -> alert.path("revision").asInt())
                    .isEqualTo(IntStream.rangeClosed(1, open.path("revision").asInt())
                            .boxed()
                            .toList());
        }
        assertThat(own)
                .extracting(alert -> alert.path("id").asText() + " " + alert.path("revision"))
                .doesNotHaveDuplicates();
    }

    private Path record(int blocks) throws IOException {
        Path file = folder.resolve(asset + ".csv");
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("time,T\n");
            for (int number = 0; number < blocks; number++) {
                double[] values = block(number);
                for (int i = 0; i < BLOCK; i++) {
                    out.write(BigDecimal.valueOf((long) number * BLOCK + i, 2) + "," + (long) values[i] + "\n");
                }
            }
        }
        return file;
    }

    @Override
    public void close() {
        stopping = true;
    }
}
