package org.ropetwin.dashboard.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ropetwin.core.Times.HOUR;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.AssetFile;
import org.ropetwin.core.twin.LocalTwin;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.testing.Outside;

class ReportTest {
    private static final long T0 = Times.parse("", "2026-03-01");
    private static final String STAY = """
            id: stay-12
            name: 'Stay <b>12</b>'
            kind: stay-cable
            structure: bridge
            simulated: true
            length: 140 m
            rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil, mean-stress: load-ratio, prior-damage: 0.002, ignore-below: 20 kN}
            channels: {T: {measures: tension, unit: kN}}
            """;
    private static final String LINE = """
            id: line-1
            kind: mooring-line
            structure: bridge
            segments:
              - name: chain
                length: 200 m
                rope: {construction: studless-chain, diameter: 90 mm, breaking-load: 8000 kN}
                fatigue: {curve: dnv-os-e301-studless}
              - name: wire
                length: 600 m
                rope: {construction: spiral-strand, diameter: 80 mm, breaking-load: 6500 kN}
                fatigue: {curve: api-rp-2sk-spiral}
            channels: {T: {measures: tension, unit: kN}}
            """;

    private final Map<String, LocalTwin> twins = new HashMap<>();
    private final List<JsonNode> definitions = new ArrayList<>();

    @TempDir
    Path folder;

    private record Recomputed(int exit, String output) {}

    @AfterEach
    void close() {
        twins.values().forEach(LocalTwin::close);
    }

    private static JsonNode yaml(String text) {
        return Documents.parse(text.getBytes(UTF_8), "test");
    }

    /** A simulated day at 1 Hz, with a storm at noon, no readings from 15:00 to 16:00, a dropout and a missing value. */
    private LocalTwin twin(String definition) {
        definitions.add(yaml(definition));
        LocalTwin twin = new LocalTwin(AssetFile.parse(yaml(definition)));
        twins.put(yaml(definition).get("id").asText(), twin);
        Random random = new Random(7);
        for (int hour = 0; hour < 18; hour++) {
            double[] values = new double[3600];
            for (int i = 0; i < values.length; i++) {
                double swell = 60 + 500 * Math.exp(-Math.pow((hour + i / 3600.0 - 12) / 2, 2));
                values[i] = Math.round(
                        1500 + swell * (Math.sin(i * 0.6) * Math.sin(i * 0.013) + 0.1 * random.nextGaussian()));
            }
            values[100] = hour == 9 ? 0 : hour == 10 ? Double.NaN : values[100];
            if (hour != 15) {
                twin.add("T", Samples.regular(T0 + hour * HOUR, 1, values));
            }
        }
        return twin;
    }

    private void eventfulFleet() {
        LocalTwin stay = twin(STAY);
        stay.state(
                yaml(
                        "{type: damage, id: b-1, time: '2026-03-01T12:30:00Z', position: 12.5 m, broken: 9, reason: '=HYPERLINK(\"x\") <script>'}"),
                T0 + 18 * HOUR);
        stay.state(
                yaml("{type: calibration, id: c-1, channel: T, from: '2026-03-01T08:00:00Z', gain: 0.95}"),
                T0 + 48 * HOUR);
        stay.state(
                yaml("{type: exclusion, id: e-1, from: '2026-03-01T13:00:00Z', to: '2026-03-01T13:20:00Z'}"),
                T0 + 48 * HOUR);
        twin(LINE)
                .state(
                        yaml("{type: replacement, id: r-1, segment: wire, time: '2026-03-01T11:00:00Z'}"),
                        T0 + 18 * HOUR);
    }

    private Report report(String from, String to, String asOf) {
        return new Report(
                (asset, question) -> twins.get(asset).ask(question),
                definitions,
                new Report.Scope(definitions.size() > 1 ? "bridge" : null, from, to, asOf));
    }

    private void unzip(Report report) throws IOException {
        report.save(folder.resolve("exports.zip"));
        try (ZipFile zip = new ZipFile(folder.resolve("exports.zip").toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.write(file, zip.getInputStream(entry).readAllBytes());
            }
        }
    }

