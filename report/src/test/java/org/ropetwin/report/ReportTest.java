package org.ropetwin.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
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
import java.util.stream.IntStream;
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
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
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

    /** Simulated, like all here. */
    private static final String CHAIN = """
            id: chain
            kind: mooring-line
            simulated: true
            length: 80 m
            rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 10000 kN}
            fatigue: {curve: dnv-os-e301-studless}
            channels: {T: {measures: tension, unit: kN}}
            """;

    private final Map<String, LocalTwin> twins = new HashMap<>();
    private final List<JsonNode> definitions = new ArrayList<>();

    private final List<Question<?>> asked = new ArrayList<>();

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

    private LocalTwin define(String definition) {
        definitions.add(yaml(definition));
        LocalTwin twin = new LocalTwin(AssetFile.parse(yaml(definition)));
        twins.put(yaml(definition).get("id").asText(), twin);
        return twin;
    }

    /** So many cycles up from 1,000 kN and back, at one sample a second. */
    private static Samples swings(long from, int cycles, double rangeKn) {
        return Samples.regular(
                from,
                1,
                IntStream.rangeClosed(0, 2 * cycles)
                        .mapToDouble(i -> 1000 + rangeKn * (i % 2))
                        .toArray());
    }

    /** Of {@link #CHAIN}, by DNV-OS-E301: N = 6e10 / S³, with S in MPa on both legs of a link. */
    private static double chainDamage(double cycles, double rangeKn) {
        return cycles * Math.pow(rangeKn * 1000 / (2 * Math.PI * 100 * 100 / 4), 3) / 6e10;
    }

    /** The page as it reads, without its plots. */
    private static String text(Report report) {
        return report.html()
                .replaceAll("(?s)<style>.*?</style>|<svg.*?</svg>|<[^>]+>", " ")
                .replaceAll("\\s+", " ");
    }

    /** The rows of an export whose cells hold no comma. */
    private List<Map<String, String>> rows(String asset, String file) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("assets/" + asset + "/" + file));
        String[] names = lines.get(0).substring(1).split(",", -1);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> IntStream.range(0, names.length).boxed().collect(toMap(i -> names[i], i -> cells[i])))
                .toList();
    }

    private static void holds(Map<String, String> row, String column, double expected) {
        assertThat(Double.parseDouble(row.get(column))).as(column).isCloseTo(expected, withinPercentage(1e-7));
    }

    /** A simulated day at 1 Hz, with a storm at noon, no readings from 15:00 to 16:00, a dropout and a missing value. */
    private LocalTwin twin(String definition) {
        LocalTwin twin = define(definition);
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
                new AnswerSource() {
                    @Override
                    public <A> A ask(String asset, Question<A> question) {
                        asked.add(question);
                        return twins.get(asset).ask(question);
                    }
                },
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
        assertThat(result.output().lines()).allMatch(line -> line.endsWith("agrees"));
        assertThat(result.output()
                        .lines()
                        .filter(line -> line.matches("\\S+ \\S+ (cycles|damage|factored_damage|min|max|coverage): .*")))
                .hasSize(16)
                .noneMatch(line -> line.contains("reported 0.0"));
        assertThat(result.output())
                .contains(
                        "life budget, factored_damage", "seconds accounted for", "Safety factor", "Residual strength");
    }

    /** Twelve years in service at the design's rate, ten of them given as prior service, and then 300 measured cycles. */
    private void oldChain() {
        LocalTwin twin = define(CHAIN + "structure: bridge\ninstalled: 2014-03-01\nlife: {design: 20 years}\n");
        twin.add("T", swings(T0, 300, 1000));
        for (String statement : List.of(
                "{type: design, damage-per-year: 0.002}",
                "{type: prior-service, years: 10, damage-per-year: 0.003}",
                "{type: unmeasured-time, source: design}",
                "{type: inspection, time: 2025-06-01, method: crack-test, conditions: good, findings: []}")) {
            twin.state(yaml(statement), T0);
        }
    }

    @Test
    void theBudgetIsTheSumOfItsPartsInThePageAndTheExports() throws Exception {
        oldChain();
        Report report = report(null, null, null);
        double measured = chainDamage(300, 1000);
        assertThat(text(report))
                .contains(
                        "Factored life budget "
                                + FigureText.number(5 * (0.03 + 0.004 + measured))
                                        .substring(0, 5),
                        "of it is estimated",
                        "Installed 2014-03-01",
                        "Design against measured",
                        "Probability of failure (tension fatigue only)",
                        "Inspect next",
                        "nothing was found");
        assertThat(report.html()).contains(">Prior service</text>", ">Estimated</text>", ">To come</text>");

        unzip(report);
        Map<String, Double> parts = rows("chain", "budget.csv").stream()
                .collect(toMap(row -> row.get("part"), row -> Double.parseDouble(row.get("damage"))));
        assertThat(parts.get("prior")).isCloseTo(0.03, withinPercentage(0.01));
        assertThat(parts.get("measured")).isCloseTo(measured, withinPercentage(0.01));
        assertThat(parts.get("estimated")).isCloseTo(0.004, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({
        "budget.csv,',prior,',',to-come,','life budget, damage'",
        "budget-totals.csv,2014-03,2015-03,seconds accounted for",
        "workings.csv,' × ',' / ',Estimated",
        "samples-1-T.csv,T00:09:,T00:19:,coverage"
    })
    void theScriptNoticesAWrongBudgetOrCoverage(String file, String right, String wrong, String figure)
            throws Exception {
        oldChain();
        unzip(report(null, null, null));
        assertThat(recompute().exit()).isZero();
        Path changed = folder.resolve("assets/chain/" + file);
        Files.writeString(changed, Files.readString(changed).replace(right, wrong));
        assertThat(recompute().output()).containsPattern(figure + ": .*DIFFERS");
    }

    /** With a month of loads there is a date, and each formula that leads to it is repeated. */
    @Test
    void theRemainingLifeCanBeFollowed() throws Exception {
        define(CHAIN.replace("unit: kN", "unit: kN, resolves-cycles: true") + "installed: 2026-03-01\nseasons: none\n")
                .add(
                        "T",
                        Samples.regular(
                                T0,
                                1 / 3600.0,
                                IntStream.rangeClosed(0, 720)
                                        .mapToDouble(i -> 1000 + 1500 * (i % 2))
                                        .toArray()));
        unzip(report(null, null, null));
        Recomputed result = recompute();
        assertThat(result.exit()).as(result.output()).isZero();
        // Twelve cycles a day, with DNV's factor of 5.
        double years = 1 / (5 * chainDamage(12 * 365.25, 1500)) - 30 / 365.25;
        assertThat(Double.parseDouble(result.output().replaceFirst("(?s).*Time left: reported (\\S+),.*", "$1")))
                .isCloseTo(years, withinPercentage(1));
        assertThat(result.output()).contains("The early end", "The late end");
    }

    @Test
    void chainAsItWasFoundStillRecomputes() throws Exception {
        oldChain();
        twins.get("chain")
                .state(
                        yaml("{type: inspection, time: 2025-06-01, method: diameter,"
                                + " findings: [{zone: splash, position: 3 m, diameter: 97 mm, corrosion-grade: 3}]}"),
                        T0);
        Report report = report(null, null, null);
        assertThat(text(report)).contains("Chain as found", "splash", "97 mm");
        unzip(report);
        assertThat(rows("chain", "wear.csv").get(0)).containsEntry("zone", "splash");
        Recomputed result = recompute();
        assertThat(result.exit()).as(result.output()).isZero();
    }

    @Test
    void aStructureNamesTheLineThatItsProbabilityLeavesOut() throws IOException {
        oldChain();
        define(CHAIN.replace("id: chain", "id: silent") + "structure: bridge\ninstalled: 2014-03-01\n");
        Report report = report(null, null, null);
        assertThat(text(report)).contains("The probability that any line fails is not known", "part of silent");
        unzip(report);
        assertThat(Files.readString(folder.resolve("inspect-next.csv"))).contains(",chain,", ",silent,");
        assertThat(Files.readAllLines(folder.resolve("failure-probability.csv")).get(1))
                .as("no figure for the whole, but a bound")
                .matches(",,[\\d.E-]+,,");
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
        define(definition).add("T", Samples.regular(T0, 1, 1000, 1400, 1000));
        // DNV-OS-E301: N = 1.7e17 / s^4.8, with s in MPa on the gross area.
        double damage = Math.pow(400e3 / (Math.PI * 72 * 72 / 4), 4.8) / 1.7e17;
        assertThat(report(null, null, null).html())
                .contains(
                        "Damage in the period, raw</th><td class=\"short\">" + FigureText.number(damage),
                        "Damage in the period, factored</th><td class=\"short\">" + FigureText.number(5 * damage));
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
                        "At a glance",
                        "gain 0.95",
                        "Cross-section",
                        "Cycle matrix",
                        "add nothing to the Miner sum",
                        "An earlier rope (wire) was removed",
                        "stay-12~",
                        "Date and signature")
                .doesNotContain("<script", "<b>", "NaN", "null", " src=")
                .doesNotContainPattern("href=\"(?!data:)");
    }

    @Test
    void anEarlierReportComesOutTheSameAfterACorrection() {
        LocalTwin twin = twin(STAY);
        String issued = report(null, null, "2026-03-02").html().replaceFirst("Made on [^<]*", "");
        twin.state(yaml("{type: calibration, channel: T, gain: 0.95}"), T0 + 48 * HOUR);
        assertThat(report(null, null, "2026-03-02").html().replaceFirst("Made on [^<]*", ""))
                .isEqualTo(issued);
        assertThat(report(null, null, null).html()).contains("gain 0.95");
    }

    @Test
    void aPeriodWithNoReadingsIsUnknownNotZero() throws Exception {
        twin(STAY);
        Report report = report("2026-04-01", "2026-05-01", null);
        assertThat(report.html()).contains("it is not zero", "Damage in the period, raw</th><td>not known");
        unzip(report);
        assertThat(Files.readAllLines(folder.resolve("assets/stay-12/samples-1-T.csv")))
                .hasSize(1);
        assertThat(rows("stay-12", "fatigue.csv").get(0))
                .containsEntry("damage", "")
                .containsEntry("cycles", "")
                .containsEntry("gap_allowance", "");
        assertThat(recompute().exit()).isZero();
    }

    @Test
    void anExcludedHourAndARopeWithNoReadingsAreUnknownToo() throws Exception {
        LocalTwin twin = define(CHAIN);
        assertThat(text(report(null, null, null))).contains("Total at the end, factored not known");
        unzip(report(null, null, null));
        assertThat(rows("chain", "fatigue.csv").get(0)).containsEntry("total_damage", "");
        assertThat(recompute().exit()).isZero();

        twin.add("T", swings(T0, 5400, 1000));
        twin.state(yaml("{type: exclusion, from: '2026-03-01T01:00:00Z', to: '2026-03-01T02:00:00Z'}"), T0 + 4 * HOUR);
        assertThat(text(report("2026-03-01T01:00:00Z", "2026-03-01T02:00:00Z", null)))
                .contains("Damage in the period not known", "Peak tension not known");
    }

    @Test
    void samplesTooFarApartGiveNoDamageAndNoAllowance() throws IOException {
        define(CHAIN).add("T", Samples.regular(T0, 1 / 600.0, 1000, 1100, 1000, 1100, 1000, 1100, 1000));
        Report report = report(null, null, null);
        assertThat(text(report))
                .contains("UNKNOWN.", "Damage in the period not known", "That allowance, factored not known");
        unzip(report);
        holds(rows("chain", "fatigue.csv").get(0), "coarse_s", 3600);
    }

    @Test
    void priorDamageIsInTheTotalAndNotInThePeriod() throws IOException {
        define(CHAIN.replace("e301-studless", "e301-studless, prior-damage: 0.09"))
                .add("T", swings(T0, 300, 1000));
        Report report = report(null, null, null);
        double damage = chainDamage(300, 1000);
        assertThat(text(report))
                .contains(
                        "Damage in the period " + FigureText.number(damage),
                        "Factored Miner sum " + FigureText.number(5 * (0.09 + damage)));
        unzip(report);
        Map<String, String> row = rows("chain", "fatigue.csv").get(0);
        holds(row, "damage", damage);
        holds(row, "factored_damage", 5 * damage);
        holds(row, "prior_damage", 0.09);
        holds(row, "total_damage", 0.09 + damage);
    }

    @Test
    void minutesOfGaleGiveNoEndOfLife() {
        define(CHAIN).add("T", swings(T0, 150, 3000));
        assertThat(text(report(null, "2027-01-01", null)))
                .contains("End of life not known: under a week of usable data")
                .doesNotContain("used up");
    }

    @Test
    void wornChainHasAtMostTheStrengthOfWhatIsLeft() throws IOException {
        LocalTwin twin = define(CHAIN);
        twin.add("T", swings(T0, 300, 1000));
        twin.state(
                yaml(
                        "{type: inspection, time: 2026-02-01, method: diameter, findings: [{position: 10 m, diameter: 80 mm, corrosion: pitted}]}"),
                T0 + HOUR);
        // A chain's breaking load goes as d² (44 - 0.08 d), with d in mm.
        double ratio = 80 * 80 * (44 - 0.08 * 80) / (100 * 100 * (44 - 0.08 * 100));
        Report report = report(null, null, null);
        assertThat(report.html()).contains("class=\"status discard\"");
        assertThat(text(report))
                .contains(
                        "DISCARD.",
                        "Strength left at most 66.8 %, at most " + Shown.USUAL.in("N", ratio * 1e7),
                        "Safety factor at the peak at most " + FigureText.number(ratio * 10_000 / 2000),
                        "80 mm pitted NOT IN FULL",
                        "End of life reached on 2026-02-01");
        unzip(report);
        Map<String, String> strength = rows("chain", "strength.csv").get(0);
        holds(strength, "ratio", ratio);
        assertThat(strength).containsEntry("at_most", "true");
        assertThat(rows("chain", "wear.csv").get(0))
                .containsEntry("diameter_m", "0.08")
                .containsEntry("corrosion", "pitted")
                .containsEntry("assessed", "false");
    }

    @Test
    void corrosionThatNoModelWeighsLeavesNoStrengthToSign() {
        LocalTwin twin = define(STAY);
        twin.add("T", swings(T0, 300, 250));
        twin.state(yaml("{type: damage, time: 2026-02-01, position: 10 m, corrosion: rough}"), T0 + HOUR);
        assertThat(text(report(null, null, null)))
                .contains("Strength left not assessed", "Safety factor at the peak at most 4,", "leave out the wear")
                .doesNotContain("OK.", "Strength left 100");
    }

    @Test
    void theWeakestSegmentsLoadStandsUnderItsOwnName() throws IOException {
        LocalTwin twin = define(LINE.replace("90 mm, breaking-load: 8000 kN", "70 mm, breaking-load: 5000 kN"));
        twin.state(yaml("{type: damage, time: 2026-02-01, segment: wire, position: 10 m, broken: 2}"), T0);
        Report report = report(null, null, null);
        assertThat(text(report)).containsPattern("Strength left 9\\d\\.\\d % \\(wire\\); weakest 5000 kN \\(chain\\)");
        unzip(report);
        List<Map<String, String>> rows = rows("line-1", "strength.csv");
        holds(rows.get(0), "residual_N", 5e6);
        holds(rows.get(1), "residual_N", 6.5e6 * Double.parseDouble(rows.get(1).get("ratio")));
    }

    @ParameterizedTest
    @CsvSource({",", "2026-03-01,2026-03-02"})
    void aPeriodWithAReplacementHoldsTheOldRopesStorm(String from, String to) throws IOException {
        LocalTwin twin = define(CHAIN);
        twin.add("T", swings(T0, 300, 3000));
        twin.add("T", swings(T0 + 2 * HOUR, 300, 500));
        twin.state(
                yaml(
                        "{type: replacement, time: '2026-03-01T01:00:00Z', rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 9000 kN}}"),
                T0 + 3 * HOUR);
        Report report = report(from, to, null);
        assertThat(text(report))
                .contains(
                        "Peak tension 4000 kN",
                        "Safety factor at the peak 2.5, on a strength then of 10000 kN",
                        FigureText.number(chainDamage(300, 500)) + " on the rope in place; "
                                + FigureText.number(chainDamage(300, 3000)) + " on the rope removed on 2026-03-01");
        unzip(report);
        holds(rows("chain", "fatigue.csv").get(0), "damage", chainDamage(300, 500));
        Map<String, String> former = rows("chain", "former-ropes.csv").get(0);
        holds(former, "damage", chainDamage(300, 3000));
        holds(former, "peak_N", 4e6);
    }

    @Test
    void aRemovedSegmentIsNamedThoughAnotherGoverns() {
        LocalTwin twin = define(LINE.replace("diameter: 90 mm", "diameter: 100 mm"));
        twin.add("T", swings(T0, 300, 1000));
        twin.state(yaml("{type: replacement, segment: chain, time: '2026-03-01T01:00:00Z'}"), T0 + 2 * HOUR);
        assertThat(text(report("2026-03-01", "2026-03-02", null)))
                .contains(FigureText.number(chainDamage(300, 1000)) + " on the chain removed on 2026-03-01");
    }

    @Test
    void anAlertBelongsToEachPeriodInWhichItHeld() throws IOException {
        LocalTwin twin = define(CHAIN);
        for (int month : new int[] {3, 5}) {
            long found = Times.parse("", "2026-0" + month + "-10");
            // The readings carry a replay's clock forward.
            twin.add("T", swings(found, 5, 100));
            twin.state(yaml("{type: damage, position: 10 m, diameter: " + (month == 3 ? 90 : 80) + " mm}"), found);
            twin.view();
        }
        for (Alert alert : twin.view().alerts()) {
            twin.state(
                    yaml("{type: close, alert: '%s', decision: Replace it}".formatted(alert.id())),
                    Times.parse("", "2026-06-10"));
        }
        // The first diameter raises residual-strength and unassessed-finding. The second only makes them worse.
        assertThat(text(report("2026-02-01", "2026-03-01", null))).contains("Alerts 0");
        assertThat(text(report("2026-03-01", "2026-04-01", null)))
                .contains("Alerts 2", "discard 2026-03-10 00:00:00 UTC", "closed: Replace it");
        Report between = report("2026-04-01", "2026-05-01", null);
        assertThat(text(between)).contains("Alerts 2");
        unzip(between);
        assertThat(Files.readString(folder.resolve("assets/chain/alerts.csv")))
                .contains("residual-strength,rope,discard,closed,2026-03-10T00:00:00Z");
    }

    /** Damage goes as the cube of the range: 0.95³ is within 20 %, and 0.9³ is not. */
    @ParameterizedTest
    @CsvSource({"950,'',true", "900,'',false", "950,', damage-factor: 5',false"})
    void pointsOutLinesWhoseFactorMayBeEight(double rangeKn, String factor, boolean like) {
        String line = CHAIN.replace("e301-studless", "e301-studless" + factor) + "structure: bridge\n";
        define(line.replace("id: chain", "id: a")).add("T", swings(T0, 300, 1000));
        define(line.replace("id: chain", "id: b")).add("T", swings(T0, 300, rangeKn));
        String text = text(report(null, null, null));
        assertThat(text.contains("a, b each have a neighbour")).isEqualTo(like);
        assertThat(text.contains("least, 5")).isEqualTo(factor.isEmpty());
    }

    @Test
    void asksNothingTwiceAndNothingWhoseAnswerIsEmpty() throws IOException {
        eventfulFleet();
        definitions.remove(1);
        Report storm = report("2026-03-01T10:00:00Z", "2026-03-01T14:00:00Z", "2026-03-02");
        storm.html();
        unzip(storm);
        assertThat(asked).doesNotHaveDuplicates().hasSize(12);

        asked.clear();
        Report idle = report("2026-04-01", "2026-05-01", null);
        idle.html();
        assertThat(asked)
                .noneMatch(question -> question instanceof Question.Cycles
                        || (question instanceof Question.Series series
                                && series.when().period().from() != Times.DAWN));
    }

    @Test
    void textCannotTurnALineRound() {
        define(CHAIN + "name: \"a\\u202Eb\"\n");
        assertThat(report(null, null, null).html()).contains("<h1>Rope condition report: a b</h1>");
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
