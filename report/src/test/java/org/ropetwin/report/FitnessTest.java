package org.ropetwin.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Display;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Status;
import org.ropetwin.testing.Outside;

/** All ropes here are simulated. */
class FitnessTest {
    private static final long T0 = Times.parse("", "2026-03-01");
    private static final int HOURS = 24 * 30;

    private static final String STAY = """
            kind: stay-cable
            simulated: true
            structure: bridge
            length: 140 m
            rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, breaking-load: 5000 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}
            """;
    private static final String NEW = "installed: 2026-03-01\nlife: {design: 50 years}\n";
    private static final String CLEAN = "{type: inspection, time: 2026-03-20, method: visual, findings: []}";

    private final Map<String, LocalTwin> twins = new HashMap<>();
    private final List<JsonNode> definitions = new ArrayList<>();

    @AfterEach
    void close() {
        twins.values().forEach(LocalTwin::close);
    }

    private static JsonNode yaml(String text) {
        return Documents.parse(text.getBytes(UTF_8), "test");
    }

    /** Swings once in two hours between 1,000 kN and so much more. */
    private void stay(String id, String more, int hours, double rangeKn, String... statements) {
        JsonNode definition = yaml(
                "id: " + id + "\n" + (more.contains("fatigue:") ? STAY.replaceFirst("fatigue:.*", "") : STAY) + more);
        LocalTwin twin = new LocalTwin(AssetFile.parse(definition));
        twin.add(
                "T",
                Samples.regular(
                        T0,
                        1 / 3600.0,
                        IntStream.rangeClosed(0, hours)
                                .mapToDouble(i -> 1000 + rangeKn * (i % 2))
                                .toArray()));
        Stream.of(statements).forEach(statement -> twin.state(yaml(statement), T0 + hours * Times.HOUR));
        twins.put(id, twin);
        definitions.add(definition);
    }

    private Report report(String block) {
        return report(block, new Report.Scope("bridge", null, null, null));
    }

    private Report report(String block, Report.Scope scope) {
        AnswerSource source = new AnswerSource() {
            @Override
            public <A> A ask(String asset, Question<A> question) {
                return twins.get(asset).ask(question);
            }
        };
        return new Report(source, definitions, scope, TitleBlock.read(new Fields("", yaml(block)), Display.USUAL));
    }

    private Fitness fitness() {
        return report("{}").fitness();
    }

    private static List<String> pages(Report report) throws IOException {
        ByteArrayOutputStream pdf = new ByteArrayOutputStream();
        report.writePdf(pdf);
        try (PDDocument document = Loader.loadPDF(pdf.toByteArray())) {
            List<String> pages = new ArrayList<>();
            for (int page = 1; page <= Math.min(12, document.getNumberOfPages()); page++) {
                PDFTextStripper text = new PDFTextStripper();
                text.setStartPage(page);
                text.setEndPage(page);
                pages.add(text.getText(document).replaceAll("\\s+", " "));
            }
            return pages;
        }
    }

    @Test
    void aSoundRopeIsFitUntilItsNextInspection() {
        stay("a", NEW, HOURS, 100, CLEAN);
        assertThat(fitness().verdict()).isEqualTo(Fitness.Verdict.FIT);
        // A stay is inspected every six years of 365.25 days.
        assertThat(fitness().until())
                .matches(
                        "Until 2032-03-(19|20), when a is next to be inspected.*until 2076-03-01, the end of the design life of a.");
        assertThat(fitness().unknowns()).singleElement().asString().contains("No baseline");
    }

    @Test
    void aGreenStatusIsNotEnoughWithoutAnAge() {
        stay("a", "", HOURS, 100, CLEAN);
        assertThat(twins.get("a").view().status()).isEqualTo(Status.OK);
        assertThat(fitness().verdict()).isEqualTo(Fitness.Verdict.NOT_CONFIRMED);
        assertThat(fitness().until()).startsWith("No date");
        assertThat(fitness().actions()).anyMatch(action -> action.what().contains("date of installation"));
    }

