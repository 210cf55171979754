package org.ropetwin.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Documents;
import org.ropetwin.testing.Outside;

/** The alert rules in deploy/prometheus. */
class MonitoringIT {
    private static final Path RULES = Outside.root().resolve("deploy/prometheus/ropetwin.rules.yaml");
    private static final Path CASES = RULES.resolveSibling("ropetwin.rules.test.yaml");

    /** Of the words in an expression, only metrics have an underscore and no bracket after them. */
    private static final Pattern METRIC = Pattern.compile("\\b[a-z]+(_[a-z]+)+\\b(?!\\()");

    private static final Pattern KIND = Pattern.compile("kind=\"[a-z-]+\"");

    @Test
    void prometheusFiresEachRuleWhenItShouldAndOnlyThen() throws Exception {
        Process promtool = new ProcessBuilder(Outside.program("promtool").toString(), "test", "rules", CASES.toString())
                .redirectErrorStream(true)
                .start();
        String said = new String(promtool.getInputStream().readAllBytes(), UTF_8);
        assertThat(promtool.waitFor()).as(said).isZero();
        assertThat(Documents.read(CASES).findValuesAsText("alertname"))
                .containsAll(Documents.read(RULES).findValuesAsText("alert"));
    }

    @Test
    void theServiceGivesEveryMetricThatARuleNames(@TempDir Path folder) throws IOException {
        String expressions = String.join("\n", Documents.read(RULES).findValuesAsText("expr"));
        Set<String> named = all(METRIC, expressions);
        assertThat(named).contains("ropetwin_trouble", "process_files_open_files");
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Path config = Files.writeString(
                    folder.resolve("ropetwin.yaml"),
                    "bridges: {site: {url: 'mqtt://127.0.0.1:%d', subscribe: [{topic: 'ropetwin/v1/#'}]}}"
                            .formatted(mute.getLocalPort()));
            try (Served service = Served.start(folder, "--config", config);
                    Sensor sensor = new Sensor(service.mqttUrl())) {
                // A source's counters begin with its first message.
                sensor.deliver("ropetwin/v1/unknown/T", "1".getBytes(UTF_8));
                await().atMost(Served.PATIENCE).untilAsserted(() -> {
                    String metrics =
                            service.send("GET", "/metrics", Served.TOKEN, null).body();
                    assertThat(all(Pattern.compile("(?m)^\\w+"), metrics)).containsAll(named);
                    assertThat(metrics).contains(all(KIND, expressions));
                });
                for (String check : List.of("/health", "/health/twins", "/health/ready", "/health/live")) {
                    assertThat(service.send("GET", check, null, null).status())
                            .as(check)
                            .isEqualTo(200);
                }
            }
        }
    }

    private static Set<String> all(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }
}