    private Recomputed recompute() throws Exception {
        Process python = new ProcessBuilder(
                        Outside.program("python3").toString(),
                        folder.resolve("recompute.py").toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(python.getInputStream().readAllBytes(), UTF_8);
        return new Recomputed(python.waitFor(), output);
    }

    @ParameterizedTest
    @CsvSource({",,", "2026-03-01T08:30:00.5Z,2026-03-01T16:30:00Z,", "2026-03-01T12:00:00Z,,2026-03-02"})
    void theExportsAloneGiveTheReportsFigures(String from, String to, String asOf) throws Exception {
        eventfulFleet();
        unzip(report(from, to, asOf));
        Recomputed result = recompute();
        assertThat(result.exit()).as(result.output()).isZero();
        assertThat(result.output().lines())
                .hasSize(13)
                .allMatch(line -> line.endsWith("agrees"))
                .noneMatch(line -> line.contains("reported 0.0"));
    }

    @Test
    void withoutWhatCarriesInTheDamageDiffers() throws Exception {
        twin(STAY);
        unzip(report("2026-03-01T12:00:00Z", "2026-03-01T12:01:00Z", null));
        assertThat(recompute().exit()).isZero();
        Files.writeString(folder.resolve("assets/stay-12/carried-in.csv"), "segment,tension_N\n");
        Recomputed result = recompute();
        assertThat(result.exit()).isOne();
        assertThat(result.output()).containsPattern(" damage: .*DIFFERS");
    }

    @Test
    void showsTheDamageOfAKnownCycle() {
        String definition = STAY.replaceFirst("fatigue: .*", "fatigue: {curve: dnv-os-e301-spiral}");
        definitions.add(yaml(definition));
        twins.put("stay-12", new LocalTwin(AssetFile.parse(yaml(definition))));
        twins.get("stay-12").add("T", Samples.regular(T0, 1, 1000, 1400, 1000));
        // DNV-OS-E301: N = 1.7e17 / s^4.8, with s in MPa on the gross area.
        double damage = Math.pow(400e3 / (Math.PI * 72 * 72 / 4), 4.8) / 1.7e17;
        assertThat(report(null, null, null).html())
                .contains(
                        "Damage in the period, raw</th><td>" + Words.number(damage),
                        "Damage in the period, factored</th><td>" + Words.number(5 * damage));
    }

    @Test
    void thePageTellsTheWholeStoryAndKeepsTextAsText() throws IOException {
        eventfulFleet();
        String html =
                report("2026-03-01T06:00:00Z", "2026-03-01T18:00:00Z", null).html();
        Files.writeString(Files.createDirectories(Path.of("target")).resolve("report.html"), html);
        assertThat(html)
                .contains(
                        "Stay &lt;b&gt;12&lt;/b&gt;",
                        "&lt;script&gt;",
                        "Simulated",
                        "Overview",
                        "gain: 0.95",
                        "Cross-section",
                        "Cycle matrix",
                        "add nothing to the Miner sum",
                        "An earlier rope (wire) was removed",
                        "stay-12~",
                        "Signature")
                .doesNotContain("<script", "<b>", "NaN", "null", " src=")
                .doesNotContainPattern("href=\"(?!data:)");
    }

    @Test
    void anEarlierReportComesOutTheSameAfterACorrection() {
        LocalTwin twin = twin(STAY);
        String issued = report(null, null, "2026-03-02").html().replaceFirst("Issued</dt>\\s*<dd>[^<]*", "");
        twin.state(yaml("{type: calibration, channel: T, gain: 0.95}"), T0 + 48 * HOUR);
        assertThat(report(null, null, "2026-03-02").html().replaceFirst("Issued</dt>\\s*<dd>[^<]*", ""))
                .isEqualTo(issued);
        assertThat(report(null, null, null).html()).contains("gain: 0.95");
    }

    @Test
    void aPeriodWithNoReadingsIsUnknownNotZero() throws Exception {
        twin(STAY);
        Report report = report("2026-04-01", "2026-05-01", null);
        assertThat(report.html()).contains("it is not zero", "Damage in the period, raw</th><td>not known");
        unzip(report);
        assertThat(Files.readAllLines(folder.resolve("assets/stay-12/samples-1-T.csv")))
                .hasSize(1);
    }

    @Test
    void refusesAPeriodThatEndsBeforeItStarts() {
        assertThatThrownBy(() -> new Report.Scope(null, "2026-02-01", "2026-01-01", null))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("to:");
    }

    @Test
    void aCellIsNeverAFormula() throws IOException {
        StringWriter out = new StringWriter();
        new Csv(out).row("=1+1", "\t@x", "-2", -2.5, "a;=1", "say \"hi\",\n", null, "plain");
        assertThat(out).hasToString("\"'=1+1\",\"'\t@x\",\"'-2\",-2.5,\"a;=1\",\"say \"\"hi\"\",\n\",,plain\r\n");
    }
}
