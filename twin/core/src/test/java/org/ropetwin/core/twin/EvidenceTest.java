package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.rope.Element;

/** No evidence is dropped, and none is counted twice. */
class EvidenceTest {
    static final String STRAND = """
            id: stay55
            kind: stay-cable
            length: 150 m
            rope: {construction: parallel-strand, diameter: 150 mm, wires: 385, metal-area: 8250 mm2, breaking-load: 15345 kN}
            fatigue: {curve: en-1993-1-11-parallel-strand}
            channels:
              T: {measures: tension, unit: kN}
              breaks: {measures: broken-wires}
            """;
    static final String CHAIN = """
            id: chain
            kind: mooring-line
            length: 80 m
            rope: {construction: studless-chain, diameter: 120 mm, breaking-load: 13573 kN}
            fatigue: {curve: dnv-os-e301-studless, corrosion-allowance: 8 mm}
            channels:
              T: {measures: tension, unit: kN}
            """;
    static final String LINE = """
            id: line
            kind: mooring-line
            segments:
              - {name: chain, length: 50 m, rope: {construction: studless-chain, diameter: 76 mm, breaking-load: 5000 kN, stiffness: 500 MN}, fatigue: {curve: dnv-os-e301-studless}}
              - {name: poly, length: 500 m, rope: {type: R2-700t, stiffness: 100 MN}, fatigue: {curve: dnv-os-e301-polyester}}
            channels:
              T: {measures: tension, unit: kN}
            """;
    private static final double DAY = 86_400;

    private final Rig rig = new Rig(Rig.STAY + "  other: {measures: broken-wires}");

    private int broken() {
        return rig.twin().strength().broken();
    }

    private Rig report(double seconds, String keys) {
        rig.now = Math.max(rig.now, Rig.START + Times.ofSeconds(seconds));
        return rig.say("{type: damage, time: " + Rig.at(seconds) + ", " + keys + "}");
    }

    private Rig inspect(double seconds, String findings) {
        rig.now = Math.max(rig.now, Rig.START + Times.ofSeconds(seconds));
        return rig.say(
                "{type: inspection, method: visual, time: " + Rig.at(seconds) + ", findings: [" + findings + "]}");
    }

    @Test
    void breaksHeardSinceAnInspectionAddToIt() {
        Rig stay = new Rig(STRAND)
                .say("{type: inspection, time: 2020-06-01, method: magnetic, findings: [{position: 2 m, broken: 15}]}");
        stay.send("breaks", 0, 1 / (165 * DAY), 0, 7, 14);
        assertThat(stay.twin().segments().get(0).damage())
                .containsExactly(new TwinView.Site(2.0, 15, Map.of(), 0), new TwinView.Site(null, 14, Map.of(), 0));
        assertThat(stay.twin().alerts())
                .extracting(Alert::rule, Alert::severity)
                .containsExactly(tuple("residual-strength", Severity.WARNING));
    }

    @Test
    void soDoBreaksHeardSinceAReportAndReportsSinceACounterFellSilent() {
        report(0, "position: 5 m, broken: 2").send("breaks", DAY, 1 / DAY, 0, 1);
        assertThat(broken()).isEqualTo(3);
        report(30 * DAY, "position: 9 m, broken: 2");
        assertThat(broken()).isEqualTo(5);
        rig.send("breaks", 40 * DAY, 1, 2);
        assertThat(broken()).as("that rise may be one of the two").isEqualTo(5);
        inspect(50 * DAY, "{position: 5 m, broken: 2}, {position: 9 m, broken: 2}, {position: 70 m, broken: 1}");
        assertThat(broken()).isEqualTo(5);
    }

    @Test
    void aReportWhileTheCounterListensMayBeOfABreakThatItHeard() {
        rig.send("breaks", 0, 1 / 3600.0, 0, 2, 2, 2, 2);
        report(5 * 3600, "position: 5 m, broken: 2");
        assertThat(broken()).isEqualTo(2);
    }

