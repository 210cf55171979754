package org.ropetwin.cli.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.cli.Run;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.testing.Outside;

class MooringCommandsTest {
    private static final Path EXAMPLES = Outside.root().resolve("examples/floater");
    private static final Path WEST = EXAMPLES.resolve("line-west.yaml");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--span=779.6m", "--tension=2436.38kN", "--angle=56.351deg"})
    void aLineIsMoorPysFromItsSpanTensionOrAngle(String option) {
        JsonNode line = Run.ropetwin("line", "--asset", WEST, option, "--json").json();
        assertThat(line.path("fairleadN").asDouble()).isCloseTo(2436.38e3, withinPercentage(0.05));
        assertThat(line.path("anchorN").asDouble()).isCloseTo(1350e3, withinPercentage(0.05));
        assertThat(line.path("angleDeg").asDouble()).isCloseTo(56.351, withinPercentage(0.05));
        assertThat(line.path("groundedM").asDouble()).isCloseTo(502.96, withinPercentage(0.05));
        assertThat(line.path("spanM").asDouble()).isCloseTo(779.6, withinPercentage(0.05));
    }

    @Test
    void aFloaterThatLosesALineGoesWhereMoorPysDoes() {
        JsonNode balance = Run.ropetwin(
                        "mooring",
                        WEST,
                        EXAMPLES.resolve("line-north.yaml"),
                        EXAMPLES.resolve("line-south.yaml"),
                        "--force",
                        "2000kN,0kN",
                        "--lost",
                        "west",
                        "--json")
                .json();
        assertThat(balance.path("xM").asDouble()).isCloseTo(799.22, withinPercentage(0.1));
        assertThat(balance.path("yM").asDouble(9)).isCloseTo(0, within(0.01));
        assertThat(balance.at("/lines/0/tensionN").asDouble()).isCloseTo(3014.7e3, withinPercentage(0.1));
    }

    @Test
    void theStormsTensionsAreMoorDynsAtTheSameTimes() throws IOException {
        Path storm = Outside.shared("data/volturnus/storm.csv");
        Path out = folder.resolve("tension.csv");
        JsonNode result = Run.ropetwin("line", "--asset", WEST, "--motion", storm, "--csv", out, "--json")
                .json();
        assertThat(result.at("/places/0/rangesCubedN3").asDouble()).isCloseTo(4.012e18, withinPercentage(5));
        List<String> ours = Files.readAllLines(out);
        List<String> theirs = Files.readAllLines(storm);
        assertThat(ours).hasSameSizeAs(theirs).first().asString().startsWith("time (s),fairlead (N),anchor (N)");
        for (int row = 601; row < 6500; row += 7) {
            String[] cells = ours.get(row).split(",", -1);
            assertThat(Double.parseDouble(cells[0]))
                    .isEqualTo(Double.parseDouble(theirs.get(row).split(",", -1)[0]));
            assertThat(Double.parseDouble(cells[1]) / 1e3)
                    .isCloseTo(Double.parseDouble(theirs.get(row).split(",", -1)[4]), withinPercentage(2));
        }
    }

