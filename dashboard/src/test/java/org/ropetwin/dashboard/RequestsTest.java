package org.ropetwin.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.dashboard.access.Role;

class RequestsTest {
    private static final String STAY = "/api/v1/assets/stay-1";
    private static final String READING = "{\"channel\": \"T1\", \"time\": \"2020-01-01T00:00:00Z\", \"value\": 1.5}";
    private static final String LINE = "stay-1 T1=1.5 1577836800\n";
    private static final String[] CURL = {"Content-Type", "application/x-www-form-urlencoded"};

    @TempDir
    static Path scratch;

    private static TestServer server;

    @BeforeAll
    static void start() {
        server = new TestServer(scratch);
        assertThat(server.admin("PUT", STAY, TestServer.STAY, CURL).status()).isEqualTo(201);
    }

    @BeforeEach
    void forget() {
        server.fleet.recorded.clear();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    @Test
    void aDefinitionComesBackAsJsonOrAsYamlThatCanBeSentAgain() {
        assertThat(server.admin("GET", STAY, "").json().at("/rope/diameter").asText())
                .isEqualTo("80 mm");
        String yaml =
                server.admin("GET", STAY, "", "Accept", "application/yaml").text();
        assertThat(yaml).contains("length: 96 m");
        assertThat(server.admin("PUT", STAY + "?dryRun", yaml)
                        .json()
                        .path("outcome")
                        .asText())
                .isEqualTo("unchanged");
    }

    @Test
    void everyFaultInADefinitionIsGivenAtItsField() {
        TestServer.Answer answer = server.admin(
                "PUT", "/api/v1/assets/bad", TestServer.STAY.replace("unit: kN", "unit: kn/m") + "colour: red");
        answer.problem(400);
        assertThat(answer.json().path("errors").findValuesAsText("field")).contains("colour", "channels.T1.unit");
        assertThat(server.admin("PUT", "/api/v1/assets/bad", "id: other\n" + TestServer.STAY)
                        .problem(400))
                .contains("'other'", "'bad'");
        assertThat(server.fleet.asset("bad")).isEmpty();
    }

    @Test
    void neitherADryRunNorAMisspeltOneChangesAnything() {
        assertThat(server.admin("PUT", "/api/v1/assets/trial?dryRun=true", TestServer.STAY)
                        .json()
                        .path("outcome")
                        .asText())
                .isEqualTo("created");
        assertThat(server.admin("PUT", "/api/v1/assets/trial?dryrun=true", TestServer.STAY)
                        .problem(400))
                .contains("dryRun");
        assertThat(server.admin("POST", STAY + "/events?preveiw", "type: retirement")
                        .problem(400))
                .contains("preview");
        assertThat(server.fleet.asset("trial")).isEmpty();
    }

    @Test
    void everyKindOfFailureIsAProblemDocument() {
        assertThat(server.admin("GET", "/api/v1/assets/absent/twin", "").problem(404))
                .contains("absent");
        assertThat(server.admin("POST", "/api/v1/assets/absent/readings", READING)
                        .problem(404))
                .contains("absent");
        assertThat(server.admin("GET", "/api/v1/nothing", "").problem(404)).contains("/api-docs/");
        assertThat(server.send("GET", "/api/v1/nothing", "").problem(401)).contains("Bearer");
        assertThat(server.admin("POST", STAY, "").problem(405)).contains("POST");
        assertThat(server.admin("POST", STAY + "/events", "{\"type\": ").problem(400))
                .contains("not valid JSON");
        assertThat(server.admin("POST", STAY + "/events", "type: definition").problem(400))
                .contains("type");
        TestServer.Answer ours = server.admin("GET", STAY + "/twin", "");
        assertThat(ours.problem(503)).isEqualTo("The twin is moving");
        assertThat(ours.header("Retry-After")).isEqualTo("1");
    }

    @Test
    void whatIsTooLargeOrTooDeepIsRefusedHoweverItComes() throws IOException {
        byte[] large = " ".repeat(30 << 20).getBytes(StandardCharsets.UTF_8);
        String[] admin = {"Authorization", "Bearer " + TestServer.ADMIN};
        assertThat(server.send(server.request("POST", STAY + "/readings", large, admin))
                        .problem(413))
                .contains("1048576");
        server.send(server.request("POST", STAY + "/readings", gzip(large), admin)
                        .header("Content-Encoding", "gzip"))
                .problem(413);
        server.send(server.request("POST", STAY + "/readings", large, admin)
                        .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large))))
                .problem(413);
        assertThat(server.admin("POST", STAY + "/events", "{\"a\":".repeat(5000))
                        .problem(400))
                .contains("nested too deeply");
        server.admin("POST", STAY + "/readings", "[".repeat(100_000)).problem(400);
        assertThat(server.fleet.recorded).isEmpty();
        assertThat(server.admin("POST", STAY + "/readings", READING, CURL)
                        .json()
                        .path("samples")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void aGzipCountsOnlyIfItIsWhole() throws IOException {
        String[] headers = {"Authorization", "Bearer " + TestServer.ADMIN, "Content-Encoding", "gzip"};
        byte[] packed = gzip(LINE.getBytes(StandardCharsets.UTF_8));
        assertThat(server.send(server.request(
                                "POST", "/write?precision=s", Arrays.copyOf(packed, packed.length - 10), headers))
                        .problem(400))
                .contains("cut short");
        assertThat(server.admin("POST", "/write", LINE, "Content-Encoding", "br")
                        .problem(415))
                .contains("gzip");
        assertThat(server.fleet.recorded).isEmpty();
    }

    @Test
    void aSensorSendsOnlyForItsOwnAssets() {
        String own = "Bearer " + server.access.issue("own", Role.SENSOR, List.of("stay-*"), "test");
        String other = "Bearer " + server.access.issue("other", Role.SENSOR, List.of("stay-10", "stay"), "test");
        server.send("POST", STAY + "/readings", READING, "Authorization", other).problem(403);
        assertThat(server.send("POST", "/write?precision=s", LINE, "Authorization", other)
                        .problem(400))
                .contains("may not send");
        assertThat(server.fleet.recorded).isEmpty();
        assertThat(server.send("POST", STAY + "/readings", READING, "Authorization", own)
                        .status())
                .isEqualTo(200);
        assertThat(server.fleet.recorded).hasSize(1);
    }

    @Test
    void influxWritersCanSendAsTheyAlwaysDo() throws IOException {
        String token = server.access.issue("telegraf", Role.SENSOR, List.of("*"), "test");
        String basic =
                "Basic " + Base64.getEncoder().encodeToString(("anyone:" + token).getBytes(StandardCharsets.UTF_8));
        assertThat(server.send(
                                "POST",
                                "/query",
                                "q=CREATE+DATABASE+%22telegraf%22",
                                "Authorization",
                                basic,
                                CURL[0],
                                CURL[1])
                        .json()
                        .has("results"))
                .isTrue();
        assertThat(List.of(
                        server.send("POST", "/write?db=telegraf&precision=s", LINE, "Authorization", basic),
                        server.send("POST", "/write?db=telegraf&precision=s&u=anyone&p=" + token, LINE, CURL),
                        server.send(
                                "POST",
                                "/api/v2/write?bucket=b&precision=s",
                                LINE,
                                "Authorization",
                                "Token anyone:" + token),
                        server.send(server.request(
                                "POST",
                                "/api/v2/write?org=o&bucket=b&precision=s",
                                gzip(LINE.getBytes(StandardCharsets.UTF_8)),
                                "Authorization",
                                "Token " + token,
                                "Content-Encoding",
                                "gzip"))))
                .extracting(TestServer.Answer::status)
                .containsOnly(204);
        assertThat(server.send("POST", "/write?precision=s", "not a line\n" + LINE, "Authorization", basic)
                        .json()
                        .path("error")
                        .asText())
                .startsWith("partial write");
        assertThat(server.fleet.recorded)
                .hasSize(5)
                .allMatch(block -> block.samples().times()[0] == 1_577_836_800_000_000L);
        server.send("POST", STAY + "/readings?p=" + token, READING).problem(401);
    }

    @Test
    void aSessionBeginsWithATokenAndEndsWithSigningOut() {
        String body = "{\"token\": \"" + server.access.issue("Åse O'Neil", Role.VIEWER, List.of(), "test") + "\"}";
        server.send("POST", "/api/v1/session", body, "Origin", "http://127.0.0.1:1")
                .problem(403);
        String set = server.send("POST", "/api/v1/session", body, "Origin", server.origin())
                .header("Set-Cookie");
        assertThat(set)
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Strict")
                .doesNotContain("rt_");
        String cookie = set.substring(0, set.indexOf(';'));
        assertThat(server.send("GET", "/api/v1/session", "", "Cookie", cookie).text())
                .isEqualTo("{\"name\":\"Åse O'Neil\",\"role\":\"viewer\"}");
        server.send(
                "DELETE",
                "/api/v1/session",
                "",
                "Cookie",
                cookie,
                "Origin",
                server.origin(),
                "X-Requested-With",
                "ropetwin");
        server.send("GET", "/api/v1/session", "", "Cookie", cookie).problem(401);
        assertThat(server.send("POST", "/api/v1/session", "{\"token\": rt_secret}")
                        .problem(400))
                .doesNotContain("rt_secret");
    }

    @Test
    void healthFollowsTheFleetAndLivenessDoesNot() {
        server.fleet.ready = false;
        try {
            server.send("GET", "/health", "").problem(503);
            server.send("GET", "/health/ready", "").problem(503);
            assertThat(server.send("GET", "/health/live", "").status()).isEqualTo(200);
            assertThat(server.admin("GET", "/metrics", "").text())
                    .contains(
                            "ropetwin_ready 0.0\n",
                            "# TYPE ropetwin_alerts_open gauge\n",
                            "ropetwin_assets_by_status{status=\"discard\"} 0.0\n",
                            "# TYPE ropetwin_http_responses_total counter\n",
                            "ropetwin_http_responses_total{status=\"503\"}");
        } finally {
            server.fleet.ready = true;
        }
        assertThat(server.send("GET", "/health", "").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "TWINS_STALLED, 503, 503",
        "TWINS_FAILED, 200, 503",
        "READINGS_HELD, 503, 200",
        "KAFKA_AWAY, 503, 503",
        "BACKUP_FAILED, 200, 200",
        "ARCHIVE_AWAY, 200, 200"
    })
    void eachTroubleFailsItsOwnChecksAndIsListed(Trouble.Kind kind, int health, int twins) {
        server.fleet.troubles = List.of(new Trouble(kind, "What is wrong."));
        try {
            assertThat(server.send("GET", "/health", "").status()).isEqualTo(health);
            assertThat(server.send("GET", "/health/twins", "").status()).isEqualTo(twins);
            assertThat(server.send("GET", "/health/ready", "").status()).isEqualTo(200);
            assertThat(server.admin("GET", "/api/v1/troubles", "").text())
                    .contains("\"" + kind.word() + "\"", "What is wrong.");
            assertThat(server.admin("GET", "/metrics", "").text())
                    .contains("ropetwin_trouble{kind=\"" + kind.word() + "\"} 1.0");
        } finally {
            server.fleet.troubles = List.of();
        }
    }

    @Test
    void theViewerAndItsFilesAreServedFromHereUnderAStrictPolicy() {
        TestServer.Answer page = server.send("GET", "/api-docs/", "");
        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';")
                .doesNotContain("unsafe");
        List<String> files = Pattern.compile("(?:src|href)=\"(/[^\"]+)\"")
                .matcher(page.text())
                .results()
                .map(link -> link.group(1))
                .toList();
        assertThat(files)
                .hasSize(3)
                .allMatch(file -> server.send("GET", file, "").status() == 200);
        assertThat(server.send("GET", "/api-docs/../org/ropetwin/dashboard/api/openapi/openapi.yaml", "")
                        .status())
                .isEqualTo(404);
    }

    @Test
    void theLiveStreamCarriesChangesUntilItsTokenIsRevoked() {
        String token = server.access.issue("wall display", Role.VIEWER, List.of(), "test");
        HttpRequest request = server.request("GET", "/api/v1/live", new byte[0], "Authorization", "Bearer " + token)
                .build();
        try (Stream<String> body = server.http
                .sendAsync(request, HttpResponse.BodyHandlers.ofLines())
                .join()
                .body()) {
            Iterator<String> lines = body.filter(line -> line.startsWith("event") || line.contains("asset"))
                    .iterator();
            assertThat(lines.next()).isEqualTo("event: heartbeat");
            server.fleet.summaryWatcher.accept(new Summary(
                    "stay-1",
                    "two\nlines",
                    "stay-cable",
                    null,
                    false,
                    Status.OK,
                    new TwinView.Governing("fatigue", null, null, null, ""),
                    0,
                    null,
                    null,
                    null,
                    null,
                    StrengthState.INTACT,
                    null,
                    null,
                    false,
                    null,
                    null,
                    false,
                    false,
                    false,
                    null,
                    0,
                    null,
                    null,
                    ""));
            assertThat(Stream.generate(lines::next)
                            .limit(10)
                            .filter(line -> line.startsWith("data"))
                            .findFirst()
                            .orElseThrow())
                    .contains("\"two\\nlines\"");
            server.access.revoke("wall display");
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> !lines.hasNext() || lines.next().isEmpty());
        }
    }

    @Test
    void takesWhatInfluxDb3TakesAndTextWithLineEnds() throws Exception {
        String lines =
                "stay-1 T1=1,note=\"two\nlines\" 1577836800\nstay-1 T1=2 1577836801000\nstay-1 T1=3 1577836802000000\nstay-1 T1=4 1577836803000000000\n";
        assertThat(server.admin("POST", "/api/v3/write_lp?db=x", lines).status())
                .isEqualTo(204);
        // The quote that is never closed takes no good line with it.
        assertThat(server.admin(
                                "POST",
                                "/api/v3/write_lp?precision=second",
                                "stay-1 T1=9,note=\"cut\nstay-1 T1=5,note=\"whole\" 1577836804")
                        .json()
                        .path("error")
                        .asText())
                .startsWith("partial write: line 1")
                .doesNotContain("more lines");
        assertThat(server.fleet.recorded.stream()
                        .flatMapToLong(block -> Arrays.stream(block.samples().times())))
                .containsExactly(
                        1_577_836_800_000_000L,
                        1_577_836_801_000_000L,
                        1_577_836_802_000_000L,
                        1_577_836_803_000_000L,
                        1_577_836_804_000_000L);
        assertThat(server.admin("GET", "/ping?verbose=true", "")
                        .json()
                        .path("version")
                        .asText())
                .startsWith("1.8");
        assertThat(server.admin("GET", "/ping", "").status()).isEqualTo(204);
    }

    @Test
    void aHugeNameIsNotEchoedWhole() throws Exception {
        var answer = server.admin(
                "POST",
                "/api/v1/assets/stay-1/readings",
                "{\"channel\": \"" + "x".repeat(50_000) + "\", \"value\": 1}");
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.json().toString().length()).isLessThan(10_000);
        assertThat(server.admin(
                                "PUT",
                                "/api/v1/assets/long",
                                TestServer.STAY.replaceFirst("(?m)^name:.*", "") + "name: " + "x".repeat(20_000))
                        .problem(400))
                .contains("name: ", "Shorten it");
    }
}
