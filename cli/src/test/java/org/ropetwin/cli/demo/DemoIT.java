package org.ropetwin.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Json;

/** The demo as a visitor runs it, then again on the same folder. */
class DemoIT {
    @TempDir
    Path folder;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private Process process;
    private JsonNode started;

    @AfterEach
    void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    private void start() throws IOException {
        List<String> command = Served.java();
        command.addAll(List.of(
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-jar",
                Served.jar().toString(),
                "demo",
                "--json",
                "--port",
                "0",
                "--mqtt-port",
                "0",
                "--data",
                folder.resolve("data").toString()));
        Path out = folder.resolve("out.json");
        process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(folder.resolve("err.log").toFile())
                .start();
        await().atMost(Served.PATIENCE).until(() -> Files.readString(out).endsWith("\n") || !process.isAlive());
        assertThat(process.isAlive())
                .as(Files.readString(folder.resolve("err.log")))
                .isTrue();
        started = Json.read(Files.readAllBytes(out), JsonNode.class);
    }

    /** Signed in with the printed link. */
    private JsonNode get(String path) throws Exception {
        String[] link = started.path("signIn").asText().split("/#token=", -1);
        HttpResponse<byte[]> response = http.send(
                HttpRequest.newBuilder(URI.create(link[0] + "/api/v1" + path))
                        .header("Authorization", "Bearer " + link[1])
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
        assertThat(response.statusCode()).isEqualTo(200);
        return Json.read(response.body(), JsonNode.class);
    }

    private JsonNode awaitTwin(String id, Predicate<JsonNode> condition) {
        return await().atMost(Served.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> get("/assets/" + id + "/twin"), condition);
    }

    private static boolean discarded(JsonNode twin) {
        return twin.path("alerts")
                .valueStream()
                .anyMatch(alert -> alert.path("rule").asText().equals("residual-strength")
                        && alert.path("severity").asText().equals("discard"));
    }

    @Test
    void aStormAddsFatigueBreaksWiresAndRaisesADiscardAndASecondRunCarriesOn() throws Exception {
        start();
        String stay = started.path("breaks").asText();
        JsonNode calm = awaitTwin(stay, twin -> twin.path("samples").asLong() >= 12 * 3600 * 2);
        JsonNode after = awaitTwin(stay, DemoIT::discarded);
        assertThat(after.at("/strength/broken").asInt()).isPositive();
        assertThat(awaitTwin(stay, twin -> twin.at("/strength/ratio").isNumber())
                        .at("/strength/ratio")
                        .asDouble())
                .isLessThanOrEqualTo(0.9);
        assertThat(after.at("/fatigue/damage").asDouble())
                .isGreaterThan(calm.at("/fatigue/damage").asDouble());
        assertThat(get("/assets").path("assets"))
                .hasSize(37)
                .allMatch(asset -> asset.path("simulated").asBoolean() && asset.has("drawing"))
                .filteredOn(asset -> asset.path("samples").asLong() == 0)
                .extracting(asset -> asset.path("asset").asText())
                .isSubsetOf("buoy-line-2", "buoy-line-3", "line-4", "line-6")
                .contains("buoy-line-2", "buoy-line-3");
        JsonNode estimated =
                awaitTwin("line-4", twin -> twin.at("/fatigue/budget/estimated").asDouble() > 0);
        assertThat(estimated.at("/fatigue/budget/measured").asDouble(-1)).isZero();
        JsonNode budget = get("/assets/buoy-line-1/twin").at("/fatigue/budget");
        assertThat(List.of("prior", "measured", "estimated"))
                .allMatch(part -> budget.path(part).asDouble() > 0.01);
        assertThat(awaitTwin("river-5", twin -> !twin.path("alerts").isEmpty())
                        .at("/alerts/0/evidence/cause")
                        .asText())
                .isEqualTo("stay");
        assertThat(awaitTwin("river-16", twin -> !twin.path("alerts").isEmpty())
                        .at("/alerts/0/rule")
                        .asText())
                .isEqualTo("damping-fall");
        assertThat(get("/alerts").path("alerts").findValuesAsText("asset"))
                .isSubsetOf(stay, "line-1", "line-2", "@North%20floater", "river-5", "river-16");
        assertThat(get("/assets/line-1/twin").has("forecast")).isTrue();
        assertThat(get("/assets/stay-12/twin")
                        .at("/vibration/estimate/tensionN")
                        .asDouble())
                .isBetween(1.96e6, 2.04e6);
        assertThat(get("/structures/Harbour%20bridge/twin").path("channels").findValuesAsText("state"))
                .containsExactly("sound", "sound");
        assertThat(get("/assets/stay-12/twin").path("channels"))
                .anyMatch(channel ->
                        channel.has("structure") && channel.path("samples").asLong() > 0);

        kill();
        start();
        assertThat(started.path("breaks").asText()).startsWith("stay-").isNotEqualTo(stay);
        Instant restarted = Instant.now();
        JsonNode later = awaitTwin(
                stay,
                twin -> Instant.parse(twin.at("/load/latestTime").asText()).isAfter(restarted));
        assertThat(discarded(later)).isTrue();
        assertThat(later.at("/channels/0/conflicts").asInt(-1)).isZero();
        assertThat(later.at("/channels/0/gaps").asInt(-1)).isZero();
        assertThat(get("/refused").path("total").asInt(-1)).isZero();
    }
}
