package org.ropetwin.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.view.Answers;
import org.ropetwin.dashboard.access.Role;
import org.ropetwin.mechanics.BadInputException;

/** Jobs and budgets, over HTTP. */
class JobsTest {
    private static final String STAY = "/api/v1/assets/stay";
    private static final String[] ASYNC = {"Prefer", "respond-async"};
    private static final String[] PATIENT = {"Prefer", "respond-async, wait=20"};
    private static final Answers.Events NO_EVENTS = new Answers.Events(List.of());
    private static final HeldFleet fleet = new HeldFleet();

    @TempDir
    static Path scratch;

    private static TestServer server;

    @BeforeAll
    static void start() {
        server = serve(fleet, scratch, Duration.ofHours(1));
    }

    private static TestServer serve(HeldFleet fleet, Path scratch, Duration budget) {
        Dashboard.Limits limits = new Dashboard.Limits(1 << 20, 1 << 20, 10_000, budget);
        TestServer started = new TestServer(
                new Dashboard.Settings("127.0.0.1", 0, null, Dashboard.Serves.ALL, limits, scratch), fleet);
        assertThat(started.admin("PUT", STAY, TestServer.STAY).status()).isEqualTo(201);
        return started;
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @AfterEach
    void nothingIsLeftBehind() {
        assertThat(fleet.asked).isEmpty();
        await().untilAsserted(() -> assertThat(scratch).isEmptyDirectory());
    }

    private static String job(String method, String path, String body) {
        TestServer.Answer accepted = server.admin(method, path, body, ASYNC);
        assertThat(accepted.status()).as(accepted.text()).isEqualTo(202);
        assertThat(accepted.header("Preference-Applied")).isEqualTo("respond-async");
        assertThat(accepted.header("Location"))
                .isEqualTo("/api/v1/jobs/" + accepted.json().path("id").asText());
        return accepted.header("Location");
    }

    private static double progress(String job) {
        TestServer.Answer running = server.admin("GET", job, "");
        assertThat(running.status()).isEqualTo(202);
        return running.json().path("progress").asDouble();
    }

    private static void delete(String job) {
        assertThat(server.admin("DELETE", job, "").status()).isEqualTo(204);
    }

    @Test
    void aJobTellsItsProgressAndThenGivesTheAnswerUntilItIsDeleted() throws InterruptedException {
        String job = job("GET", STAY + "/events", "");
        HeldFleet.Asked<?> asked = fleet.next();
        assertThat(progress(job)).isZero();
        asked.progress().accept(0.4);
        assertThat(progress(job)).isEqualTo(0.4);
        asked.progress().accept(0.1);
        assertThat(progress(job)).isEqualTo(0.4);

        asked.answerWith(NO_EVENTS);
        for (TestServer.Answer done : List.of(server.admin("GET", job, "", PATIENT), server.admin("GET", job, ""))) {
            assertThat(done.status()).isEqualTo(200);
            assertThat(done.header("Content-Type")).isEqualTo("application/json");
            assertThat(done.header("Cache-Control")).isEqualTo("no-store");
            assertThat(done.text()).isEqualTo("{\"events\":[]}");
        }
        delete(job);
        assertThat(server.admin("GET", job, "").problem(404)).contains("no such job");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET  | /assets/stay/twin?asOf=2026-01-01 |
            GET  | /assets/stay/series               |
            GET  | /assets/stay/samples              |
            GET  | /assets/stay/cycles               |
            GET  | /assets/stay/trend                |
            GET  | /assets/stay/residue              |
            GET  | /assets/stay/section              |
            GET  | /alerts?asset=stay                |
            GET  | /alerts?closed                    |
            GET  | /assets/stay/report               |
            GET  | /assets/stay/export               |
            POST | /assets/stay/what-if              | years: 10
            POST | /assets/stay/events?preview       | type: retirement
            POST | /assets/stay/damage?preview       | broken: 1
            """)
    void deletingAJobStopsItsWork(String method, String path, String body) throws InterruptedException {
        String job = job(method, "/api/v1" + path, body == null ? "" : body);
        HeldFleet.Asked<?> asked = fleet.next();
        assertThat(asked.answer()).isNotDone();
        delete(job);
        asked.awaitCancelled();
    }

    @Test
    void aDeletedImportChangesNothing() throws InterruptedException {
        String sheet = server.admin("GET", "/api/v1/fleet/export", "").text();
        assertThat(sheet).contains("6300");
        String job = job("POST", "/api/v1/fleet/import", sheet.replace("6300", "6400"));
        HeldFleet.Asked<?> asked = fleet.next();
        delete(job);
        asked.awaitCancelled();
        assertThat(server.admin("GET", STAY, "").text()).contains("6300");
    }

    @Test
    void whatChangesATwinIsNeverAJob() {
        assertThat(server.admin("POST", STAY + "/damage", "broken: 1", ASYNC).status())
                .isEqualTo(201);
    }

    @Test
    void aBadQuestionIsRefusedAtOnceAndATwinsRefusalIsTheJobsAnswer() throws InterruptedException {
        assertThat(server.admin("GET", STAY + "/series?points=0", "", ASYNC).problem(400))
                .startsWith("points:");
        assertThat(server.admin("GET", STAY + "x/series", "", ASYNC).problem(404))
                .contains("no asset");

        String job = job("GET", STAY + "/series?channel=T9", "");
        fleet.next().answer().completeExceptionally(new BadInputException("channel: is not known"));
        TestServer.Answer refused = server.admin("GET", job, "", PATIENT);
        assertThat(refused.problem(400)).isEqualTo("channel: is not known");
        assertThat(refused.json().at("/errors/0/field").asText()).isEqualTo("channel");
        delete(job);
    }

    @Test
    void whatEndsWithinTheWaitIsAnsweredItself() throws InterruptedException {
        CompletableFuture<TestServer.Answer> answer =
                CompletableFuture.supplyAsync(() -> server.admin("GET", STAY + "/events", "", PATIENT));
        fleet.next().answerWith(NO_EVENTS);
        assertThat(answer.join().status()).isEqualTo(200);
        assertThat(answer.join().text()).isEqualTo("{\"events\":[]}");
    }

    @Test
    void aReportAsAJobKeepsItsHeaders() {
        String report = job("GET", STAY + "/report", "");
        TestServer.Answer page = answered(report);
        delete(report);
        assertThat(page.header("Content-Type")).isEqualToIgnoringWhitespace("text/html; charset=utf-8");
        assertThat(page.header("Content-Security-Policy")).contains("style-src 'unsafe-inline'");
        assertThat(page.text()).contains("stay", "</html>");

        String export = job("GET", STAY + "/export", "");
        TestServer.Answer zip = answered(export);
        delete(export);
        assertThat(zip.header("Content-Type")).isEqualTo("application/zip");
        assertThat(zip.header("Content-Disposition")).isEqualTo("attachment; filename=\"stay.zip\"");
        assertThat(zip.text()).startsWith("PK");
    }

    @Test
    void aReportsOwnAddressGivesWhatAJobMadeOfItAndOfNoOtherPeriod() throws InterruptedException {
        String job = job("GET", STAY + "/report?to=2026-01-01", "");
        String made = answered(job).text();
        String hint = "&job=" + job.substring(job.lastIndexOf('/') + 1);
        assertThat(server.admin("GET", STAY + "/report?to=2026-01-01" + hint, "")
                        .text())
                .isEqualTo(made);

        String other = job("GET", STAY + "/report?to=2025-01-01" + hint, "");
        HeldFleet.Asked<?> afresh = fleet.next();
        assertThat(afresh.question().when().period().to()).isEqualTo(Times.parse("to", "2025-01-01"));
        delete(other);
        delete(job);
    }

    private static TestServer.Answer answered(String job) {
        try (LocalTwin twin = new LocalTwin(fleet.asset("stay").orElseThrow())) {
            return await().atMost(Duration.ofSeconds(60))
                    .pollInterval(Duration.ofMillis(10))
                    .until(
                            () -> {
                                Optional.ofNullable(fleet.asked.poll()).ifPresent(asked -> asked.answerFrom(twin));
                                return server.admin("GET", job, "");
                            },
                            answer -> answer.status() != 202);
        }
    }

    @Test
    void noOtherTokenSeesAJobNotEvenOneOfTheSameName() throws InterruptedException {
        String[] owner = {"Authorization", "Bearer " + server.access.issue("ada", Role.VIEWER, List.of(), "test")};
        String job = server.send("GET", STAY + "/events", "", owner[0], owner[1], ASYNC[0], ASYNC[1])
                .header("Location");
        HeldFleet.Asked<?> asked = fleet.next();
        assertThat(server.admin("GET", job, "").status()).isEqualTo(404);
        assertThat(server.admin("DELETE", job, "").status()).isEqualTo(404);
        assertThat(server.send("GET", job, "", owner).status()).isEqualTo(202);

        server.access.revoke("ada");
        String successor = "Bearer " + server.access.issue("ada", Role.VIEWER, List.of(), "another");
        assertThat(server.send("GET", job, "", "Authorization", successor).status())
                .isEqualTo(404);
        asked.answer().cancel(true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Prefer: respond-async, wait=20\r\n"})
    void workStopsWhenItsCallerDisconnects(String preference) throws IOException, InterruptedException {
        HeldFleet.Asked<?> asked;
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.dashboard.port())) {
            String request = "GET " + STAY + "/events HTTP/1.1\r\nHost: here\r\nAuthorization: Bearer "
                    + TestServer.ADMIN + "\r\n" + preference + "\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            asked = fleet.next();
        }
        asked.awaitCancelled();
    }

    @Test
    void pastItsBudgetAQuestionIsStoppedAndTheCallerToldToAskItAsAJob(@TempDir Path own) throws InterruptedException {
        HeldFleet slow = new HeldFleet();
        try (TestServer hurried = serve(slow, own, Duration.ZERO)) {
            TestServer.Answer late = hurried.admin("GET", STAY + "/events", "");
            assertThat(late.problem(503)).contains("Prefer: respond-async").doesNotContain("again");
            assertThat(late.header("Retry-After")).isEmpty();
            assertThat(slow.next().answer()).isCancelled();

            String job = hurried.admin("GET", STAY + "/events", "", "Prefer", "respond-async, wait=1")
                    .header("Location");
            slow.next().answerWith(NO_EVENTS);
            assertThat(hurried.admin("GET", job, "", PATIENT).status()).isEqualTo(200);
        }
    }
}
