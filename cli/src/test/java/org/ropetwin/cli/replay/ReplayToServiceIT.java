package org.ropetwin.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.Outside;

class ReplayToServiceIT {
    @Test
    void aFileSentToAServiceGivesTheSameTwinPacedOrNotAndCountsOnce(@TempDir Path folder) {
        Path record = Outside.shared("data/qats/simo_p_out.ts");
        Path asset = Outside.shared("assets/turret-chain.yaml");
        try (Served service = Served.start(folder)) {
            Run undated =
                    Run.ropetwin("replay", record, "--asset", asset, "--to", service.url(), "--token", Served.TOKEN);
            assertThat(undated.exit()).isEqualTo(2);
            assertThat(undated.err()).contains("--start");
            for (String pace : List.of("--speed=10000", "--zone=UTC")) {
                JsonNode twin = Run.ropetwin(
                                "replay",
                                record,
                                "--asset",
                                asset,
                                "--to",
                                service.url(),
                                "--token",
                                Served.TOKEN,
                                "--start",
                                "2026-01-01T00:00:00Z",
                                pace,
                                "--json")
                        .json();
                assertThat(twin.path("samples").asLong()).isEqualTo(22_001);
                assertThat(twin.at("/fatigue/cycles").asDouble()).isEqualTo(985);
                assertThat(twin.at("/fatigue/damage").asDouble()).isCloseTo(3.315700e-3, within(0.5e-9));
            }
        }
    }
}
