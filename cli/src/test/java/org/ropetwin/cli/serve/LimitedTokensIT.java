package org.ropetwin.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.Outside;

/** An engineer of the north bridge, on a service that also watches the south one. All that is the south's has that word in it. */
class LimitedTokensIT {
    private static final String STAY = """
            kind: stay-cable
            length: 96 m
            rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4350 mm2, wires: 211, breaking-load: 6300 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {T1: {measures: tension, unit: kN}}
            """;
    private static final String NORTH = "North bridge";
    private static final String NORTH_PATH = "/structures/North%20bridge";

    private static Served service;
    private static String ada;

    @BeforeAll
    static void start(@TempDir Path folder) {
        service = Served.start(folder);
        define("north-1", NORTH);
        define("south-1", "south");
        ada = issue("Ada", "--role", "engineer", "--structure", NORTH);
        for (String rope : List.of("north-1", "south-1")) {
            overload(rope);
            service.put("/file-problems/" + rope, Map.of("asset", rope, "file", "a.csv", "problem", "empty"))
                    .json();
        }
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    private static void define(String id, String structure) {
        service.put("/assets/" + id, STAY + "structure: " + structure).json();
    }

    private static void overload(String id) {
        service.post(
                        "/assets/" + id + "/readings?channel=T1",
                        Map.of(
                                "time",
                                Instant.now().minusSeconds(5).toString(),
                                "rateHz",
                                1,
                                "values",
                                List.of(2000, 2600, 3200, 3250, 2600)))
                .json();
        await().atMost(Served.PATIENCE)
                .until(() -> service.get("/alerts").body().contains(id + "~"));
    }

    private static Run tokens(String... words) {
        return Run.ropetwin(
                Stream.of(List.of("tokens"), List.of(words), List.of("--to", service.url(), "--token", Served.TOKEN))
                        .flatMap(List::stream)
                        .toArray());
    }

    private static String issue(String... words) {
        Run run = tokens(Stream.concat(Stream.of("issue"), Stream.of(words)).toArray(String[]::new));
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out().strip();
    }

    private static Served.Answer asAda(String method, String path, Object body) {
        return service.send(method, "/api/v1" + path, ada, body);
    }

    private static void refused(String method, String path, Object body) {
        Served.Answer answer = asAda(method, path, body);
        assertThat(answer.status()).as("%s: %s", path, answer.body()).isEqualTo(403);
    }

    @Test
    void everyListHasHersAndNoOthers() {
        for (String path : List.of(
                "/assets",
                "/structures",
                "/alerts",
                "/alerts?closed",
                "/inspect-next",
                "/fleet/export",
                "/file-problems")) {
            assertThat(service.get(path).body()).as(path).contains("south-1");
            assertThat(asAda("GET", path, null).body())
                    .as(path)
                    .contains("north-1")
                    .doesNotContain("south");
        }
        assertThat(asAda("GET", "/session", null).json().at("/structures/0").asText())
                .isEqualTo(NORTH);
        assertThat(tokens("list").out()).contains(NORTH);
    }

    @Test
    void whatIsAskedForByNameMustBeHers() {
        for (String path : List.of(
                "/assets/north-1/twin",
                NORTH_PATH + "/twin",
                "/alerts/north-1~1/evidence",
                "/alerts?asset=north-1",
                "/alerts?structure=North%20bridge",
                "/assets/north-1/history")) {
            asAda("GET", path, null).json();
        }
        for (String path : List.of(
                "/assets/south-1/twin",
                "/assets/south-1/twin?id=north-1",
                "/assets/absent",
                "/alerts?asset=south-1",
                "/alerts?structure=south",
                "/refused?asset=south-1")) {
            refused("GET", path, null);
        }
        asAda("POST", "/alerts/north-1~1/acknowledge", null).json();
        refused("DELETE", "/file-problems/south-1", null);
        refused("PUT", "/file-problems/south-1", Map.of("asset", "north-1", "file", "a.csv", "problem", "none"));

        String early = issue("Early", "--role", "viewer", "--structure", "souht");
        Served.Answer misspelt = service.send("GET", "/api/v1/structures/souht/twin", early, null);
        assertThat(misspelt.status()).isEqualTo(404);
        assertThat(misspelt.body()).doesNotContain("south");
    }

    @Test
    void sheMovesNoRopeIntoOrOutOfHerStructure() {
        asAda("PUT", "/assets/north-new", STAY + "structure: " + NORTH).json();
        refused("PUT", "/assets/north-new", STAY + "structure: south");
        refused("PUT", "/assets/north-new", STAY);
        refused("PUT", "/assets/south-1?dryRun", STAY + "structure: " + NORTH);

        String hers = asAda("GET", "/fleet/export", null).body();
        asAda("POST", "/fleet/import", hers).json();
        for (String sheet : List.of(hers.replace(NORTH, "south"), hers.replace("north-new", "south-1"))) {
            assertThat(asAda("POST", "/fleet/import", sheet).body()).contains("Nothing was imported", "is limited to");
        }
        assertThat(service.get("/assets/south-1").json().path("structure").asText())
                .isEqualTo("south");
    }

    @Test
    void aRetractionDoesNotFollowARopeOutOfHerReach() {
        define("lent", NORTH);
        asAda(
                        "POST",
                        NORTH_PATH + "/events",
                        "{type: withdrawal, id: march, from: 2026-03-01, to: 2026-04-01, reason: test, assets: [lent]}")
                .json();
        define("lent", "south");
        String retraction = "{type: retraction, of: march, reason: test}";
        refused("POST", NORTH_PATH + "/events?preview", retraction);
        refused("POST", NORTH_PATH + "/events", retraction);
        service.post(NORTH_PATH + "/events", retraction).json();
    }

    @Test
    void issuedReportsGoWithTheirSubject() {
        Outside.requireFonts();
        assertThat(Run.ropetwin("reports", "list", "--to", service.url(), "--token", Served.TOKEN)
                        .out())
                .contains("No reports have been issued.");
        for (String rope : List.of("north-1", "south-1")) {
            await().atMost(Served.PATIENCE)
                    .until(() -> service.post("/assets/" + rope + "/reports", Map.of("id", rope, "samples", false))
                                    .status()
                            != 409);
        }
        assertThat(service.get("/reports").body()).contains("south-1");
        assertThat(asAda("GET", "/reports", null).body()).contains("north-1").doesNotContain("south");
        assertThat(asAda("GET", "/reports/north-1/html", null).status()).isEqualTo(200);
        assertThat(asAda("GET", "/reports/south-1/html", null).status()).isEqualTo(404);
    }

    @Test
    void sheSeesResendsAndDismissesOnlyHerRefusedMessages() {
        define("west-1", "west");
        define("west-2", "west");
        String token = issue("Wes", "--role", "engineer", "--structure", "west");
        for (int i = 0; i < 51; i++) {
            for (String rope : List.of("west-1", "west-2", "south-1")) {
                service.post("/assets/" + rope + "/readings?channel=absent", Map.of("value", i));
            }
        }
        JsonNode first = service.send("GET", "/api/v1/refused", token, null).json();
        JsonNode second = service.send(
                        "GET", "/api/v1/refused?next=" + first.path("next").asText(), token, null)
                .json();
        assertThat(first.path("total").asInt()).isEqualTo(102);
        assertThat(second.has("next")).isFalse();
        List<String> ids = new ArrayList<>(first.findValuesAsText("id"));
        ids.addAll(second.findValuesAsText("id"));
        assertThat(ids).hasSize(102).doesNotHaveDuplicates();
        assertThat(first.toString() + second).doesNotContain("south");

        assertThat(service.send("POST", "/api/v1/refused/resend", token, null)
                        .json()
                        .path("stillRefused")
                        .asInt())
                .isEqualTo(102);
        refused("POST", "/refused/resend", Map.of("id", ids.get(0)));
        refused("DELETE", "/refused/" + ids.get(0), null);
        assertThat(service.send("DELETE", "/api/v1/refused/" + ids.get(0), token, null)
                        .status())
                .isEqualTo(204);
    }

    @Test
    void aSensorOfAStructureSendsForItsRopesInEveryWay() throws MqttException {
        define("east-1", "east");
        define("south-2", "south");
        String token = issue("logger", "--role", "sensor", "--structure", "east");
        MqttClient client = connect(token);
        for (String rope : List.of("south-2", "east-1")) {
            boolean own = rope.equals("east-1");
            assertThat(service.send(
                                    "POST",
                                    "/api/v1/assets/" + rope + "/readings?channel=T1",
                                    token,
                                    "{\"value\": 2000}")
                            .status())
                    .isEqualTo(own ? 200 : 403);
            assertThat(service.send("POST", "/write", token, "load,asset=" + rope + " T1=2001")
                            .status())
                    .isEqualTo(own ? 204 : 400);
            client.publish("ropetwin/v1/" + rope + "/T1", "2002".getBytes(UTF_8), 1, false);
        }
        client.disconnect();
        client.close();
        await().atMost(Served.PATIENCE).until(() -> samples("east-1") == 3);
        assertThat(service.get("/refused?asset=south-2").json().path("total").asInt())
                .isEqualTo(2);
        assertThat(samples("south-2")).isZero();
    }

    private static int samples(String rope) {
        return service.get("/assets")
                .json()
                .path("assets")
                .valueStream()
                .filter(summary -> summary.path("asset").asText().equals(rope))
                .mapToInt(summary -> summary.path("samples").asInt())
                .sum();
    }

    private static MqttClient connect(String token) throws MqttException {
        MqttClient client = new MqttClient(service.mqttUrl(), MqttClient.generateClientId(), new MemoryPersistence());
        MqttConnectOptions options = new MqttConnectOptions();
        options.setUserName("any");
        options.setPassword(token.toCharArray());
        client.setTimeToWait(Served.PATIENCE.toMillis());
        client.connect(options);
        return client;
    }

    /** Returns once the stream is open, and completes with all that it carried when it ends. */
    private static CompletableFuture<List<String>> listen(String token) {
        HttpResponse<Stream<String>> open = HttpClient.newHttpClient()
                .sendAsync(
                        HttpRequest.newBuilder(URI.create(service.url() + "/api/v1/live"))
                                .header("Authorization", "Bearer " + token)
                                .build(),
                        HttpResponse.BodyHandlers.ofLines())
                .join();
        assertThat(open.statusCode()).isEqualTo(200);
        return CompletableFuture.supplyAsync(() -> open.body().toList()).orTimeout(1, TimeUnit.MINUTES);
    }

    @Test
    void theLiveStreamCarriesOnlyHersAndEndsWhenARopeLeaves() {
        define("watched", NORTH);
        define("south-3", "south");
        CompletableFuture<List<String>> heard = listen(ada);
        overload("south-3");
        overload("watched");
        assertThat(heard).isNotDone();
        define("watched", "south");
        assertThat(String.join("\n", heard.join())).contains("watched~1").doesNotContain("south");
    }

    @Test
    void aTokenThatExpiresTakesItsStreamAndItsConnectionWithIt() throws MqttException {
        define("brief-1", "brief");
        String token = issue("visitor", "--role", "engineer", "--expires", "5 s");
        MqttClient client = connect(token);
        client.publish("ropetwin/v1/brief-1/T1", "2000".getBytes(UTF_8), 1, false);
        listen(token).join();
        assertThat(service.send("GET", "/api/v1/assets", token, null).status()).isEqualTo(401);
        assertThatThrownBy(() -> client.publish("ropetwin/v1/brief-1/T1", "2000".getBytes(UTF_8), 1, false))
                .isInstanceOf(MqttException.class);
        await().atMost(Duration.ofSeconds(30)).until(() -> !client.isConnected());
        client.close(true);
    }

    @Test
    void aLimitThatMakesNoSenseIsRefusedByItsKey() {
        assertThat(tokens("issue", "a", "--role", "admin", "--structure", NORTH).err())
                .contains("cannot be limited");
        assertThat(tokens("issue", "a", "--role", "viewer", "--expires", "2020-01-01")
                        .err())
                .contains("has passed");
        assertThat(tokens("issue", "a", "--role", "viewer", "--expires", "soon").err())
                .contains("expires");
        assertThat(service.post("/tokens", Map.of("name", "a", "role", "viewer", "structures", List.of()))
                        .body())
                .contains("structures: name at least one");
    }
}
