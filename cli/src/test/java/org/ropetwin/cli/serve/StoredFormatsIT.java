package org.ropetwin.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.cli.pinned.PinnedAnswers;
import org.ropetwin.cli.pinned.Pins;
import org.ropetwin.testing.Outside;

/**
 * Every release must open a data folder of each format so far, and take the first release's payloads. The fixtures are
 * simulated data. One is made only if it is absent: never make it again to get this test to pass.
 */
class StoredFormatsIT {
    private static final int SAMPLES = 9_000;
    private static final int ARCHIVED = 50_000;

    private static final String ASSET = """
            id: old
            kind: stay-cable
            simulated: true
            structure: bridge
            length: 50 m
            rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {T: {measures: tension, unit: kN}}
            """;

    private static final String DAY = """
            time,Force (kN),air (degC)
            2020-01-01 01:00:00,500,5
            2020-01-01 01:01:00,520,6
            2020-01-01 01:02:00,490,7
            2020-01-01 01:03:00,530,8
            """;
    private static final Map<String, String> BREAK = Map.of("time", "2020-01-01T00:02:00Z", "position", "12 m");

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void opensAndCarriesOn(int format, @TempDir Path folder) throws IOException {
        Path fixture = Outside.root().resolve("cli/src/test/fixtures/format-" + format + ".zip");
        if (!Files.exists(fixture)) {
            make(folder.resolve("making"), fixture);
            throw new AssertionError("The fixture was absent, and has been made from this release");
        }

        try (Served service = new Served(folder)) {
            Run.ropetwin("restore", fixture, "--data", service.data(), "--json").json();
            service.start();
            JsonNode twin = service.twin("old");
            assertThat(service.data().resolve("format")).content().contains("format 8");
            assertThat(twin.path("samples").asInt()).isEqualTo(SAMPLES);
            assertThat(twin.at("/fatigue/cycles").asDouble()).isEqualTo((SAMPLES - 1) / 2.0);
            assertThat(twin.at("/strength/broken").asInt()).isEqualTo(26);
            assertThat(service.get("/alerts?asset=old").json().findValuesAsText("rule"))
                    .containsOnlyOnce("residual-strength");
            assertThat(service.get("/assets/old/history").json().path("figures"))
                    .isNotEmpty();
            assertThat(service.get("/tokens").json().findValuesAsText("name")).contains("reader");
            assertThat(service.get("/refused").json().path("total").asInt()).isOne();
            try (Pins everyFormat = new Pins("stored");
                    Pins thisFormat = new Pins("stored/format-" + format)) {
                await().atMost(Served.PATIENCE)
                        .until(() -> !service.twin("old").path("settling").asBoolean());
                PinnedAnswers answers = new PinnedAnswers(service, "old", "T", "2020-01-01T02:00:00Z");
                answers.checkFigures(everyFormat);
                answers.checkRecord(thisFormat, folder);
            }

            if (format >= 4) {
                uploadsAndStructuresCarryOn(service);
            }
            if (format >= 5) {
                StoredWholeLife.carriesOn(service);
            }

            if (format >= 6) {
                StoredFloater.carriesOn(service);
                StoredBridge.carriesOn(service);
            }
            if (format >= 7) {
                StoredReports.carryOn(service, folder);
            }
            if (format >= 8) {
                archiveCarriesOn(service);
            }

            try (Sensor sensor = new Sensor(service.mqttUrl())) {
                sensor.deliver(
                        "ropetwin/v1/old/T", "{\"time\":\"2020-01-01T02:30:00Z\",\"value\":900}".getBytes(UTF_8));
                sensor.deliver(
                        "ropetwin/v1/old/T",
                        "{\"time\":\"2020-01-01T02:30:01Z\",\"rateHz\":1,\"values\":[1300,900]}".getBytes(UTF_8));
                // 1300 and 900 as 32-bit floats, at 1 Hz from 02:30:03.
                sensor.deliver(
                        "ropetwin/v1/old/T",
                        HexFormat.of().parseHex("525442016602000000c02099da0a9b0500000000000000f03f0080a24400006144"));
            }
            // Every range is the same, so damage goes with the number of half cycles.
            JsonNode later = service.twin("old");
            assertThat(later.at("/fatigue/cycles").asDouble()).isEqualTo((SAMPLES + 4) / 2.0);
            assertThat(later.at("/fatigue/damage").asDouble())
                    .isPositive()
                    .isCloseTo(
                            twin.at("/fatigue/damage").asDouble() * (SAMPLES + 4) / (SAMPLES - 1),
                            withinPercentage(1e-7));
        }
    }

    private static List<Double> values(Served service, String twin, String channel) {
        return service.get(twin + "/samples?channel=" + channel)
                .json()
                .path("raw")
                .valueStream()
                .map(JsonNode::asDouble)
                .toList();
    }

