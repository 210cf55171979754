package org.ropetwin.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.dashboard.access.Role;

/** Each test has a structure of its own, with the ropes a, b and c. */
class StructureRoutesTest {
    private static final String AIR = "{kind: bridge, channels: {air: {measures: temperature, unit: degC}}}";
    private static final String MARCH = "type: withdrawal, from: 2026-03-01, to: 2026-04-01";
    private static final LocalFleet fleet = new LocalFleet();
    private static final AtomicInteger count = new AtomicInteger();
    private static TestServer server;

    private final int number = count.incrementAndGet();
    private final String name = "Øst / bro (" + number + ") + 50%~; a&b?.v2";
    private final String structure =
            "/structures/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
    private final String a = "a" + number;
    private final String b = "b" + number;
    private final String c = "c" + number;

    @BeforeAll
    static void start(@TempDir Path scratch) {
        server = new TestServer(
                new Dashboard.Settings("127.0.0.1", 0, null, Dashboard.Serves.ALL, Dashboard.Limits.DEFAULT, scratch),
                fleet);
    }

    @AfterAll
    static void stop() {
        server.close();
        fleet.close();
    }

    @BeforeEach
    void defineRopes() {
        List.of(a, b, c).forEach(id -> ok("PUT", "/assets/" + id, rope()));
    }

    private String rope() {
        return TestServer.STAY + "structure: '" + name + "'\n";
    }

    private static TestServer.Answer send(String method, String path, String body) {
        return server.admin(method, "/api/v1" + path, body);
    }

    private static JsonNode ok(String method, String path, String body) {
        TestServer.Answer answer = send(method, path, body);
        assertThat(answer.status()).as(answer.text()).isIn(200, 201);
        return answer.json();
    }

    private JsonNode state(String keys) {
        return ok("POST", structure + "/events", "{" + keys + "}");
    }

    private static JsonNode retract(String twin, String id, String of) {
        return ok("POST", twin + "/events", "{type: retraction, id: " + id + ", of: " + of + "}");
    }

    /** Meant for all three ropes, and it reached those given. */
    private void upload(String... reached) {
        ok("PUT", structure, AIR);
        Function<List<String>, Event.Statement> entry = ropes -> Event.Statement.of(
                "test",
                new Upload(
                                "u",
                                List.of(new Upload.File("day.csv", "0".repeat(64), 1)),
                                Map.of(),
                                List.of(),
                                List.of(),
                                0,
                                name,
                                ropes)
                        .body());
        assertThat(fleet.submit(Structures.key(name), entry.apply(List.of(a, b, c)))
                        .join()
                        .problem())
                .isNull();
        for (String rope : reached) {
            assertThat(fleet.submit(rope, entry.apply(List.of())).join().problem())
                    .isNull();
        }
    }

    /** Those of the structure and its ropes in whose ledger the entry stands. */
    private List<String> inForce(String id) {
        return Stream.of(name, a, b, c)
                .filter(twin -> ok("GET", (twin.equals(name) ? structure : "/assets/" + twin) + "/events", "")
                        .path("events")
                        .valueStream()
                        .anyMatch(entry -> entry.path("id").asText().equals(id) && !entry.has("retractedBy")))
                .toList();
    }

