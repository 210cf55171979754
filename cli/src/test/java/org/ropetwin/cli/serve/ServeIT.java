package org.ropetwin.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Json;
import org.ropetwin.testing.Outside;

/** The default service, as a process. */
class ServeIT {
    private static final Instant START = Instant.parse("2001-01-01T00:00:00Z");

    @TempDir
    static Path folder;

    private static Served service;

    @BeforeAll
    static void start() {
        service = Served.start(folder);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    private static void define(String id) {
        service.put("/assets/" + id, Documents.parse("""
                id: %s
                kind: stay-cable
                length: 50 m
                rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels: {T: {measures: tension, unit: kN}}
                """.formatted(id).getBytes(UTF_8), id))
                .json();
    }

    @Test
    void aRecordInRandomBlocksGivesTheTwinOfReplayAcrossAKill() throws IOException {
        Path record = Outside.shared("data/mhkit/Test.MD.out");
        Path asset = Outside.shared("assets/locked-coil.yaml");
        List<String[]> rows = Files.readAllLines(record).stream()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().split("\\s+", -1))
                .toList();
        int column = List.of(rows.get(0)).indexOf("FAIRTEN2");
        double[] tension = rows.stream()
                .skip(2)
                .mapToDouble(row -> Double.parseDouble(row[column]))
                .toArray();
        service.define(asset);

        Random random = new Random(3);
        try (Sensor sensor = new Sensor(service.mqttUrl())) {
            for (int from = 0, to; from < tension.length; from = to) {
                to = Math.min(tension.length, from + 1 + random.nextInt(150));
                sensor.deliver(
                        "ropetwin/v1/stay-12/FAIRTEN2",
                        Sensor.block(START.plusNanos(12_500_000L * from), 80, Arrays.copyOfRange(tension, from, to)));
                if (from < tension.length / 2 && to >= tension.length / 2) {
                    service.kill();
                    service.start();
                }
            }
        }

        JsonNode twin = service.twin("stay-12");
        JsonNode replayed =
                Run.ropetwin("replay", record, "--asset", asset, "--json").json();
        assertThat(twin.path("samples").asInt()).isEqualTo(4801);
        assertThat(twin.at("/fatigue/cycles").asDouble()).isEqualTo(11.5);
        assertThat(twin.at("/fatigue/damage").asDouble())
                .isCloseTo(2.898810e-8, withinPercentage(1e-4))
                .isCloseTo(replayed.at("/fatigue/damage").asDouble(), withinPercentage(1e-7));
    }

    @Test
    void aTwinShowsEachReadingAsSoonAsItIsAcknowledged() {
        define("prompt");
        for (int second = 0; second < 10; second++) {
            service.post(
                            "/assets/prompt/readings",
                            Map.of(
                                    "channel",
                                    "T",
                                    "time",
                                    START.plusSeconds(second).toString(),
                                    "value",
                                    900 + second))
                    .json();
            assertThat(service.twin("prompt").path("samples").asInt()).isEqualTo(second + 1);
        }
    }

    @Test
    void aBlockTooLargeForOneKafkaRecordIsStored() {
        define("large");
        double[] noise = new Random(1).doubles(600_000, 900, 1_000).toArray();
        service.post(
                        "/assets/large/readings",
                        Map.of("channel", "T", "time", START.toString(), "rateHz", 100, "values", noise))
                .json();
        await().atMost(Served.PATIENCE)
                .untilAsserted(
                        () -> assertThat(service.twin("large").path("samples").asInt())
                                .isEqualTo(noise.length));
    }

    @Test
    void refusedMessagesAreListedInPagesAndLeaveTheListOnceSentAgain() {
        try (Sensor sensor = new Sensor(service.mqttUrl())) {
            IntStream.range(0, 230)
                    .forEach(second -> sensor.deliver(
                            "ropetwin/v1/later/T",
                            Json.bytes(Map.of("time", START.plusSeconds(second).toString(), "value", 900 + second))));
            sensor.deliver("ropetwin/v1/never/T", "1".getBytes(UTF_8));
        }
        List<String> times = new ArrayList<>();
        for (String next = ""; next != null; ) {
            JsonNode page = service.get("/refused?asset=later" + next).json();
            assertThat(page.path("total").asInt()).isEqualTo(230);
            for (JsonNode refusal : page.path("refused")) {
                times.add(Json.read(Json.MAPPER.convertValue(refusal.path("payload"), byte[].class), JsonNode.class)
                        .path("time")
                        .asText());
            }
            next = page.has("next") ? "&next=" + page.path("next").asText() : null;
        }
        assertThat(times).hasSize(230).doesNotHaveDuplicates().isSortedAccordingTo(Collections.reverseOrder());

        define("later");
        service.post("/refused/resend", Map.of("asset", "later")).json();
        assertThat(service.twin("later").path("samples").asInt()).isEqualTo(230);
        assertThat(service.get("/refused?asset=later").json().path("total").asInt())
                .isZero();
        assertThat(service.get("/refused?asset=never").json().path("total").asInt())
                .isOne();
    }