    @Test
    void aLongRecordInWindowsHasNoSeams() throws IOException {
        Path motion = Files.write(
                folder.resolve("long.csv"),
                Stream.concat(
                                Stream.of("time,x,y,z"),
                                IntStream.range(0, 4000)
                                        .mapToObj(
                                                i -> i / 2.0 + "," + (-50 + 2 * Math.sin(Math.PI * i / 10)) + ",0,-14"))
                        .toList());
        Run.ropetwin("line", "--asset", WEST, "--motion", motion, "--csv", folder.resolve("out.csv"), "--json")
                .json();
        double[] tension = Files.readAllLines(folder.resolve("out.csv")).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[1]))
                .toArray();
        IntStream.range(200, 3950)
                .forEach(row -> assertThat(tension[row])
                        .as("row %d", row)
                        .isCloseTo(tension[200 + row % 20], withinPercentage(0.5)));
    }

    @Test
    void whatHasNoAnswerIsNamed() throws IOException {
        assertThat(Run.ropetwin("line", "--asset", WEST, "--span", "500m").err())
                .contains("--span", "slack");
        assertThat(Run.ropetwin("line", "--asset", Outside.root().resolve("examples/stay.yaml"))
                        .err())
                .contains("mooring: is missing");
        assertThat(Run.ropetwin("mooring", WEST, "--lost", "wets").err()).contains("--lost", "west");
        Path jump = Files.write(
                folder.resolve("jump.csv"),
                Stream.concat(
                                Stream.of("time,x,y,z"),
                                IntStream.range(0, 300)
                                        .mapToObj(i ->
                                                i + "," + (-50 + Math.sin(i / 2.0) + (i > 150 ? 8 : 0)) + ",0,-14"))
                        .toList());
        Run jumped = Run.ropetwin("line", "--asset", WEST, "--motion", jump);
        assertThat(jumped.exit()).isNotZero();
        assertThat(jumped.err()).contains("jumps near the time 14");
    }

    @Test
    void aMoorDynFileBringsItsGeometry() {
        Run.ropetwin(
                        "from-moordyn",
                        Outside.shared("data/iea15mw/IEA-15-240-RWT-UMaineSemi_MoorDyn.dat"),
                        "--out",
                        folder,
                        "--json",
                        "--set",
                        "main.construction=studless-chain",
                        "--set",
                        "main.diameter=185mm",
                        "--set",
                        "main.breaking-load=22286kN",
                        "--set",
                        "main.curve=dnv-os-e301-studless")
                .json();
        JsonNode balance = Run.ropetwin(
                        "mooring",
                        folder.resolve("line-1.yaml"),
                        folder.resolve("line-2.yaml"),
                        folder.resolve("line-3.yaml"),
                        "--force",
                        "2MN,0",
                        "--json")
                .json();
        assertThat(balance.path("xM").asDouble()).isCloseTo(20.53, withinPercentage(0.1));
        assertThat(AssetFile.read(folder.resolve("line-1.yaml"))
                        .definition()
                        .path("hydro")
                        .toString())
                .contains("\"drag\":2", "\"axial-added-mass\":0.27");
    }

    @Test
    void aBuoyBetweenMoorDynsLinesIsAnEndLoad() throws IOException {
        Path input = Files.writeString(folder.resolve("lines.dat"), """
                --- LINE TYPES ---
                Name Diam MassDen EA BA EI Cd Ca CdAx CaAx
                (-) (m) (kg/m) (N) (-) (-) (-) (-) (-) (-)
                chain 0.2 276.8497 1.2e9 -1 0 1.3 1 0.2 0.5
                --- POINTS ---
                ID Type X Y Z M V CdA CA
                (-) (-) (m) (m) (m) (kg) (m^3) (m^2) (-)
                1 Fixed 745 0 -210 0 0 0 0
                2 Free 150 0 -100 5265.8 30 0 0
                3 Vessel 0 0 -10 0 0 0 0
                --- LINES ---
                ID Type A B Length N Out
                (-) (-) (-) (-) (m) (-) (-)
                1 chain 1 2 600 20 -
                2 chain 3 2 200 20 -
                """);
        Run.ropetwin(
                        "from-moordyn",
                        input,
                        "--out",
                        folder,
                        "--json",
                        "--set",
                        "chain.construction=studless-chain",
                        "--set",
                        "chain.diameter=118mm",
                        "--set",
                        "chain.breaking-load=13000kN",
                        "--set",
                        "chain.curve=dnv-os-e301-studless")
                .json();
        assertThat(Run.ropetwin("line", "--asset", folder.resolve("line-2.yaml"), "--json")
                        .json()
                        .path("fairleadN")
                        .asDouble())
                .isCloseTo(1250.93e3, withinPercentage(0.1));
    }
}
