package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.testing.Outside;

/** The commands against answers that the first release gave, on simulated data. */
class EarlierServiceTest {
    private static final Path ANSWERS = Outside.root().resolve("cli/src/test/fixtures/first-release");

    private final Map<String, String> answers = new ConcurrentHashMap<>();
    private HttpServer service;

    @BeforeEach
    void serve() throws IOException {
        answers.put("/api/v1/assets", Files.readString(ANSWERS.resolve("assets.json")));
        answers.put("/api/v1/alerts", Files.readString(ANSWERS.resolve("alerts.json")));
        answers.put("/api/v1/assets/span-14/twin", Files.readString(ANSWERS.resolve("twin.json")));
        answers.put("/api/v1/assets/span-14", "{\"id\": \"span-14\"}");
        service = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        service.createContext("/", request -> {
            byte[] body = answers.getOrDefault(request.getRequestURI().getPath(), "{}")
                    .getBytes(StandardCharsets.UTF_8);
            request.sendResponseHeaders(200, body.length);
            request.getResponseBody().write(body);
            request.close();
        });
        service.start();
    }

    @AfterEach
    void stop() {
        service.stop(0);
    }

    private Run run(Object... words) {
        return Run.ropetwin(Stream.concat(
                        Stream.of(words),
                        Stream.of(
                                "--token",
                                "t",
                                "--to",
                                "http://127.0.0.1:" + service.getAddress().getPort()))
                .toArray());
    }

    @Test
    void aTwinWithoutPanelsStillShowsItsConductor() {
        assertThat(run("twin", "span-14").out()).contains("Knee temperature  116.52 °C");
    }

    @Test
    void assetsAreListedWorstFirstAndAnAlertHasItsEvidence() {
        assertThat(run("assets", "list").out().lines().toList().get(1))
                .containsPattern("stay-7 \\(simulated\\) +discard +88.8 %");
        assertThat(run("alerts", "list").out()).containsPattern("stay-7~1 +warning +acknowledged");
        assertThat(run("alerts", "show", "stay-7~2").out())
                .contains("stay-7~2: discard, unacknowledged", "Evidence", "raised");
    }

    @Test
    void jsonIsWhatWasSentEvenIfItCannotBeRead() {
        String later = answers.get("/api/v1/assets/span-14/twin")
                .replaceFirst("\"status\":\"\\w+\"", "\"status\":\"new-word\",\"more\":[1]");
        answers.put("/api/v1/assets/span-14/twin", later);
        assertThat(run("twin", "span-14", "--json").out().strip()).isEqualTo(later);
        Run text = run("twin", "span-14");
        assertThat(text.exit()).isOne();
        assertThat(text.err()).contains("cannot be read", "--json");
    }

    @Test
    void noReportIsMadeFromFiguresThatItLacks(@TempDir Path folder) {
        Run report = run("report", "span-14", "-o", folder.resolve("report.html"));
        assertThat(report.exit()).isOne();
        assertThat(report.err()).contains("earlier release");
        assertThat(folder).isEmptyDirectory();
    }
}
