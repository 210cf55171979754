package org.ropetwin.mechanics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.testing.Outside;

/** Runs the scripts behind the reference values, so that no value can be edited to suit our own result. */
class ReferenceScriptsTest {
    private static final Path TESTS = Outside.root().resolve("twin/mechanics/src/test/java/org/ropetwin/mechanics");

    @ParameterizedTest
    @CsvSource({
        "rope/recovery_lengths.py, RopeTest.java",
        "validation/recomputed_values.py, RecomputedValuesTest.java",
        "vibration/beam_frequencies.py, StayForceTest.java"
    })
    void eachLineThatAScriptPrintsIsInItsTest(String script, String test) throws Exception {
        Path file = TESTS.resolve(script);
        Process python = new ProcessBuilder(Outside.program("python3").toString(), file.toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(python.getInputStream().readAllBytes(), UTF_8);
        assertThat(python.waitFor()).as(printed).isZero();
        // A letter after a number marks a status, which is not the script's to give.
        String source = Files.readString(file.resolveSibling(test))
                .replaceAll("(?<=\\d)[cen]\\b", "")
                .replaceAll("\\s+", " ");
        assertThat(printed.lines()).isNotEmpty().allMatch(source::contains);
    }

    @Test
    @EnabledIfSystemProperty(named = "ropetwin.references", matches = "true", disabledReason = "takes half a minute")
    void soIsEachLineOfTheCableBeamScript() throws Exception {
        eachLineThatAScriptPrintsIsInItsTest("beam/reference_values.py", "ReferenceValuesTest.java");
    }
}
