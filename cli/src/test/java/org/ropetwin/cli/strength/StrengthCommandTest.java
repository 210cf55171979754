package org.ropetwin.cli.strength;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.cli.Run;
import org.ropetwin.testing.Outside;

class StrengthCommandTest {
    private static Run strength(String line, Object... more) {
        return Run.ropetwin(Stream.concat(Stream.of(("strength " + line).split(" ", -1)), Stream.of(more))
                .toArray());
    }

    @Test
    void givesThePapersCase() {
        JsonNode result =
                strength("--rope R1-35t --damage 10% --length 290d --json").json();
        assertThat(result.get("ratio").asDouble()).isCloseTo(0.872, withinPercentage(0.3));
        assertThat(result.get("failureStrain").asDouble()).isCloseTo(0.0782, withinPercentage(0.3));
        assertThat(result.get("residualN").asDouble()).isCloseTo(0.872 * 343.2e3, withinPercentage(0.3));
        assertThat(result.get("netAreaRatio").asDouble()).isCloseTo(0.9, within(1e-9));
        assertThat(result.get("worstRatio").asDouble())
                .isLessThan(result.get("ratio").asDouble());
        assertThat(result.get("bestRatio").asDouble()).isCloseTo(0.9, within(1e-9));
    }

    @Test
    void cutsABuiltInRopeTheSameWayByCountAndByShare() {
        assertThat(strength("--rope R3-35t --broken 3 --json").json().get("ratio"))
                .isEqualTo(strength("--rope R3-35t --damage 10% --json").json().get("ratio"));
    }

    @Test
    void printsEveryPartAndPlotsIt(@TempDir Path folder) throws Exception {
        Path svg = folder.resolve("r3.svg");
        Run run = strength(
                "--rope R3-35t --damage 10% --length 290d --curve --section --shape --compare --progressive --svg",
                svg);
        assertThat(run.out())
                .contains(
                        "86.8 % of 343.2 kN",
                        "ADDM", "Next break", "Most twist", "L2-1-1", "Damaged strain", "Assumed");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(svg.toFile())
                        .getDocumentElement()
                        .getTagName())
                .isEqualTo("svg");
        assertThat(Files.readString(svg))
                .contains("SLM", "Deflection", "Unbalanced line load")
                .doesNotContain("NaN");
    }

    @Test
    void takesNamedElementsAndSeveralSitesOnAnAsset() {
        Path asset = Outside.shared("assets/locked-coil.yaml");
        JsonNode result = strength("--site at=12m,broken=1 --site at=70m,L8-1,L8-2,L8-3=50% --json --asset", asset)
                .json();
        assertThat(result.get("positionM").asDouble()).isEqualTo(70);
        assertThat(result.get("netAreaRatio").asDouble()).isCloseTo(1 - 2.5 / 173, within(1e-9));
        assertThat(result.get("notes").toString()).contains("outside");
    }

    @Test
    void saysThatChainIsNotModelled() {
        Path asset = Outside.shared("assets/turret-chain.yaml");
        assertThat(strength("--asset", asset).out()).contains("13185.0 kN", "fatigue only");
        Run damaged = strength("--damage 5% --asset", asset);
        assertThat(damaged.exit()).isEqualTo(2);
        assertThat(damaged.err()).contains("fatigue only");
    }

    @Test
    void reportsAPartedRopeAsZero() {
        assertThat(strength("--rope R3-35t --broken 30 --shape --compare --json")
                        .json()
                        .get("ratio")
                        .asDouble())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--broken 1|--asset",
                "--rope R9|R1-35t",
                "--rope R1-35t --broken 73|only 72 strands",
                "--rope R1-35t --broken -1|broken must be zero or more",
                "--rope R1-35t --damage 10|% sign",
                "--rope R1-35t --damage 1% --length 9|no unit",
                "--rope R1-35t --damage 1% --length 0d|--length",
                "--rope R1-35t --element L9-1|'L9-1' is not in this rope",
                "--rope R1-35t --site at=99m,broken=1|beyond the rope's length",
                "--rope R1-35t --site at=1m|has no damage",
                "--rope R1-35t --position 1m|--position needs"
            },
            quoteCharacter = '"')
    void refusesBadInputByName(String line, String message) {
        Run run = strength(line);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