    private JsonNode listed() {
        return ok("GET", "/structures", "")
                .path("structures")
                .valueStream()
                .filter(each -> each.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void oneThatIsOnlyANameAnswersAndCanBeDefined() {
        assertThat(listed().path("defined").asBoolean(true)).isFalse();
        assertThat(listed().path("assets").valueStream().map(JsonNode::asText)).containsExactly(a, b, c);
        assertThat(ok("GET", structure, "")).hasToString("{\"kind\":\"bridge\"}");
        assertThat(ok("GET", structure + "/twin", "").path("name").asText()).isEqualTo(name);
        assertThat(ok("GET", structure + "/events", "").get("events")).isEmpty();
        assertThat(send("POST", structure + "/events", "{type: calibration, channel: air, gain: 2}")
                        .problem(400))
                .contains("no channel 'air'");
        assertThat(ok("PUT", structure + "?dryRun", AIR).path("outcome").asText())
                .isEqualTo("created");
        assertThat(listed().path("defined").asBoolean(true)).isFalse();

        assertThat(ok("PUT", structure, AIR).path("id").asText()).isEqualTo(name);
        assertThat(ok("GET", structure + "/twin", "").at("/channels/0/name").asText())
                .isEqualTo("air");
        assertThat(send("GET", structure + "x", "").problem(404)).contains(name);
        assertThat(send("GET", "/assets/" + URLEncoder.encode(Structures.key(name), UTF_8) + "/events", "")
                        .status())
                .isEqualTo(404);
    }

    @Test
    void whicheverDefinitionLeavesARopeWithoutItsThermometerIsWarnedOf() {
        String user = rope().replace("channels: {", "channels: {air: {measures: temperature, from: structure}, ");
        assertThat(ok("PUT", "/assets/" + a + "?dryRun", user).path("warnings").toString())
                .contains("has no thermometer 'air'");
        assertThat(ok("PUT", "/assets/" + a, user).path("warnings").toString()).contains("has no thermometer 'air'");
        assertThat(ok("PUT", structure, AIR.replace("air", "deck"))
                        .path("warnings")
                        .toString())
                .contains("no thermometer 'air'", a);
        assertThat(ok("PUT", structure, AIR).has("warnings")).isFalse();
        assertThat(ok("PUT", "/assets/" + b, user).path("warnings").toString()).doesNotContain("has no thermometer");
    }

    @Test
    void aRetractionReachesEveryRopeUnderOneIdAndCanBeRetractedInTurn() {
        upload(a, b, c);
        JsonNode preview = ok("POST", structure + "/events?preview", "{type: retraction, of: u}");
        assertThat(preview.path("ropes")
                        .valueStream()
                        .map(rope -> rope.at("/after/asset").asText()))
                .containsExactly(a, b, c);
        assertThat(inForce("u")).containsExactly(name, a, b, c);

        String id = state("type: retraction, of: u").path("id").asText();
        assertThat(inForce("u")).isEmpty();
        assertThat(inForce(id)).containsExactly(name, a, b, c);
        assertThat(send("POST", structure + "/events", "{type: retraction, of: u}")
                        .problem(400))
                .contains("already retracted");

        retract(structure, "back", id);
        assertThat(inForce("u")).containsExactly(name, a, b, c);
        retract(structure, "out-again", "back");
        retract(structure, "out-again", "back");
        assertThat(inForce("u")).isEmpty();
    }

    @Test
    void aPartThatWasRetractedOnItsRopeIsPassedOverAndStaysOut() {
        upload(a, b);
        assertThat(retract("/assets/" + a, "own", "u").path("warnings").toString())
                .contains("only the part of " + a);
        assertThat(inForce("u")).containsExactly(name, b);

        assertThat(retract(structure, "all", "u").path("warnings").toString()).contains("retracted already: " + a);
        assertThat(inForce("u")).isEmpty();
        assertThat(retract(structure, "back", "all").path("warnings").toString())
                .contains("stays retracted: " + a);
        assertThat(inForce("u")).containsExactly(name, b);
    }

    @Test
    void aPartThatWasBroughtBackOnItsRopeIsNamedWhenItStaysIn() {
        upload(a, b, c);
        retract(structure, "all", "u");
        retract("/assets/" + c, "own", "all");
        assertThat(retract(structure, "back", "all").path("warnings").toString())
                .contains("in force already: " + c);

        assertThat(retract(structure, "out-again", "back").path("warnings").toString())
                .contains("stays in force: " + c);
        assertThat(inForce("u")).containsExactly(c);
    }

    @Test
    void anUploadIsCompleteOnlyOnceEveryRopeHasItsPart() {
        upload(a, b);
        assertThat(ok("GET", structure + "/events", "")
                        .at("/events/1/upload/complete")
                        .asBoolean(true))
                .isFalse();
        upload(c);
        assertThat(ok("GET", structure + "/events", "")
                        .at("/events/1/upload/complete")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void anIdThatOneRopeHasUsedStopsTheStatementEverywhere() {
        upload(a, b, c);
        ok("POST", "/assets/" + b + "/events", "{type: exclusion, id: taken, from: 2026-01-01}");
        for (String keys : List.of("type: retraction, of: u", MARCH + ", assets: all")) {
            assertThat(send("POST", structure + "/events", "{id: taken, " + keys + "}")
                            .problem(400))
                    .contains("taken in the ledger of " + b);
        }
        assertThat(inForce("taken")).containsExactly(b);
    }

    @Test
    void aWithdrawalGoesToTheRopesThatItNamesAndIsRetractedThere() {
        assertThat(send("POST", structure + "/events", "{" + MARCH + "}").problem(400))
                .startsWith("assets: is missing");
        assertThat(send("POST", structure + "/events", "{" + MARCH + ", assets: [" + a + ", other]}")
                        .problem(400))
                .contains("'other' is not a rope of");
        assertThat(send("POST", structure + "/events", "{" + MARCH + ", assets: all, channel: T2}")
                        .problem(400))
                .contains("T1");
        assertThat(send("POST", "/assets/" + a + "/events", "{" + MARCH + ", assets: all}")
                        .problem(400))
                .contains("/structures/");

        state(MARCH + ", id: some, channel: T1, assets: [" + c + ", " + a + "]");
        assertThat(inForce("some")).containsExactly(name, a, c);
        state(MARCH + ", id: every, assets: all");
        state(MARCH + ", id: every, assets: all");
        assertThat(inForce("every")).containsExactly(name, a, b, c);

        retract(structure, "no", "some");
        assertThat(inForce("some")).isEmpty();
    }

    @Test
    void aPreviewWarnsOfCalibrationsThatOverlap() {
        ok("PUT", structure, AIR);
        state("type: calibration, channel: air, offset: 1 K");
        assertThat(ok("POST", structure + "/events?preview", "{type: calibration, channel: air, gain: 2}")
                        .path("warnings")
                        .toString())
                .contains("combine:");
    }

    @Test
    void aSensorSendsOnlyForTheStructureThatItsTokenNames() {
        ok("PUT", structure, AIR);
        String reading = "{\"channel\": \"air\", \"time\": \"2026-03-01T00:00:00Z\", \"value\": 8.5}";
        String own = server.access.issue("mast", Role.SENSOR, List.of(Structures.key(name)), "test");
        String other = server.access.issue("stay", Role.SENSOR, List.of(a), "test");
        String path = "/api/v1" + structure + "/readings";

        assertThat(server.send("POST", path, reading, "Authorization", "Bearer " + other)
                        .problem(403))
                .contains(name);
        assertThat(server.send("POST", path, reading, "Authorization", "Bearer " + own)
                        .text())
                .isEqualTo("{\"samples\":1}");
    }
}
