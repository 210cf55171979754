package org.ropetwin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Json;
import org.ropetwin.testing.Influxd;
import org.ropetwin.testing.Outside;

/** History, notifications and the report, on the packaged service with its Kafka and a real InfluxDB. */
class OutputsIT {
    private static final String STAY = """
            id: stay-12
            kind: stay-cable
            structure: north bridge
            length: 140 m
            rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {T: {measures: tension, unit: kN}}
            """;
    private static final int SAMPLES = 60_000;

    private final Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(SAMPLES / 100);
    private final List<JsonNode> notified = new CopyOnWriteArrayList<>();
    private final AtomicInteger receiverStatus = new AtomicInteger(503);

    @TempDir
    Path folder;

    @Test
    void outlastAnOutageAndACrash() throws Exception {
        Path python = Outside.program("python3");
        try (Influxd influxd = new Influxd(folder.resolve("influx"))) {
            HttpServer receiver = receiver();
            Path config = Files.writeString(
                    folder.resolve("ropetwin.yaml"),
                    "notify: {ops: {severity: discard, secret: secret-for-tests-only, webhook: 'http://127.0.0.1:"
                            + receiver.getAddress().getPort() + "/'}}");
            try (Served served = Served.start(folder, "--config", config, "--influx", influxd.url())) {
                breakARopeWhileBothAreDown(served);
                served.kill();
                influxd.start();
                receiverStatus.set(204);
                served.launch("--rebuild-history").awaitReady();
                bothCatchUp(served, influxd);
                theReportRecomputes(served, python);
                assertThat(served.log()).doesNotContain("secret-for-tests-only");
            } finally {
                receiver.stop(0);
            }
        }
    }

    private HttpServer receiver() throws Exception {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            int status = receiverStatus.get();
            if (status == 204) {
                notified.add(Json.MAPPER.readTree(exchange.getRequestBody()));
            }
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        receiver.start();
        return receiver;
    }

    private void breakARopeWhileBothAreDown(Served served) {
        served.put("/assets/stay-12", Documents.parse(STAY.getBytes(UTF_8), "stay"))
                .json();
        double[] values = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> Math.round(1000 + 300 * Math.sin(i * 0.02) * Math.sin(i * 0.0007)))
                .toArray();
        served.post(
                        "/assets/stay-12/readings",
                        Map.of("channel", "T", "time", start.toString(), "rateHz", 100, "values", values))
                .json();
        served.post(
                        "/assets/stay-12/damage",
                        Map.of(
                                "id",
                                "b-1",
                                "time",
                                start.plusSeconds(500).toString(),
                                "position",
                                "12.5 m",
                                "broken",
                                26))
                .json();
        eventually(() -> assertThat(served.get("/deliveries")
                        .json()
                        .at("/deliveries/0/state")
                        .asText())
                .isEqualTo("failing"));
        assertThat(served.get("/assets/stay-12/history").status()).isEqualTo(503);
    }

    private void bothCatchUp(Served served, Influxd influxd) {
        eventually(() -> assertThat(served.get("/deliveries")
                        .json()
                        .at("/deliveries/0/state")
                        .asText())
                .isEqualTo("ok"));
        assertThat(notified)
                .extracting(notification -> notification.at("/alert/rule").asText())
                .containsExactly("residual-strength");
        eventually(() -> assertThat(influxd.query("ropetwin", "SELECT count(value) FROM readings"))
                .contains("[0," + SAMPLES + "]"));
        eventually(
                () -> assertThat(served.get("/assets/stay-12/history").body()).contains("\"intact\"", "\"discard\""));
        eventually(() ->
                assertThat(influxd.query("ropetwin", "SELECT rule FROM alerts")).contains("residual-strength"));
    }

    private void theReportRecomputes(Served served, Path python) throws Exception {
        Path page = folder.resolve("bridge.html");
        JsonNode written = Run.ropetwin(
                        "report",
                        "--structure",
                        "north bridge",
                        "--from",
                        start.plusSeconds(30),
                        "-o",
                        page,
                        "--to",
                        served.url(),
                        "--token",
                        Served.TOKEN,
                        "--json")
                .json();
        // The statement's fields come in any order, and the first gets a capital.
        assertThat(page).content(UTF_8).contains("north bridge", "DISCARD").containsIgnoringCase("broken wires 26");
        Path exports = folder.resolve("exports");
        run(python.toString(), "-m", "zipfile", "-e", written.get("exports").asText(), exports.toString());
        assertThat(run(python.toString(), exports.resolve("recompute.py").toString()))
                .containsPattern(" damage: reported [1-9].*agrees");

        Run unknown =
                Run.ropetwin("report", "--structure", "north brige", "--to", served.url(), "--token", Served.TOKEN);
        assertThat(unknown.exit()).isEqualTo(2);
        assertThat(unknown.err()).contains("north bridge");
    }

    private static String run(String... command) throws Exception {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private static void eventually(ThrowingRunnable check) {
        Awaitility.await().atMost(Served.PATIENCE).untilAsserted(check);
    }
}