    @Test
    void norWithUnderAWeekOfLoads() {
        stay("a", NEW, 48, 100);
        assertThat(fitness().verdict()).isEqualTo(Fitness.Verdict.NOT_CONFIRMED);
        assertThat(fitness().unknowns())
                .anyMatch(why -> why.contains("a week"))
                .anyMatch(why -> why.contains("No inspection"));
    }

    @Test
    void likeNeighboursAreJudgedWithDnvsHigherFactorToo() {
        String spiral = NEW + "fatigue: {curve: dnv-os-e301-spiral, prior-damage: %s}\n";
        stay("a", spiral.formatted(0.13), HOURS, 1, CLEAN);
        stay("b", spiral.formatted(0.05), HOURS, 1, CLEAN);
        assertThat(fitness().unknowns()).noneMatch(unknown -> unknown.contains("DNV"));
        // 5 × 0.13 is under the limit of 1, and 8 × 0.13 is over it; 8 × 0.12 is not.
        stay("c", spiral.formatted(0.12), HOURS, 1, CLEAN);
        assertThat(fitness().verdict()).isEqualTo(Fitness.Verdict.NOT_CONFIRMED);
        assertThat(fitness().unknowns())
                .anyMatch(unknown -> unknown.matches("a: DNV.*over its limit."))
                .anyMatch(unknown -> unknown.matches("c: DNV.*as large."));
        assertThat(fitness().actions())
                .anyMatch(action ->
                        action.what().contains("DNV") && action.ropes().equals("a, c"));
    }

    /** A further day at each of these levels. */
    private void goOn(String id, double... kilonewtons) {
        twins.get(id)
                .add(
                        "T",
                        Samples.regular(
                                T0 + (HOURS + 1) * Times.HOUR,
                                1 / 3600.0,
                                IntStream.range(0, 24 * kilonewtons.length)
                                        .mapToDouble(i -> kilonewtons[i / 24] + 100 * (i % 2))
                                        .toArray()));
    }

    @Test
    void aStayThatShedsItsForceByDegreesIsNotFit() {
        stay("a", NEW, HOURS, 100, CLEAN);
        goOn("a", 850, 700, 550, 550);
        assertThat(twins.get("a").view().status()).isEqualTo(Status.UNKNOWN);
        assertThat(fitness().verdict()).isEqualTo(Fitness.Verdict.NOT_CONFIRMED);
        // The mean of a day was 1,050 kN, and is 600 kN.
        assertThat(fitness().unknowns()).singleElement().asString().contains("fallen by 42.9 %");
        assertThat(fitness().actions().get(0))
                .isEqualTo(
                        new Fitness.Action("At once", "Find out why the force has changed, and give a baseline.", "a"));
    }

    @Test
    void norIsOneThatMayHaveParted() {
        stay("a", NEW, HOURS, 100, CLEAN);
        twins.get("a")
                .add(
                        "T",
                        Samples.regular(
                                T0 + (HOURS + 1) * Times.HOUR,
                                1,
                                IntStream.range(0, 1200)
                                        .mapToDouble(i -> (i < 600 ? 1000 : 100) + i % 7)
                                        .toArray()));
        assertThat(fitness().headline()).endsWith("a rope may have parted.");
        assertThat(fitness().actions().get(0).when()).isEqualTo("At once");
    }

    @Test
    void norIsAnInspectionThatIsOverdue() {
        stay("a", "installed: 2009-05-04\n", HOURS, 100);
        assertThat(fitness().headline())
                .isEqualTo("Fitness for service cannot be confirmed: an inspection is overdue.");
        assertThat(twins.get("a").view().status()).isEqualTo(Status.UNKNOWN);
        assertThat(fitness().actions()).extracting(Fitness.Action::when).containsExactly("Overdue since 2015-05-04");
        assertThat(fitness().governs()).singleElement().asString().startsWith("An inspection was due on 2015-05-04.");
    }

