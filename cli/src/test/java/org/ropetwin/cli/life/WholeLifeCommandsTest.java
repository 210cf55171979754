package org.ropetwin.cli.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ropetwin.cli.Run.ropetwin;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of docs/design.md, from its cases to an answer. */
class WholeLifeCommandsTest {
    private static final Path EXAMPLE = Path.of("..", "examples", "whole-life");
    private static final Path LINE = EXAMPLE.resolve("line.yaml");

    @TempDir
    Path folder;

    private static double figure(JsonNode outcome, int column) {
        return outcome.at("/panels/0/tables/0/rows/0/" + column).asDouble();
    }

    @Test
    void savedStatementsGoIntoAReplayThatAnswersForAnExtension() {
        Path design = folder.resolve("design.json");
        Path prior = folder.resolve("prior.json");
        double perYear = figure(
                ropetwin("design", EXAMPLE.resolve("cases.csv"), "--asset", LINE, "--save", design, "--json")
                        .json(),
                3);
        ropetwin(
                        "prior-service",
                        EXAMPLE.resolve("cases.csv"),
                        "--asset",
                        LINE,
                        "--years",
                        12,
                        "--save",
                        prior,
                        "--json")
                .json();
        for (int years : new int[] {1, 80}) {
            JsonNode twin = ropetwin(
                            "replay",
                            EXAMPLE.resolve("calm.csv"),
                            "--asset",
                            LINE,
                            "--start",
                            "2026-06-01T00:00:00Z",
                            "--events",
                            design,
                            "--events",
                            prior,
                            "--events",
                            EXAMPLE.resolve("inspections.yaml"),
                            "--extension",
                            years,
                            "--json")
                    .json();
            assertThat(twin.at("/fatigue/budget/prior").asDouble())
                    .isPositive()
                    .isCloseTo(12 * perYear, withinPercentage(1e-6));
            assertThat(twin.at("/extension/until").asText()).startsWith(2034 + years + "-06-01");
            assertThat(twin.at("/extension/answer").asText().equals("no")).isEqualTo(years == 80);
        }
    }

    @Test
    void theAnswerOnAnExtensionFollowsTheStatusAtOnce() {
        assertThat(ropetwin(
                                "replay",
                                EXAMPLE.resolve("calm.csv"),
                                "--asset",
                                LINE,
                                "--start",
                                "2026-06-01T00:00:00Z",
                                "--extension",
                                5)
                        .out()
                        .lines()
                        .limit(6))
                .anyMatch(line -> line.contains("(mooring-line, simulated)"))
                .anyMatch(line -> line.contains("until 2039-06-01"));
    }

    @Test
    void whatIsMissingOrDoesNotApplyIsSaid() {
        assertThat(ropetwin("prior-service", "--damage-per-year", 0.01, "--asset", LINE)
                        .err())
                .contains("--years or --until");
        assertThat(ropetwin("design", "--damage-per-year", 0.01, "--skip", 20, "--asset", LINE)
                        .err())
                .contains("--skip: applies only");
        assertThat(ropetwin("replay", EXAMPLE.resolve("calm.csv"), "--asset", LINE)
                        .err())
                .contains("no dates", "--start");
    }
}
