package org.ropetwin.cli.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ropetwin.cli.Run.ropetwin;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.mechanics.validation.Check;
import org.ropetwin.mechanics.validation.Validation;
import org.ropetwin.testing.Outside;

/** Keeps the tables and plots in docs/ equal to what the commands give. */
class ValidationPageTest {
    private static final Path DOCS = Outside.root().resolve("docs");
    private static final String HEADING = "\n## Checks\n";

    @Test
    void theValidationPageIsCurrent(@TempDir Path folder) throws IOException {
        JsonNode result = ropetwin("validate", "--json", "--svg", folder.resolve("plot.svg"))
                .json();
        assertThat(result.get("checks").size()).isGreaterThanOrEqualTo(60);
        String page = read(DOCS.resolve("validation.md"));
        StringBuilder tables = new StringBuilder(page.substring(0, page.indexOf(HEADING)) + HEADING + "\n");
        tables.append("| Kind | " + String.join(" | ", Check.STATUSES) + " |\n|---|--:|--:|--:|--:|\n");
        Check.KINDS.forEach(kind -> tables.append(counts(kind, result.at("/countsByKind/" + kind))));
        tables.append(counts("all " + result.get("checks").size(), result.get("counts")));
        for (String paper : Validation.PAPERS) {
            tables.append(
                    "\n### " + paper + "\n\n| Quantity | Published | Computed | Tolerance | Kind | Status | Note |\n");
            tables.append("|---|--:|--:|--:|---|---|---|\n");
            for (JsonNode check : result.get("checks")) {
                if (check.get("paper").asText().equals(paper)) {
                    tables.append(row(check));
                }
            }
        }
        for (String model : Validation.MOORING) {
            tables.append(
                    "\n### " + model
                            + "\n\n| Quantity | Reference | Computed | Tolerance | Kind | Status | Note |\n|---|--:|--:|--:|---|---|---|\n");
            result.get("mooring")
                    .valueStream()
                    .filter(check -> check.get("paper").asText().equals(model))
                    .forEach(check -> tables.append(row(check)));
        }
        current("validation.md", tables.toString());
        current("images/validation.svg", read(folder.resolve("plot.svg")));
    }

    @Test
    void theFitPlotIsCurrent(@TempDir Path folder) throws IOException {
        ropetwin("fatigue", "fit", "--json", "--svg", folder.resolve("fit.svg")).json();
        current("images/fatigue-fit.svg", read(folder.resolve("fit.svg")));
    }

    private static String counts(String label, JsonNode counts) {
        return Check.STATUSES.stream()
                .map(status -> counts.get(status).asText())
                .collect(Collectors.joining(" | ", "| " + label + " | ", " |\n"));
    }

    private static String row(JsonNode check) {
        return "| "
                + String.join(
                        " | ",
                        check.get("quantity").asText(),
                        Sheet.figures(check.get("published").asDouble(), 6),
                        Sheet.figures(check.get("computed").asDouble(), 5),
                        Sheet.figures(check.get("tolerance").asDouble(), 3),
                        check.get("kind").asText(),
                        check.get("status").asText(),
                        check.get("note").asText())
                + " |\n";
    }

    private static void current(String name, String expected) throws IOException {
        if (Boolean.getBoolean("ropetwin.update")) {
            Files.writeString(DOCS.resolve(name), expected);
        }
        assertThat(read(DOCS.resolve(name)).equals(expected))
                .as("docs/%s is out of date. Run this test with -Dropetwin.update=true, and review the change", name)
                .isTrue();
    }

    private static String read(Path file) throws IOException {
        return Files.readString(file).replace("\r\n", "\n");
    }
}