    @Test
    void anInspectionThatIsStillToComeIsNotListedAsOverdueWithAnother() {
        stay("a", "installed: 2009-05-04\n", HOURS, 100);
        stay("b", NEW, HOURS, 100, CLEAN);
        goOn("b", 700, 700);
        assertThat(fitness().actions())
                .filteredOn(action -> action.when().startsWith("Overdue"))
                .extracting(Fitness.Action::ropes)
                .containsExactly("a");
    }

    @Test
    void wireBreaksThatWereHeardAreAmongTheEventsOfThePeriod() {
        stay(
                "a",
                NEW,
                HOURS,
                100,
                "{type: breaks, breaks: [{time: 2026-03-04, position: 2 m}]}",
                "{type: breaks, breaks: [{time: 2026-03-09, position: 90 m}]}");
        assertThat(report("{}").html()).containsOnlyOnce("Wire breaks were reported, dated 2026-03-04 to 2026-03-09.");
        assertThat(report("{}", new Report.Scope("bridge", null, "2026-03-03", null))
                        .html())
                .doesNotContain("Wire breaks were reported");
    }

    @Test
    void anEndThatHasComeIsNoCondition() {
        stay("a", "installed: 1970-01-01\nlife: {design: 50 years}\n", HOURS, 100, CLEAN);
        stay(
                "b",
                "installed: 1970-01-01\nlife: {design: 50 years}\n",
                HOURS,
                100,
                CLEAN,
                "{type: replacement, time: 2026-03-02}");
        assertThat(fitness().verdict()).isEqualTo(Fitness.Verdict.NOT_CONFIRMED);
        assertThat(fitness().actions())
                .contains(
                        new Fitness.Action("At once", "Replace it, or show that it may serve longer.", "a"),
                        new Fitness.Action(
                                "At once", "Extend the design life in its definition to that of the new rope.", "b"));
    }

    @Test
    void aPastPeriodNamesADiscardThatIsKnownToHaveFollowed() {
        stay("a", NEW, HOURS, 100, CLEAN, "{type: damage, time: 2026-03-28, broken: 40}");
        Fitness then = report("{}", new Report.Scope("bridge", null, "2026-03-25", null))
                .fitness();
        assertThat(then.verdict()).isEqualTo(Fitness.Verdict.NOT_CONFIRMED);
        assertThat(then.governs().get(0)).startsWith("Since the period, a has reached the status discard.");
        assertThatThrownBy(() -> report("{}", new Report.Scope("bridge", "2126-01-01", null, null)))
                .hasMessageContaining("nothing to report");
    }

    @Test
    void anEndWithinTwoYearsIsACondition() {
        stay("a", "installed: 2026-03-01\nlife: {design: 1 years}\n", HOURS, 100, CLEAN);
        assertThat(fitness().verdict()).isEqualTo(Fitness.Verdict.CONDITIONAL);
        assertThat(fitness().until()).isEqualTo("Until 2027-03-01, the end of the design life of a.");
        assertThat(fitness().actions())
                .anyMatch(action ->
                        action.when().equals("By 2027-03-01") && action.what().startsWith("Replace"));
    }

    @Test
    void oneDiscardMakesTheStructureUnfitAndARetiredRopeDoesNot() {
        String broken = "{type: damage, time: 2026-03-10, position: 5 m, broken: 26}";
        stay("sound", NEW, HOURS, 100, CLEAN);
        stay("gone", NEW, HOURS, 100, broken, "{type: retirement, time: 2026-03-15}");
        assertThat(fitness().verdict()).isEqualTo(Fitness.Verdict.CONDITIONAL);
        assertThat(fitness().unknowns()).anyMatch(unknown -> unknown.startsWith("gone: Retired"));
        assertThat(report("{}", new Report.Scope("bridge", "2026-03-16", null, null))
                        .fitness()
                        .verdict())
                .isEqualTo(Fitness.Verdict.FIT);
        stay("broken", NEW, HOURS, 100, broken);
        assertThat(fitness().headline()).startsWith("Not fit").contains("(broken)");
        assertThat(fitness().actions().get(0))
                .extracting(Fitness.Action::when, Fitness.Action::ropes)
                .containsExactly("At once", "broken");
    }