    private static void uploadsAndStructuresCarryOn(Served service) {
        assertThat(values(service, "/assets/fed", "T")).containsExactly(500.0, 520.0, 490.0, 530.0);
        assertThat(values(service, "/assets/fed", "air")).containsExactly(5.0, 6.0, 7.0, 8.0);
        assertThat(service.twin("fed").at("/strength/broken").asInt()).isOne();
        assertThat(service.post("/assets/fed/breaks", BREAK).status()).isLessThan(300);
        assertThat(service.twin("fed").at("/strength/broken").asInt()).isOne();

        // The saved map and the ledger's hashes still know the file.
        JsonNode again = service.post("/structures/quay/files?name=day.csv", DAY.getBytes(UTF_8))
                .json();
        assertThat(again.path("verdict").asText()).isEqualTo("nothing-new");
        service.post(
                        "/structures/quay/events",
                        Map.of("type", "retraction", "of", again.path("id").asText()))
                .json();
        assertThat(values(service, "/assets/fed", "T")).containsExactly(600.0);
        assertThat(values(service, "/assets/fed", "air")).isEmpty();
        service.post("/assets/fed/events", Map.of("type", "retraction", "of", "w"))
                .json();
        assertThat(values(service, "/assets/fed", "T")).containsExactly(600.0, 610.0);
    }

    /** A structure's upload, a streamed value that lost its instant to it, one that was withdrawn, and a wire break. */
    private static void makeUploads(Served service) {
        service.put(
                        "/structures/quay",
                        "{kind: other, simulated: true, channels: {air: {measures: temperature, unit: degC}}}")
                .json();
        service.put(
                        "/assets/fed",
                        ASSET.replace("id: old", "id: fed")
                                .replace("structure: bridge", "structure: quay")
                                .replace("unit: kN}", "unit: kN}, air: {measures: temperature, from: structure}"))
                .json();
        service.put("/structures/quay/map", "{reading: {zone: Europe/Oslo}, columns: {Force: fed/T}}")
                .json();
        service.post("/structures/quay/files?name=day.csv", DAY.getBytes(UTF_8)).json();
        service.post("/assets/fed/readings", Map.of("channel", "T", "time", "2020-01-01T00:00:00Z", "value", 600))
                .json();
        service.post("/assets/fed/readings", Map.of("channel", "T", "time", "2020-01-02T00:00:00Z", "value", 610))
                .json();
        service.post(
                        "/assets/fed/events",
                        Map.of("type", "withdrawal", "id", "w", "channel", "T", "from", "2020-01-02"))
                .json();
        service.post("/assets/fed/breaks", BREAK).json();
    }

    /** Each sample of a period adds half a cycle to those before it. */
    private static void archiveCarriesOn(Served service) {
        assertThat(service.get("/assets/archived/samples?channel=T&limit=" + ARCHIVED)
                        .json()
                        .path("raw")
                        .valueStream()
                        .mapToInt(JsonNode::asInt)
                        .toArray())
                .isEqualTo(sawtooth(ARCHIVED));
        assertThat(service.get("/assets/archived/twin?from=2020-01-01T01:00:00Z&to=2020-01-01T09:00:00Z")
                        .json()
                        .at("/fatigue/cycles")
                        .asDouble())
                .isEqualTo(8 * 3_600 / 2.0);
    }

    private static int[] sawtooth(int samples) {
        return IntStream.range(0, samples).map(i -> i % 2 == 0 ? 900 : 1_300).toArray();
    }

    private static void sendSawtooth(Served service, String asset, int samples) {
        service.put(
                        "/assets/" + asset,
                        ASSET.replace("id: old", "id: " + asset)
                                .replace("structure: bridge", asset.equals("old") ? "structure: bridge" : ""))
                .json();
        service.post(
                        "/assets/" + asset + "/readings",
                        Map.of(
                                "channel",
                                "T",
                                "time",
                                "2020-01-01T00:00:00Z",
                                "rateHz",
                                1,
                                "values",
                                sawtooth(samples)))
                .json();
    }

    private static void make(Path folder, Path fixture) throws IOException {
        try (Served service = ArchivedSamples.atOnce(new Served(folder)).start()) {
            sendSawtooth(service, "archived", ARCHIVED);
            await().atMost(Served.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(service.data().resolve("archive/tallies"))
                            .isDirectoryRecursivelyContaining("glob:**/m_*.tallies"));
            ArchivedSamples.awaitMoved(service, ARCHIVED / 2);
            service.stop();
        }
        try (Served service = Served.start(folder)) {
            sendSawtooth(service, "old", SAMPLES);
            service.post(
                            "/assets/old/damage",
                            Map.of("id", "b", "time", "2020-01-01T01:00:00Z", "position", "3 m", "broken", 26))
                    .json();
            makeUploads(service);
            StoredWholeLife.make(service);
            StoredFloater.make(service);
            StoredBridge.make(service);
            StoredReports.make(service);
            service.post("/tokens", Map.of("name", "reader", "role", "viewer")).json();
            try (Sensor sensor = new Sensor(service.mqttUrl())) {
                sensor.deliver("ropetwin/v1/old/T", "not a reading".getBytes(UTF_8));
            }
            await().atMost(Served.PATIENCE)
                    .until(() -> service.get("/assets/old/history").body().contains("solved"));
            service.stop();
            Files.createDirectories(fixture.getParent());
            Run.ropetwin("backup", fixture, "--data", service.data(), "--json").json();
        }
    }
}
