package org.ropetwin.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Load cases, what to inspect next and an extension, on simulated chains with no sensor. It is 1 June 2026. */
class WholeLifeRoutesTest {
    private static final String CHAIN = """
            kind: mooring-line
            simulated: true
            installed: 2014-06-01
            life: {design: 20 years}
            length: 100 m
            rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 10000 kN}
            fatigue: {curve: dnv-os-e301-studless, damage-factor: 5}
            """;
    private static final LocalFleet fleet = new LocalFleet();
    private static TestServer server;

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

    private static JsonNode ok(TestServer.Answer answer) {
        assertThat(answer.status()).as(answer.text()).isIn(200, 201);
        return answer.json();
    }

    private static JsonNode get(String path) {
        return ok(server.admin("GET", "/api/v1" + path, ""));
    }

    private static JsonNode post(String path, String body) {
        return ok(server.admin("POST", "/api/v1" + path, body));
    }

    private static void define(String id, String structure) {
        ok(server.admin("PUT", "/api/v1/assets/" + id, CHAIN + "structure: " + structure));
    }

    private static void designed(String id, String structure, double damagePerYear) {
        define(id, structure);
        post("/assets/" + id + "/events", "{type: design, damage-per-year: " + damagePerYear + "}");
    }

    /** One cycle in two seconds. */
    private static String history(int rangeKn) {
        return IntStream.range(0, 2000)
                .mapToObj(second -> second + "," + (2000 + rangeKn * (second % 2)))
                .collect(joining("\n", "time (s),tension (kN)\n", "\n"));
    }

    private static TestServer.Answer count(String id, String query, double calm, double rough) throws IOException {
        Map<String, String> files = Map.of(
                "cases.csv", "file,probability\ncalm.csv," + calm + "\nrough.csv," + rough + "\n",
                "calm.csv", history(20),
                "rough.csv", history(60));
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        }
        return server.send(server.request(
                "POST",
                "/api/v1/assets/" + id + "/load-cases?name=cases.zip" + query,
                archive.toByteArray(),
                "Authorization",
                "Bearer " + TestServer.ADMIN));
    }

    /** DNV-OS-E301: N = 6e10 / S³, with S in MPa on both legs of a link. */
    private static double yearOf(double rangeKn) {
        return 365.25 * 86_400 / 2 * Math.pow(rangeKn * 1000 / (2 * Math.PI * 100 * 100 / 4), 3) / 6e10;
    }

    private static List<String> assets(JsonNode list) {
        return list.valueStream().map(each -> each.path("asset").asText()).toList();
    }

    @Test
    void loadCasesCountOnlyOnceTheirStatementIsRecorded() throws IOException {
        define("cases", "quay");
        JsonNode counted = ok(count("cases", "", 0.9, 0.1));
        assertThat(counted.path("cases").findValuesAsText("file")).containsExactly("calm.csv", "rough.csv");
        assertThat(get("/assets/cases/events").findValuesAsText("type")).doesNotContain("design");

        post("/assets/cases/events", counted.get("statement").toString());
        assertThat(get("/assets/cases/twin").at("/fatigue/budget/estimated").asDouble())
                .isCloseTo(12 * (0.9 * yearOf(20) + 0.1 * yearOf(60)), withinPercentage(0.2));
    }

    @Test
    void loadCasesThatCannotBeRightAreRefusedByName() throws IOException {
        define("refused", "quay");
        assertThat(count("refused", "", 0.6, 0.1).problem(400)).contains("probabilities", "0.7");
        assertThat(count("refused", "&skipp=20s", 0.9, 0.1).problem(400)).contains("skipp");
        assertThat(count("refused", "&type=prior-service", 0.9, 0.1).problem(400))
                .contains("years", "until");
        assertThat(count("absent", "", 0.9, 0.1).problem(404)).contains("absent");
    }

    @Test
    void aCrackLeadsTheListAndARopeThatNothingIsKnownOfIsOnIt() {
        designed("a-sound", "buoy", 0.001);
        define("b-unknown", "buoy");
        designed("c-cracked", "buoy", 0.001);
        designed("d-retired", "buoy", 0.001);
        define("elsewhere", "barge");
        post(
                "/assets/c-cracked/events",
                "{type: inspection, time: 2026-05-01, method: crack-test, findings: [{position: 3 m, crack: true}]}");
        post("/assets/d-retired/events", "{type: retirement, time: 2026-01-01}");

        JsonNode list = get("/structures/buoy/inspect-next");
        assertThat(assets(list.get("entries")))
                .startsWith("c-cracked")
                .containsOnly("a-sound", "b-unknown", "c-cracked");
        assertThat(list.at("/entries/0/priority").asText()).isEqualTo("urgent");
        assertThat(list.get("reliability").has("annual")).isFalse();
        assertThat(list.at("/reliability/message").asText()).contains("not known", "b-unknown", "c-cracked");

        JsonNode ofTheFleet = get("/inspect-next");
        assertThat(assets(ofTheFleet.get("entries"))).startsWith("c-cracked").contains("elsewhere");
        assertThat(ofTheFleet.has("reliability")).isFalse();
        assertThat(server.admin("GET", "/api/v1/structures/absent/inspect-next", "")
                        .problem(404))
                .contains("absent");
    }

    @Test
    void aStructureIsLikelierToLoseALineThanOneLineIsToFailButLessThanTheirSum() {
        designed("twin-1", "pair", 0.02);
        designed("twin-2", "pair", 0.02);
        double line = get("/assets/twin-1/twin").at("/reliability/annual").asDouble();
        JsonNode structure = get("/structures/pair/inspect-next").get("reliability");
        assertThat(structure.get("annual").asDouble()).isStrictlyBetween(line, 2 * line);
        assertThat(structure.get("message").asText()).containsPattern(" \\de-\\d a year \\(tension fatigue only\\)");
    }

    @Test
    void anExtensionIsRefusedWithItsMarginUnlessTheChainIsReplaced() {
        designed("extended", "spar", 0.008);
        JsonNode asIs = post("/assets/extended/what-if", "{extension: 10}").get("extension");
        assertThat(asIs.get("answer").asText()).isEqualTo("no");
        assertThat(fatigueMargin(asIs)).isCloseTo(1 - 5 * 0.008 * 30, withinPercentage(1));

        JsonNode renewed = post(
                        "/assets/extended/what-if", "{extension: 10, planned: [{type: replacement, time: 2029-06-01}]}")
                .get("extension");
        assertThat(fatigueMargin(renewed)).isCloseTo(1 - 5 * 0.008 * 15, withinPercentage(1));
    }

    private static double fatigueMargin(JsonNode verdict) {
        return verdict.get("criteria")
                .valueStream()
                .filter(criterion -> criterion.get("name").asText().equals("fatigue"))
                .mapToDouble(criterion -> criterion.get("margin").asDouble())
                .min()
                .orElseThrow();
    }
}