    @Test
    void theEmbeddedKafkaIsOnLoopbackBehindAPasswordAndSyncsEachAppend() throws Exception {
        Properties client = AlertsTopic.embeddedClient(service);
        assertThat(Files.getPosixFilePermissions(service.data().resolve("kafka-client.properties")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        try (Admin admin = Admin.create(client)) {
            assertThat(setting(admin, ConfigResource.Type.BROKER, "1", "listeners"))
                    .matches("BROKER://127.0.0.1:\\d+,CONTROLLER://127.0.0.1:\\d+");
            for (String topic : List.of(
                    "ropetwin-events",
                    "ropetwin-twins-changelog",
                    "ropetwin-passing-changelog",
                    "__consumer_offsets",
                    "__transaction_state")) {
                assertThat(setting(admin, ConfigResource.Type.TOPIC, topic, "flush.messages"))
                        .isEqualTo("1");
            }
            assertThat(setting(admin, ConfigResource.Type.TOPIC, "ropetwin-events", "retention.ms"))
                    .isEqualTo("-1");
        }
        String login = client.getProperty("sasl.jaas.config");
        assertThat(service.log()).doesNotContain(login.replaceAll(".*password=\"(.*)\".*", "$1"), Served.TOKEN);
        client.put("sasl.jaas.config", login.replace("password=\"", "password=\"not-"));
        try (Admin stranger = Admin.create(client)) {
            assertThatThrownBy(() -> stranger.listTopics().names().get())
                    .hasCauseInstanceOf(SaslAuthenticationException.class);
        }
    }

    private static String setting(Admin admin, ConfigResource.Type type, String name, String key) throws Exception {
        ConfigResource resource = new ConfigResource(type, name);
        ConfigEntry entry = admin.describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(key);
        return entry.value();
    }

    @Test
    void aFolderInUseIsRefused() {
        Run run = Run.ropetwin("serve", "--data", service.data(), "--port", 0, "--mqtt-port", 0);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("is in use by another ropetwin").hasLineCount(1);
    }

    @Test
    void aBackupGivesBackTheSameTwinsAlertsAndHistory(@TempDir Path elsewhere) throws IOException {
        define("kept");
        service.post(
                        "/assets/kept/readings",
                        Map.of(
                                "channel",
                                "T",
                                "time",
                                START.toString(),
                                "rateHz",
                                10,
                                "values",
                                new Random(2).doubles(5_000, 900, 1_200).toArray()))
                .json();
        service.post(
                        "/assets/kept/damage",
                        Map.of("id", "b", "time", START.toString(), "position", "3 m", "broken", 26))
                .json();
        await().atMost(Served.PATIENCE)
                .until(() -> service.get("/assets/kept/history")
                        .json()
                        .path("figures")
                        .valueStream()
                        .anyMatch(row -> row.path("strengthRatio").asDouble(1) < 1));
        String token = service.post("/tokens", Map.of("name", "reader", "role", "viewer"))
                .json()
                .path("token")
                .asText();
        List<JsonNode> before = knowledge(service);
        int logged = service.log().length();
        service.stop();
        assertThat(service.log().substring(logged)).as("a clean stop is silent").isEmpty();

        try (Served copy = new Served(elsewhere)) {
            Run.ropetwin("backup", elsewhere.resolve("backup.zip"), "--data", service.data(), "--json")
                    .json();
            Run.ropetwin("restore", elsewhere.resolve("backup.zip"), "--data", copy.data(), "--json")
                    .json();
            // Meanwhile the original makes its history again from Kafka alone.
            for (String part : List.of("", "-wal", "-shm")) {
                Files.deleteIfExists(service.data().resolve("history.db" + part));
            }
            service.launch("--rebuild-history");
            copy.start();
            service.awaitReady();
            assertThat(knowledge(copy)).isEqualTo(before);
            assertThat(copy.send("GET", "/api/v1/assets/kept/twin", token, null).status())
                    .isEqualTo(200);
            await().atMost(Served.PATIENCE)
                    .untilAsserted(() -> assertThat(knowledge(service)).isEqualTo(before));
        }
    }

    private static List<JsonNode> knowledge(Served from) {
        JsonNode twin = from.twin("kept");
        JsonNode history = from.get("/assets/kept/history").json();
        JsonNode solved = history.path("figures")
                .valueStream()
                .filter(row -> row.path("strengthRatio").asDouble(1) < 1)
                .findFirst()
                .orElse(history);
        return List.of(
                // The rest of the life budget grows with the clock.
                twin.at("/fatigue/budget/measured"),
                twin.withObject("/fatigue").without("budget"),
                twin.path("strength"),
                from.get("/alerts?asset=kept").json(),
                from.get("/assets/kept/events").json(),
                from.get("/assets/kept/samples?channel=T").json(),
                solved.path("damage"),
                solved.path("strengthRatio"));
    }
}
