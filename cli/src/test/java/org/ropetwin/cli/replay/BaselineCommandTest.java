package org.ropetwin.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.serve.StoredBridge;

class BaselineCommandTest {
    @TempDir
    Path folder;

    private JsonNode judged(String until) throws IOException {
        return Run.ropetwin(
                        "baseline",
                        Files.write(folder.resolve("forces.csv"), StoredBridge.forces()),
                        "--from",
                        "2020-01-01",
                        "--until",
                        until,
                        "--json")
                .json();
    }

    @Test
    void theStayThatShedLoadIsNamed() throws IOException {
        JsonNode judged = judged("2020-01-21");
        assertThat(judged.path("changes"))
                .singleElement()
                .asString()
                .contains("F4: Its force fell", "2020-01-26", "The cause is the stay");
        assertThat(judged.at("/bridge/stays/3/deviation").asDouble()).isCloseTo(-0.03, within(0.004));
    }

    @Test
    void aShortReferenceGivesNoFit() throws IOException {
        JsonNode judged = judged("2020-01-04");
        assertThat(judged.findValues("referenceN")).isEmpty();
        assertThat(judged.at("/panel/cautions/0").asText()).contains("Not enough to say");
    }
}
