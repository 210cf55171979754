package org.ropetwin.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ropetwin.cli.Run.ropetwin;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ropetwin.testing.Outside;

/** Real files from other programs and loggers, against answers from the Python package rainflow 3.0.1. */
class PublicDataTest {
    @Test
    void matchesEveryReferenceCount() throws IOException {
        List<String> rows = Files.readAllLines(Outside.shared("data/rainflow-reference.csv"));
        assertThat(rows).hasSize(1 + 58);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            for (int slope = 3; slope <= 4; slope++) {
                JsonNode counted = ropetwin(
                                "cycles",
                                Outside.shared("data/" + cells[0]),
                                "--channel",
                                cells[1],
                                "--slope",
                                slope,
                                "--json")
                        .json();
                assertThat(counted.get("samples").asText()).as(row).isEqualTo(cells[3]);
                assertThat(counted.get("cycles").asDouble()).as(row).isEqualTo(Double.parseDouble(cells[6]));
                Map.of("min", cells[4], "max", cells[5], "maxRange", cells[7], "rangeMoment", cells[5 + slope])
                        .forEach((field, expected) -> assertThat(
                                        counted.get(field).asDouble())
                                .as(field + " of " + row)
                                .isCloseTo(Double.parseDouble(expected), withinPercentage(1e-7)));
                if (counted.has("unit")) {
                    assertThat(counted.get("unit").asText()).as(row).isEqualTo(cells[2]);
                }
            }
        }
    }
}
