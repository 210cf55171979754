package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.SeaweedFs;

/** The packaged service with its archive in a real S3 store, which goes away and comes back. */
class ArchiveIT {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final int SAMPLES = 100_000;
    private static final String HISTORY = "/assets/stay/samples?channel=T&limit=3&from=" + START.plusSeconds(30_000);

    private static void send(Served service, Instant time, double... values) {
        service.post(
                        "/assets/stay/readings",
                        Map.of("channel", "T", "time", time.toString(), "rateHz", 1, "values", values))
                .json();
    }

    private static List<String> activeRules(Served service) {
        return service.get("/alerts?asset=stay").json().findParents("rule").stream()
                .filter(alert -> alert.path("active").asBoolean())
                .map(alert -> alert.path("rule").asText())
                .toList();
    }

    private static List<Double> raw(Served service, String query) {
        return service.get(query)
                .json()
                .path("raw")
                .valueStream()
                .map(JsonNode::asDouble)
                .toList();
    }

    @Test
    void readingsAndAlertsGoOnWhileTheBucketIsAway(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws Exception {
        try (SeaweedFs s3 = new SeaweedFs(folder.resolve("s3")).start();
                Served service = ArchivedSamples.atOnce(new Served(folder))
                        .environment("ROPETWIN_ARCHIVE_S3_BUCKET", SeaweedFs.BUCKET)
                        .environment("ROPETWIN_ARCHIVE_S3_ENDPOINT", s3.endpoint())
                        .environment("ROPETWIN_ARCHIVE_S3_REGION", "local")
                        .environment("ROPETWIN_ARCHIVE_S3_ACCESS_KEY", SeaweedFs.ACCESS_KEY)
                        .environment("ROPETWIN_ARCHIVE_S3_SECRET_KEY", SeaweedFs.SECRET_KEY)
                        .start()) {
            service.put("/assets/stay", """
                    kind: stay-cable
                    simulated: true
                    length: 50 m
                    rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
                    fatigue: {curve: pren-1993-1-11-locked-coil}
                    channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}
                    """).json();
            send(
                    service,
                    START,
                    IntStream.range(0, SAMPLES).mapToDouble(i -> 900 + i % 7).toArray());
            String sent = Instant.now().toString();
            ArchivedSamples.awaitMoved(service, SAMPLES * 3 / 4);
            double damage = service.twin("stay").at("/fatigue/damage").asDouble();

            s3.close();
            service.kill();
            service.start();
            assertThat(service.twin("stay").at("/fatigue/damage").asDouble())
                    .isPositive()
                    .isEqualTo(damage);
            assertThat(service.get(HISTORY).status()).isEqualTo(503);
            assertThat(service.get(HISTORY).body()).contains("/asset=stay/channel=T/2020-01/");

            send(service, START.plusMillis(30_000_500), 950);
            send(service, START.plusSeconds(SAMPLES), 900, 3_000, 3_000);
            await().atMost(Served.PATIENCE).untilAsserted(() -> {
                assertThat(activeRules(service)).contains("overload", "archive-unreadable");
                assertThat(service.get("/troubles").json().findValuesAsText("kind"))
                        .containsExactly("archive-away");
            });
            assertThat(service.twin("stay").path("unknowns").toString())
                    .contains("late readings are kept but not counted");
            assertThat(service.send("GET", "/health", null, null).status()).isEqualTo(200);

            s3.start();
            await().atMost(Served.PATIENCE).untilAsserted(() -> {
                assertThat(service.twin("stay").path("samples").asInt()).isEqualTo(SAMPLES + 4);
                assertThat(activeRules(service)).doesNotContain("archive-unreadable");
                assertThat(service.get("/troubles").json().path("troubles")).isEmpty();
                // 30,000 is 5 more than a multiple of 7.
                assertThat(raw(service, HISTORY)).containsExactly(905.0, 950.0, 906.0);
                assertThat(raw(service, HISTORY + "&asOf=" + sent)).containsExactly(905.0, 906.0, 900.0);
            });
            assertThat(service.data().resolve("archive")).doesNotExist();
            assertThat(service.log()).doesNotContain(SeaweedFs.SECRET_KEY);
        }
    }
}