    @Test
    void theMainPartForFiftyStaysFitsTenPagesAndItsAnswerTheFirst() throws IOException {
        Outside.requireFonts();
        for (int n = 1; n <= 50; n++) {
            // Each differs from the rest, and many have something wrong, so that every list is as long as it gets.
            stay(
                    "stay-" + n,
                    (n % 7 == 0 ? "" : "installed: 2026-02-0" + (1 + n % 9) + "\n")
                            + "drawing: {from: [0 m, 80 m], to: [" + (10 * n - 255) + " m, 0 m]}\n",
                    n % 11 == 0 ? 48 : 24 * 8,
                    n % 5 == 0 ? 1300 + n : 100 + n,
                    "{type: design, damage-per-year: 0.00" + n + "}",
                    "{type: inspection, time: 2026-02-" + (10 + n % 18) + ", method: visual, findings: []}",
                    "{type: calibration, channel: T, gain: 1.00" + n
                            + ", reason: After the yearly check of the load cell against the jack}",
                    "{type: exclusion, from: '2026-03-01T05:00:00Z', to: '2026-03-01T" + (10 + n % 14) + ":30:00Z'}");
        }
        List<String> pages = pages(report("{number: B-7, revision: C, remarks: 'Ålesund − Φ 橋', prepared: Kari}"));
        assertThat(pages.get(0))
                .contains(
                        "B-7",
                        "Until when",
                        "What governs",
                        "What to do",
                        "What is not known",
                        "Ålesund − Φ [U+6A4B]",
                        "Kari",
                        "Date and signature",
                        "DRAFT");
        int mainPart = IntStream.range(0, pages.size())
                .filter(page -> pages.get(page).contains("Appendix A. Assumptions"))
                .findFirst()
                .orElse(99);
        assertThat(mainPart).isBetween(3, 10);
        String main = String.join(" ", pages.subList(0, mainPart));
        assertThat(main)
                .containsOnlyOnce("ASTM E1049")
                .containsSubsequence(" stay-1 OK", " stay-2 OK", " stay-12 OK")
                .doesNotContain("#", "null");
        IntStream.rangeClosed(1, 50)
                .forEach(n -> assertThat(main).containsPattern(" stay-" + n + " (OK|Unknown|Warning|Critical) "));
    }

    @Test
    void everyForceAndTimeIsInTheReadersUnitAndZoneButWhatWasTypedStays() {
        stay("a", NEW, HOURS, 1451.6625, "{type: lift-off, time: '2026-03-30T12:00:00Z', force: 1725 kN}");
        String text =
                report("{zone: Europe/Oslo, force-unit: tf}").html().replaceAll("(?s)<style>.*?</style>|<[^>]+>", " ");
        // 2,451.6625 kN is 250 tonnes-force. Summer time began on 29 March.
        assertThat(text)
                .contains(
                        "250 tf at 2026-03-01 02:00:00 UTC+1",
                        "reached 250 tf",
                        "Tension (tf)",
                        "2026-03-30 14:00:00 UTC+2, force 1725 kN");
        assertThat(text.replace("force 1725 kN", "")).doesNotContain("kN").doesNotContainPattern("\\d\\dZ|\\d UTC[^+]");
    }

    @Test
    void refusesAZoneThatMissesSummerTime() {
        assertThatThrownBy(() -> report("{zone: CET}"))
                .hasMessageStartingWith("zone:")
                .hasMessageContaining("Europe/Oslo");
    }
}