    @Test
    void twoCountersShareOnlyTheTimeThatBothListened() {
        rig.send("breaks", 0, 1 / DAY, 0, 2, 3).send("other", 0, 1 / DAY, 0, 2, 2);
        assertThat(broken()).isEqualTo(3);
        rig.send("other", 3 * DAY, 1 / DAY, 2, 4);
        assertThat(rig.twin().segments().get(0).damage()).containsExactly(new TwinView.Site(null, 5, Map.of(), 0));
    }

    @Test
    void theTotalThatACounterBeginsWithMayHoldWhatWasFoundBefore() {
        inspect(0, "{position: 5 m, broken: 3}").send("breaks", DAY, 1 / DAY, 2, 3);
        assertThat(broken()).isEqualTo(4);
    }

    @Test
    void onlyAWholeInspectionOrAReportMadeAtTheTimeGivesHeardBreaksTheirPlaces() {
        rig.send("breaks", 0, 1 / 3600.0, 0, 1, 1, 2, 2, 2, 2);
        report(6 * 3600, "position: 10 m, broken: 1");
        report(6 * 3600, "position: 60 m, broken: 1");
        rig.say(
                "{type: inspection, method: visual, end: 70 m, findings: [{position: 10 m, broken: 1}, {position: 60 m, broken: 1}]}");
        assertThat(rig.twin().segments().get(0).damage()).containsExactly(new TwinView.Site(null, 2, Map.of(), 0));
        inspect(7 * 3600, "{position: 10 m, broken: 1}, {position: 60 m, broken: 1}");
        rig.send("breaks", 8 * 3600, 1, 3);
        report(8 * 3600 + 5, "position: 90 m, broken: 1");
        assertThat(rig.twin().segments().get(0).damage())
                .extracting(TwinView.Site::positionM)
                .containsExactly(10.0, 60.0, 90.0);
    }

