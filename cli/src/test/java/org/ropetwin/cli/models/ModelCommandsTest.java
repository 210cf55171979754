package org.ropetwin.cli.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.cli.Run;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.mechanics.fatigue.MinerRule;

class ModelCommandsTest {
    private static final String STAY = """
            id: stay
            kind: stay-cable
            length: 30 m
            rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, breaking-load: 5000 kN}
            """;
    private static final String TENSION = "channels: {T: {measures: tension, unit: kN}}\n";
    private static final String CURVE = "fatigue: {curve: pren-1993-1-11-locked-coil}\n";

    @TempDir
    Path folder;

    /** A word that starts with @ is a file in the test's folder. */
    private Run run(String line) {
        return Run.ropetwin(Arrays.stream(line.split(" +", -1))
                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                .toArray());
    }

    private void write(String name, CharSequence text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            curves pren | /curves/0/rangeAt2e6 | 145 | 145 MPa
            curves | /curves/7/rangeAt2e6 | 31.07 | dnv-os-e301-studless
            fatigue fit --slope 4 | /categoryPa | 139.2e6 | 139.2 MPa
            fatigue fit --extrapolation printed | /slope | 4.10 | overstates
            fatigue fit --criterion 5% | /categoryPa | 116.6e6 | not at failure
            fatigue loss --observed 5% | /usedLife | 0.608 | 2.74e6
            fatigue suitability --residual 4500kN --breaking-load 5MN | /residualRatio | 0.9 | Not passed
            conductor --type cardinal --lay-ratios 14,13,11 | /interferenceModulusPa | 165.2e6 | 497.9 MPa
            conductor --type drake --tension 20kN --temperature 150degC --lift-limit 0.05mm | /kneeTemperatureC | 116.1 | YES
            socket --load 10168kN --bearing front-bearing --cone-diameter 290mm --cone-length 500mm --wall 47.85mm \
            --allowable-stress 280MPa --yield-stress 412MPa | /equivalentStressPa | 272.7e6 | FAILS
            socket --load 10168kN --bearing front-bearing --metal-area 16202mm2 --creep-limit 52MPa --yield-stress 343MPa \
            --allowable-stress 190MPa --wire-strength 167kgf/mm2 --measured-load 2610tf | /efficiency | 0.965 | passes
            """)
    void eachModelGivesJsonATableAndAPlot(String command, String field, double value, String shown) throws Exception {
        assertThat(run(command + " --json").json().at(field).asDouble()).isCloseTo(value, withinPercentage(0.1));
        assertThat(run(command + " --svg @plot.svg").out()).contains(shown);
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("plot.svg").toFile())
                        .getElementsByTagName("path")
                        .getLength())
                .isGreaterThan(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            curves dnv-os-e301-studles5 | dnv-os-e301-studless
            curves --svg @absent/plot.svg | cannot write
            fatigue loss --range 150 | --range: '150' has no unit
            fatigue loss --load-ratio 0.95 | below the wire strength
            fatigue loss --observed 5 | area loss must be from
            fatigue fit @absent.csv | absent.csv
            socket --load 1MN --bearing front-bearing | --cone-diameter: is missing. Give it, or give --metal-area
            socket --load=-1MN | --load: must be above zero
            conductor --type drake --lay-ratios 13 | give 2 lay ratios
            conductor --type drak | --type: 'drak' is not known
            conductor --type drake --tension 200kN | above the breaking load
            conductor --type drake --temperature 90degC | --tension: is missing
            vibration @absent.csv --free-length 30m --mass 40kg/m | --ends: is missing
            validate --paper sockets | --paper
            """)
    void badInputIsRefusedByName(String command, String message) {
        Run run = run(command);
        assertThat(run.err()).contains(message);
        assertThat(run.exit()).isEqualTo(2);
    }

    @Test
    void aCurveFittedToASpreadsheetCanBePastedIntoAnAsset() throws IOException {
        // On N = 2e6 (200/range)^3, two tests a level, 0.1 either side in log N.
        write("tests.csv", """
                Specimen;Stress range [MPa];Cycles;Area loss (%);Use
                a;200,0;2517851;100;yes
                b;200,0;1588656;100;yes
                c;400,0;314731;100;yes
                d;400,0;198582;100;yes
                e;100,0;5000000;0;yes
                f;300,0;10;100;no
                """);
        JsonNode fit = run("fatigue fit @tests.csv --json").json();
        assertThat(fit.get("slope").asDouble()).isCloseTo(3, within(1e-5));
        assertThat(fit.get("leftOut").toString()).contains("line 6 (run-out)", "line 7 (marked)");
        assertThat(fit.get("notes").toString()).contains("Columns not used: Specimen");

        String printed = run("fatigue fit @tests.csv --slope 3 --name a:b").out();
        write(
                "stay.yaml",
                STAY + TENSION + "fatigue:\n"
                        + printed.substring(printed.indexOf("  curve:"), printed.indexOf("Note:")));
        MinerRule rule = AssetFile.read(folder.resolve("stay.yaml"))
                .segments()
                .get(0)
                .fatigue()
                .rule();
        // 2.35336 is the 95 % point of Student's t with three degrees of freedom.
        double bound = 2e6 / Math.pow(10, 2.35336 * Math.sqrt(0.04 / 3) * Math.sqrt(1.25));
        assertThat(rule.cyclesToFailure(200 * 3607)).isCloseTo(bound, withinPercentage(0.05));
        assertThat(run("curves dnv --file @stay.yaml").out()).contains("a:b");
    }

