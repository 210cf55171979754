package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.cli.pinned.PinnedAnswers;
import org.ropetwin.cli.pinned.Pins;
import org.ropetwin.testing.Outside;

/** A folder of data format 2, killed while it is upgraded. The full run is {@code -Dropetwin.upgradeKills=300}. */
class UpgradeFaultsIT {
    private static final int KILLS = Integer.getInteger("ropetwin.upgradeKills", 1);
    private static final int KILLS_OF_A_FOLDER = 3;

    @Test
    void endsWithTheFiguresOfAnUndisturbedUpgrade(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws IOException {
        Random random = new Random(Long.getLong("ropetwin.seed", 7));
        Path fixture = Outside.root().resolve("cli/src/test/fixtures/format-2.zip");
        for (int kills = 0; kills < KILLS; ) {
            Path place = folder.resolve("from-kill-" + kills);
            try (Served service = ArchivedSamples.atOnce(new Served(place))) {
                Run.ropetwin("restore", fixture, "--data", service.data(), "--json")
                        .json();
                for (int left = 1 + random.nextInt(KILLS_OF_A_FOLDER); left > 0 && kills < KILLS; left--) {
                    service.launch();
                    // Most kills fall where the twins are read back and counted again. The rest fall in Kafka's start.
                    boolean early = ++kills % 3 == 0;
                    await().atMost(Served.PATIENCE)
                            .pollInterval(Duration.ofMillis(10))
                            .ignoreExceptions()
                            .until(() -> early
                                    || service.send("GET", "/health/live", null, null)
                                                    .status()
                                            == 200);
                    LockSupport.parkNanos(Duration.ofMillis(random.nextInt(early ? 5_000 : 2_500))
                            .toNanos());
                    service.kill();
                }
                verify(service.start());
            }
            Utils.delete(place.toFile());
        }
    }

    /** The fixture holds a sawtooth of 9,000 samples, 26 broken wires, a token and a refused message. */
    private static void verify(Served service) throws IOException {
        await().atMost(Served.PATIENCE)
                .until(() -> !service.twin("old").path("settling").asBoolean());
        JsonNode twin = service.twin("old");
        assertThat(twin.path("samples").asInt()).isEqualTo(9_000);
        assertThat(twin.at("/fatigue/cycles").asDouble()).isEqualTo(8_999 / 2.0);
        assertThat(twin.at("/strength/broken").asInt()).isEqualTo(26);
        assertThat(service.get("/alerts?asset=old").json().findValuesAsText("rule"))
                .containsOnlyOnce("residual-strength");
        assertThat(service.get("/tokens").json().findValuesAsText("name")).contains("reader");
        assertThat(service.get("/refused").json().path("total").asInt()).isOne();
        try (Pins pins = new Pins("stored")) {
            new PinnedAnswers(service, "old", "T", "2020-01-01T02:00:00Z").checkFigures(pins);
        }
        service.post("/assets/old/readings", Map.of("channel", "T", "time", "2020-01-01T02:30:00Z", "value", 900))
                .json();
        assertThat(service.twin("old").at("/fatigue/cycles").asDouble()).isEqualTo(9_000 / 2.0);

        // With newer samples behind them, those of the old release move to the archive.
        String oldest = "/assets/old/samples?channel=T&limit=9000";
        JsonNode before = service.get(oldest).json().path("raw");
        service.post(
                        "/assets/old/readings",
                        Map.of(
                                "channel",
                                "T",
                                "time",
                                "2020-01-01T03:00:00Z",
                                "rateHz",
                                1,
                                "values",
                                IntStream.range(0, 25_000).map(i -> 900 + i % 2).toArray()))
                .json();
        ArchivedSamples.awaitMoved(service, 9_000);
        assertThat(service.get(oldest).json().path("raw")).hasSize(9_000).isEqualTo(before);
    }
}