    @Test
    void aDiscardThatAnInspectionClearedIsStillOnRecordInAReplay() {
        Rig late = new Rig(Rig.STAY).pass(400 * DAY);
        String spread = IntStream.rangeClosed(1, 8)
                .mapToObj(i -> "{position: " + 10 * i + " m, broken: 1}")
                .collect(Collectors.joining(", "));
        late.say("{type: inspection, method: visual, findings: [" + spread + "]}")
                .send("breaks", 0, 1 / (150 * DAY), 0, 4, 8);
        assertThat(late.twin().strength().ratio()).isGreaterThan(0.95);
        assertThat(late.only("residual-strength"))
                .extracting(Alert::severity, Alert::active, Alert::occurred)
                .containsExactly(Severity.DISCARD, false, Rig.at(150 * DAY));
        assertThat(late.act("close", late.only("residual-strength"))
                        .send("T", 400 * DAY, 1, 400)
                        .open())
                .doesNotContain("residual-strength");
        assertThat(late.pass(1).say("{type: damage, position: 10 m, broken: 2}").raised("residual-strength"))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"placed loose", "loose placed", "loose loose", "placed seen", "seen loose", "seen seen"})
    void aNamedWireIsOneBreakInWhateverOrderItIsNamed(String order) {
        List<String> names = AssetFile.parse(Rig.tree(Rig.STAY)).segments().get(0).rope().elements().stream()
                .map(Element::name)
                .limit(3)
                .toList();
        double time = 0;
        for (String how : order.split(" ", -1)) {
            time += DAY;
            if (how.equals("seen")) {
                inspect(time, "{elements: " + names + "}");
            } else {
                report(time, (how.equals("placed") ? "position: 12 m, " : "") + "elements: " + names);
            }
        }
        assertThat(broken()).isEqualTo(3);
        assertThat(rig.twin().segments().get(0).damage())
                .singleElement()
                .satisfies(site -> assertThat(site.elements()).hasSize(3));
    }

    @Test
    void aWireThatNeverRecoversBreaksOnceAndAHelicalOneCanBreakTwice() {
        for (String yaml : List.of(STRAND, Rig.STAY)) {
            String name = AssetFile.parse(Rig.tree(yaml))
                    .segments()
                    .get(0)
                    .rope()
                    .elements()
                    .get(9)
                    .name();
            Rig rope = new Rig(yaml)
                    .say("{type: damage, position: 5 m, elements: [" + name + ", " + name + "]}")
                    .say("{type: damage, position: 90 m, elements: [" + name + "]}");
            assertThat(rope.twin().strength().broken()).isEqualTo(yaml.equals(STRAND) ? 1 : 2);
        }
    }

    @Test
    void aBurstOfBreaksIsAnAlertAndShortensTheForecast() {
        Rig stay = new Rig(STRAND).send("T", 0, 2, Rig.cycles(600, 5000, 5400));
        for (int i = 0; i < 18; i++) {
            stay.say("{type: damage, broken: 1, position: " + (3 + 0.02 * i) + " m, time: " + Rig.at(30 * i) + "}");
        }
        assertThat(stay.only("wire-break-rate"))
                .extracting(Alert::occurred, Alert::message)
                .containsExactly(Rig.at(60), "18 wires broke within 9 min; the limit is 3 within 24 h");
        assertThat(stay.twin().status()).isEqualTo(Status.WARNING);
        assertThat(stay.twin().forecast().basis()).isEqualTo(TwinView.Basis.BREAK_RATE);
        assertThat(stay.twin().forecast().latest()).isLessThan("2026-02");
        stay.act("close", stay.only("wire-break-rate"));
        assertThat(stay.pass(29 * DAY).twin().governing().criterion()).isEqualTo("wire-break-rate");
        assertThat(stay.pass(2 * DAY).twin().governing().criterion()).isNotEqualTo("wire-break-rate");
    }

    @ParameterizedTest
    @CsvSource({
        // Breaks, hours apart, metres apart.
        "3, 12, 20, true",
        "3, 12.01, 20, false",
        "2, 1, 0, false",
        "5, 180, 0.25, true",
        "5, 181, 0.25, false",
        "5, 100, 0.26, false",
        "4, 100, 0, false"
    })
    void theDefaultRatesAreThreeInADayOrFiveInAMonthAndAMetre(int breaks, double hours, double metres, boolean raised) {
        Rig stay = new Rig(STRAND).pass(40 * DAY);
        IntStream.range(0, breaks)
                .forEach(i -> stay.attempt("{type: damage, broken: 1, position: " + i * metres + " m, time: "
                        + Rig.at(i * hours * 3600) + "}"));
        assertThat(stay.raised("wire-break-rate")).hasSize(raised ? 1 : 0);
    }

    @Test
    void aCounterGivesARateOnlyAsFarAsItsReadingsDateTheBreaks() {
        Rig stay = new Rig(STRAND).send("breaks", 0, 1 / (100 * DAY), 4, 11);
        assertThat(stay.raised("wire-break-rate")).isEmpty();
        assertThat(stay.send("breaks", 100 * DAY + 60, 1 / 60.0, 12, 13)
                        .only("wire-break-rate")
                        .occurred())
                .isEqualTo(Rig.at(100 * DAY + 120));
    }

    @Test
    void twoInspectionsDateTheBreaksBetweenThemAndTheOwnerSetsTheRate() {
        Rig stay = new Rig(STRAND + "limits: {break-rate: [{breaks: 3, within: 60 days, along: 2 m}]}");
        stay.say("{type: inspection, method: magnetic, findings: [{position: 2 m, broken: 6}]}");
        assertThat(stay.raised("wire-break-rate")).isEmpty();
        stay.pass(50 * DAY).say("{type: inspection, method: magnetic, findings: [{position: 2.1 m, broken: 9}]}");
        assertThat(stay.only("wire-break-rate").message())
                .startsWith("3 wires broke")
                .endsWith("3 within 60 days and 2 m");
    }

    @Test
    void lockedCoilBreaksThatItsMinerSumCannotExplainAreAnAlertUntilItCan() {
        rig.send("T", 0, 1, Rig.cycles(10, 100, 600));
        report(100, "position: 50 m, broken: 2");
        assertThat(rig.only("wire-break-rate").message())
                .contains("faster than the Miner sum explains: 2 at one place");
        assertThat(rig.only("wire-break-rate").active()).isTrue();
        rig.send("T", 200, 1, Rig.cycles(30_000, 100, 600));
        assertThat(rig.only("wire-break-rate"))
                .extracting(Alert::active, Alert::occurred)
                .containsExactly(false, Rig.at(100));
    }

    private static Rig found(String asset, String finding) {
        return new Rig(asset)
                .send("T", 0, 1, 300, 301)
                .say("{type: inspection, method: diameter, findings: [{position: 10 m, " + finding + "}]}");
    }

    @Test
    void chainThatIsFoundThinHasTheStrengthOfItsSectionAndIsDiscarded() {
        Rig chain = found(CHAIN, "diameter: 96 mm, corrosion: pitted");
        TwinView twin = chain.twin();
        double ratio = 96 * 96 * (44 - 0.08 * 96) / (120 * 120 * (44 - 0.08 * 120));
        assertThat(twin.strength().ratio()).isCloseTo(ratio, within(1e-12));
        assertThat(twin.strength().atMost()).isTrue();
        assertThat(twin.status()).isEqualTo(Status.DISCARD);
        assertThat(twin.segments().get(0).wear())
                .containsExactly(new TwinView.Wear(Rig.at(1), 10.0, 0.096, "pitted", null, false, null, null));
        assertThat(chain.send("T", 2, 1, 0.61 * ratio * 13_573).raised("overload"))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "chain, diameter: 120 mm, ok, 1",
        "chain, diameter: 118 mm, ok, 0.971",
        "chain, diameter: 116 mm, warning, 0.943",
        "chain, diameter: 112.01 mm, warning, 0.887",
        "chain, diameter: 112 mm, discard, 0.887",
        "chain, diameter: 111 mm, discard, 0.874",
        "chain, area-loss: 3 %, warning, 0.97",
        "chain, area-loss: 20 %, discard, 0.8",
        "chain, corrosion: light, ok, 1",
        "chain, corrosion: rough, warning,",
        "wire, corrosion: pitted, critical,",
        "wire, diameter: 37.7 mm, ok, 1",
        "wire, diameter: 37 mm, warning, 0.948",
        "wire, diameter: 28.5 mm, critical, 0.5625",
        "wire, diameter: 39.8 mm, ok, 1",
        "wire, diameter: 41 mm, warning,",
        "ruled, diameter: 37 mm, ok, 1",
        "ruled, corrosion: rough, ok, 1",
        "ruled, diameter: 34.2 mm, discard, 0.81",
        "ruled, corrosion: pitted, discard,"
    })
    void aFindingThatNothingWeighsLeavesNeitherOkNorFullStrength(
            String rope, String finding, String status, Double ratio) {
        TwinView twin = found(
                        rope.equals("chain")
                                ? CHAIN
                                : Rig.STAY + (rope.equals("ruled") ? "discard-rules: [iso-4309]" : ""),
                        finding)
                .twin();
        assertThat(twin.status()).hasToString(status);
        assertThat(twin.segments().get(0).wear()).hasSize(1);
        if (ratio == null) {
            assertThat(twin.strength())
                    .extracting(TwinView.StrengthLeft::state, TwinView.StrengthLeft::ratio)
                    .containsExactly(StrengthState.UNASSESSED, null);
        } else {
            assertThat(twin.strength().ratio()).isCloseTo(ratio, within(0.0006));
        }
    }

    @Test
    void theStrengthIsPlacedWhereItIsLeast() {
        Rig wire = found(Rig.STAY, "diameter: 28.5 mm").say("{type: damage, position: 60 m, broken: 4}");
        assertThat(wire.twin().strength().positionM()).isEqualTo(10);
        assertThat(wire.only("residual-strength").message()).contains("worst at 60 m");
    }

    @Test
    void aWorseFindingIsRaisedAgainAfterClosingAndTheSameOneIsNot() {
        Rig wire = found(Rig.STAY, "diameter: 37 mm");
        wire.act("close", wire.only("unassessed-finding")).pass(1).say("{type: damage, diameter: 37 mm}");
        assertThat(wire.twin().status()).isEqualTo(Status.WARNING);
        assertThat(wire.open()).isEmpty();
        assertThat(wire.pass(1).say("{type: damage, diameter: 36.5 mm}").open()).containsExactly("unassessed-finding");
    }

    @Test
    void aGaugeOnALineOfTwoRopesMustSayWhereItSits() {
        String gauged = LINE.replace("tension, unit: kN", "strain, unit: '%'");
        Rig line = new Rig(gauged).send("T", 0, 1, 0.1, 0.2);
        assertThat(line.twin().status()).isEqualTo(Status.UNKNOWN);
        assertThat(line.twin().governing().message())
                .startsWith("channels.T.segment: is missing")
                .contains("5 times");
        assertThat(line.define(gauged).warnings()).singleElement().asString().startsWith("channels.T.segment");
        assertThat(line.define(gauged.replace("'%'", "'%', segment: poly")).warnings())
                .isEmpty();
        assertThat(line.settle().twin().load().latestN()).isCloseTo(0.002 * 100e6, within(1e-6));
        assertThat(line.twin().status()).isEqualTo(Status.OK);
        assertThat(line.define(gauged.replace("'%'", "'%', segment: polly")).problem())
                .contains("Did you mean 'poly'");
        assertThat(new Rig(LINE.replace("unit: kN", "unit: MPa")).twin().unknowns())
                .anyMatch(why -> why.startsWith("channels.T.segment"));
    }

    @Test
    void theWeakestSegmentIsNamedApartFromTheMostDamaged() {
        TwinView.StrengthLeft strength = new Rig(LINE)
                .say("{type: damage, segment: poly, broken: 2}")
                .twin()
                .strength();
        assertThat(strength)
                .extracting(
                        TwinView.StrengthLeft::segment,
                        TwinView.StrengthLeft::residualSegment,
                        TwinView.StrengthLeft::residualN)
                .containsExactly("poly", "chain", 5e6);
    }

    private static double wave(double seconds) {
        return 2000 + 100 * Math.sin(seconds * Math.PI / 5);
    }

    @Test
    void twoLoggersOnOneChannelAreNamedWhetherTheySendBlocksOrSingleSamples() {
        Rig blocks = new Rig(CHAIN).send("T", 0, 1, Rig.steady(10, 2000)).send("T", 0.5, 1, Rig.steady(10, 2300));
        Rig singles = new Rig(CHAIN);
        IntStream.range(0, 100)
                .forEach(i -> singles.pass(0.5)
                        .apply(new Event.Readings("T", Samples.single(singles.now, wave(i / 2.0) + 300 * (i % 2)))));
        for (Rig chain : List.of(blocks, singles.settle())) {
            assertThat(chain.only("mixed-sources").severity()).isEqualTo(Severity.WARNING);
            assertThat(chain.act("close", chain.only("mixed-sources")).twin().status())
                    .isEqualTo(Status.UNKNOWN);
            assertThat(chain.twin().notes()).anyMatch(note -> note.contains("far too high"));
        }
    }

    @Test
    void noiseATestSignalAndTurningPointsAreNoTwoLoggers() {
        Random random = new Random(3);
        assertThat(new Rig(CHAIN)
                        .send("T", 0, 10, random.doubles(200_000, 1900, 2100).toArray())
                        .raised("mixed-sources"))
                .isEmpty();
        assertThat(new Rig(CHAIN).send("T", 0, 1, Rig.cycles(200, 2000, 2300)).raised("mixed-sources"))
                .isEmpty();
        double[] turns = IntStream.range(0, 400)
                .mapToDouble(i -> 2000 + 300 * (i % 2) + random.nextInt(100))
                .toArray();
        assertThat(new Rig(CHAIN.replace("unit: kN", "unit: kN, resolves-cycles: true"))
                        .send("T", 0, 1, turns)
                        .raised("mixed-sources"))
                .isEmpty();
    }
}