    @Test
    void aTableOfTestsIsNotGuessedAt() throws IOException {
        write("unitless.csv", "stress range,cycles\n150,2000000\n");
        write("percent.csv", "stress range (MPa),cycles,area loss (ratio)\n150,2000000,15\n");
        assertThat(run("fatigue fit @unitless.csv").err()).contains("'stress range': has no unit");
        assertThat(run("fatigue fit @percent.csv").err()).contains("line 2", "area loss");
    }

    @Test
    void optionsOverrideAnAssetsSocketOrConductor() throws IOException {
        write("stay.yaml", STAY + TENSION + CURVE + """
                sockets:
                  b: {bearing: front-bearing, cone-diameter: 290 mm, cone-length: 500 mm, wall: 1 mm, allowable-stress: 190 MPa}
                """);
        JsonNode socket = run("socket --asset @stay.yaml --load 10168kN --wall 76.85mm --alloy-strain 1% --json")
                .json();
        assertThat(socket.get("utilisation").asDouble()).isCloseTo(186.9 / 190, within(0.001));
        assertThat(socket.get("alloySlipM").asDouble()).isCloseTo(8.26e-3, within(1e-5));

        write("span.yaml", """
                id: span
                kind: conductor
                length: 300 m
                channels: {T: {measures: tension, unit: kN}, heat: {measures: temperature, unit: degC}}
                conductor:
                  core-diameter: 10.362 mm
                  steel-area: 65.59 mm2
                  breaking-load: 140 kN
                  layers:
                    - {wires: 10, wire-diameter: 4.442 mm, lay-ratio: 16}
                    - {wires: 16, wire-diameter: 4.442 mm, lay-ratio: 10}
                """);
        JsonNode conductor =
                run("conductor --asset @span.yaml --addendum none --json").json();
        assertThat(conductor.get("interferenceModulusPa").asDouble()).isCloseTo(4970.6e6, within(0.05e6));
    }

    @ParameterizedTest
    @CsvSource({
        "strength --asset @stay.yaml --broken 1, stay.yaml: rope.breaking-load:",
        "socket --asset @stay.yaml --load 1MN, stay.yaml: rope.breaking-load:",
        "vibration @log.csv --asset @stay.yaml --ends pinned, stay.yaml: rope.breaking-load:",
        "conductor --asset @span.yaml, span.yaml: conductor.breaking-load:"
    })
    void anImpossibleAssetIsUsedWithAWarning(String command, String warning) throws IOException {
        write("log.csv", "time,acc\n0,0\n0.1,1\n0.2,0\n");
        write("stay.yaml", STAY.replace("5000 kN", "500 kN") + TENSION + CURVE + """
                sockets:
                  a: {bearing: front-bearing, cone-diameter: 150 mm, cone-length: 350 mm, wall: 45 mm, allowable-stress: 190 MPa}
                """);
        write("span.yaml", """
                id: span
                kind: conductor
                length: 300 m
                channels: {T: {measures: tension, unit: kN}, heat: {measures: temperature, unit: degC}}
                conductor: {type: drake, breaking-load: 140 MN}
                """);
        Run run = run(command + " --json");
        assertThat(run.json().isObject()).isTrue();
        assertThat(run.err()).contains("warning: ", warning);
    }

    @Test
    void stayForceSurvivesRoundedTimesAndAGap() throws IOException {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder("Time (s),acc (g),noise (g)\n");
        for (int i = 0; i < 64 * 200; i++) {
            double time = i / 64.0;
            double modes = Arrays.stream(new double[] {4.12452, 6.24704, 8.44035, 10.7257})
                    .map(hz -> Math.sin(2 * Math.PI * hz * time))
                    .sum();
            if (i < 5000 || i > 5100) {
                log.append(String.format(
                        Locale.ROOT, "%.3f,%.3f,%.3f\n", time, modes + random.nextGaussian(), random.nextGaussian()));
            }
        }
        write("log.csv", log);
        write("stay.yaml", STAY + CURVE + """
                vibration: {ends: clamped, mass: 40 kg/m, bending-stiffness: 200 kNm2, direction: lateral}
                channels: {acc: {measures: acceleration, unit: g}, T: {measures: tension, unit: kN}}
                """);
        JsonNode force = run("vibration @log.csv --asset @stay.yaml --json --svg @modes.svg")
                .json();
        assertThat(force.get("tensionN").asDouble()).isCloseTo(555_556, withinPercentage(0.5));
        assertThat(Files.readString(folder.resolve("modes.svg"))).contains("[2, 3, 4, 5]");

        String alone = "vibration @log.csv --free-length 30m --mass 40kg/m --ends clamped";
        assertThat(run(alone).err()).contains("--channel: is needed. The columns are acc, noise");
        assertThat(run(alone + " --channel noise").out())
                .contains("No force is given")
                .doesNotContain("kN");
    }
}
