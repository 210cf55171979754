package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.event.Reply.Outcome;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

class FatigueTest {
    private final Rig rig = new Rig(Rig.STAY);

    private static void assertDamage(TwinView twin, double expected) {
        assertThat(twin.fatigue().damage()).isCloseTo(expected, withinPercentage(1e-7));
    }

    @Test
    void aRangeIsNotAnAmplitudeInWhateverUnitItComes() {
        rig.send("T", 0, 1, 0, 200, 0);
        assertDamage(rig.twin(), Rig.damage(200));
        assertThat(rig.twin().fatigue().factoredDamage()).isCloseTo(Rig.damage(1.35 * 200), withinPercentage(1e-7));
        assertDamage(
                new Rig(Rig.STAY.replace("unit: kN", "unit: MPa"))
                        .send("T", 0, 1, 0, 200, 0)
                        .twin(),
                Rig.damage(200));
        String cubic = Rig.STAY.replace(
                "pren-1993-1-11-locked-coil",
                "{name: cubic, basis: metal-area, range: 100 MPa, cycles: 1000000, slope: 3}");
        Map.of("MPa", 200.0, "Pa", 200e6, "kN", 200.0)
                .forEach((unit, peak) -> assertDamage(
                        new Rig(cubic.replace("unit: kN", "unit: " + unit))
                                .send("T", 0, 1, 0, peak, 0)
                                .twin(),
                        8e-6));
        assertDamage(
                new Rig(Rig.STAY.replace("unit: kN", "unit: tf"))
                        .send("T", 0, 1, 0, 20, 0)
                        .twin(),
                Rig.damage(196.133));
    }

    @Test
    void tensionBesideStrainCountsOnce() {
        Rig both = new Rig(Rig.STAY + "  E: {measures: strain, unit: '%'}")
                .send("T", 0, 1, Rig.cycles(5, 200, 400))
                .send("E", 0, 1, Rig.cycles(5, 0.1, 0.3));
        assertDamage(both.twin(), 5 * Rig.damage(200));
    }

    @Test
    void strainBecomesTensionThroughTheStiffnessItsZeroAndTheTemperature() {
        String yaml = Rig.STAY.replace(
                "T: {measures: tension, unit: kN}",
                "air: {measures: temperature, unit: degC}\n  E: {measures: strain, unit: microstrain, zero: 100 microstrain,"
                        + " tension-at-zero: 300 kN, temperature-channel: air, reference-temperature: 10 degC}");
        double stiffnessN =
                AssetFile.parse(Rig.tree(yaml)).segments().get(0).rope().stiffnessN();
        Rig gauged = new Rig(yaml).send("E", 0, 1, 600, 600, 600);
        assertThat(gauged.twin().load().latestN()).isCloseTo(300e3 + stiffnessN * 500e-6, within(1e-3));
        gauged.send("air", 1, 1, 30);
        assertThat(gauged.twin().load().latestN()).isCloseTo(300e3 + stiffnessN * (500e-6 - 20 * 12e-6), within(1e-3));
        assertThat(gauged.twin().load().peakN()).isCloseTo(300e3 + stiffnessN * 500e-6, within(1e-3));
    }

    @Test
    void samplesLessThanAQuarterPeriodApartAreOneAndTheFirstValueStands() {
        rig.send("T", 0, 10, 100, 300, 100).send("T", 0.024, 10, 100, 500, 100);
        assertThat(rig.twin().samples()).isEqualTo(3);
        assertDamage(rig.twin(), Rig.damage(200));
        assertThat(rig.twin().channels().get(0).conflicts()).isEqualTo(1);
        assertThat(rig.only("conflicting-samples").severity()).isEqualTo(Severity.INFO);
        assertThat(rig.send("T", 0.025, 10, 100).twin().samples()).isEqualTo(4);
    }

    @Test
    void aValueFillsAMissingOneWhicheverCameFirst() {
        rig.send("T", 0, 1, 100, Double.NaN, 100);
        assertThat(rig.twin().channels().get(0).missing()).isEqualTo(1);
        rig.send("T", 1, 1, 300).send("T", 1, 1, Double.NaN);
        assertDamage(rig.twin(), Rig.damage(200));
        assertThat(rig.twin().channels().get(0).missing()).isZero();
    }

    @Test
    void periodsAddUpToTheWhole() {
        rig.define(Rig.SLOW_STAY);
        rig.send("T", 0, 0.01, new Random(1).doubles(3000, 200, 500).toArray());
        double first = rig.twin("to", Rig.at(123_456)).fatigue().damage();
        double second = rig.twin("from", Rig.at(123_456)).fatigue().damage();
        assertThat(Math.min(first, second)).isPositive();
        assertDamage(rig.twin(), first + second);
        assertThat(rig.twin("from", Rig.at(100_000), "to", Rig.at(200_000))
                        .fatigue()
                        .coverage())
                .isEqualTo(1);
    }

    @Test
    void aGapShowsInTheCoverageAndGetsAnAllowanceOfItsOwn() {
        rig.send("T", 0, 1, Rig.cycles(50, 200, 400)).send("T", 300, 1, Rig.cycles(50, 200, 400));
        TwinView.Fatigue fatigue = rig.twin().fatigue();
        assertDamage(rig.twin(), 100 * Rig.damage(200));
        assertThat(fatigue.coverage()).isEqualTo(0.5);
        assertThat(fatigue.gapAllowance()).isCloseTo(fatigue.damage(), withinPercentage(1e-7));
        assertThat(rig.pass(1000)
                        .twin("from", Rig.at(0), "to", Rig.at(800))
                        .fatigue()
                        .coverage())
                .isEqualTo(0.25);
    }

    @Test
    void aCalibrationCanBePreviewedAppliedSeenPastAndUndone() {
        rig.send("T", 0, 1, Rig.cycles(10, 210, 420));
        String calibration = "{type: calibration, id: c, channel: T, from: 2026-01-01, gain: " + 1 / 1.05 + "}";
        assertDamage(rig.whatIf("{events: [" + calibration + "]}").after(), 10 * Rig.damage(200));
        assertDamage(rig.twin(), 10 * Rig.damage(210));
        String issued = Times.text(rig.now);
        assertDamage(rig.pass(60).say(calibration).twin(), 10 * Rig.damage(200));
        assertDamage(rig.twin("asOf", issued), 10 * Rig.damage(210));
        assertThat(rig.ask(Answers.SamplePage.class, Question.of(Question.Kind.SAMPLES))
                        .raw())
                .startsWith(210.0, 420.0);
        assertDamage(rig.say("{type: retraction, id: r, of: c}").twin(), 10 * Rig.damage(210));
        assertDamage(rig.say("{type: retraction, of: r}").twin(), 10 * Rig.damage(200));
    }

    @Test
    void aCorrectionReadsOnlyThePeriodThatItTouches() {
        rig.send("T", 0, 0.01, new Random(2).doubles(36 * 24 * 200, 200, 500).toArray());
        int[] reads = {0};
        rig.host = (Store) java.lang.reflect.Proxy.newProxyInstance(
                Store.class.getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, arguments) -> {
                    Object result = method.invoke(rig.store, arguments);
                    reads[0] += result instanceof List<?> items ? items.size() : result instanceof byte[] ? 1 : 0;
                    return result;
                });
        rig.restart();
        Function<Integer, Integer> cost = days -> {
            reads[0] = 0;
            rig.say("{type: calibration, channel: T, gain: 1.0" + days + ", from: " + Rig.at(86_400) + ", to: "
                    + Rig.at(86_400.0 * (1 + days)) + "}");
            return reads[0];
        };
        assertThat(cost.apply(1)).isLessThan(cost.apply(190) / 20);
    }

    @Test
    void aNewRopeStartsFreshAKeptSegmentDoesNotAndLateDataFindsItsRope() {
        Rig line = new Rig("""
                id: line
                kind: mooring-line
                segments:
                  - {name: chain, length: 50 m, rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 9000 kN}, fatigue: {curve: dnv-os-e301-studless, prior-damage: 0.01}}
                  - {name: poly, length: 500 m, rope: {type: R2-700t}, fatigue: {curve: dnv-os-e301-polyester, prior-damage: 0.001}}
                channels: {T: {measures: tension, unit: kN}}
                """);
        double chain = Math.pow(1e6 / (2 * Math.PI * 100 * 100 / 4), 3) / 6.0e10;
        double poly = Math.pow(1000 / 6864.6, 13.46) / 0.259;
        line.send("T", 100, 1, Rig.cycles(3, 1000, 2000))
                .say("{type: replacement, segment: poly, time: " + Rig.at(50) + "}")
                .send("T", 0, 1, Rig.cycles(7, 1000, 2000));
        List<TwinView.SegmentView> segments = line.twin().segments();
        assertThat(segments.get(0).fatigue().damage() - 0.01).isCloseTo(10 * chain, withinPercentage(1e-6));
        assertThat(segments.get(1).fatigue().damage()).isCloseTo(3 * poly, withinPercentage(0.05));
        assertThat(segments.get(1).formerRopes())
                .singleElement()
                .satisfies(former -> assertThat(former.cycles()).isEqualTo(7));
        assertThat(line.twin().fatigue().segment()).isEqualTo("chain");
    }

    @Test
    void aNewSensorEndsTheOldCalibrationAndKeepsTheDamage() {
        rig.say("{type: calibration, channel: T, gain: 2}").send("T", 0, 1, Rig.cycles(4, 100, 200));
        rig.say("{type: sensor-replacement, channel: T, time: " + Rig.at(9) + "}")
                .send("T", 9, 1, Rig.cycles(4, 200, 400));
        assertDamage(rig.twin(), 8 * Rig.damage(200));
    }

    @Test
    void aWhatIfLeavesTheTwinAloneAndDoesNotTurnDamageIntoLostStrength() {
        rig.define(Rig.SLOW_STAY);
        rig.send("T", 0, 0.001, Rig.cycles(60, 200, 400)).send("T", 1e6, 0.001, Rig.cycles(60, 200, 400));
        TwinView before = rig.twin();
        TwinView older = rig.whatIf("{years: 10}").after();
        assertDamage(older, (120 + 10 * Times.YEAR_SECONDS / 2000) * Rig.damage(200));
        assertThat(older.strength().ratio()).isEqualTo(1);
        assertThat(older.alerts()).extracting(Alert::rule).contains("fatigue");
        assertDamage(
                rig.whatIf("{storm: {from: " + Rig.at(0) + ", to: " + Rig.at(120_001) + ", times: 3}}")
                        .after(),
                300 * Rig.damage(200));
        assertDamage(
                rig.whatIf("{fatigue: {curve: en-1993-1-11-locked-coil}}").after(),
                120 * Math.pow(200 / 150.0, 4) / 2e6);
        assertThat(rig.whatIf("{broken: 5}").after().strength().ratio()).isLessThanOrEqualTo(0.95);
        assertThat(rig.twin()).isEqualTo(before);
    }

    @Test
    void theEndOfLifeFollowsFromASteadyRate() {
        Rig plain = new Rig(Rig.SLOW_STAY.replace("  breaks: {measures: broken-wires}\n", ""))
                .send("T", 0, 0.01, Rig.cycles(600, 200, 400));
        double seconds = 200 / Rig.damage(1.35 * 200);
        assertThat(Times.seconds(Times.parse("likely", plain.twin().forecast().likely()) - Rig.START))
                .isCloseTo(seconds, withinPercentage(0.1));
    }

    @Test
    void aChartOfAnyWidthKeepsThePeak() {
        double[] values = Rig.steady(300_000, 400);
        values[123_457] = 612;
        rig.send("T", 0, 1, values);
        for (String points : List.of("1", "7", "100", "5000")) {
            Answers.Series series = rig.ask(Answers.Series.class, Question.of(Question.Kind.SERIES, "points", points));
            assertThat(series.max()).contains(612e3).hasSizeLessThanOrEqualTo(Integer.parseInt(points));
        }
        assertThat(rig.ask(
                                Answers.Series.class,
                                Question.of(Question.Kind.SERIES, "from", Rig.at(123_456), "to", Rig.at(123_459)))
                        .max())
                .containsExactly(400e3, 612e3, 400e3);
        assertThat(rig.ask(Answers.CycleMatrix.class, Question.of(Question.Kind.CYCLES)).cells().stream()
                        .mapToDouble(Answers.CycleMatrix.Cell::count)
                        .sum())
                .isEqualTo(rig.twin().fatigue().cycles());
    }

    @Test
    void whatMakesNoSenseIsRefusedByNameAndChangesNothing() {
        rig.send("T", 0, 1, 100, 300, 100).say("{type: damage, id: far, position: 90 m, broken: 1}");
        TwinView before = rig.twin();
        Map<String, String> refused = Map.of(
                "{type: exclusion, from: 2026-02-01, to: 2026-01-01}", "to: ",
                "{type: calibration, channel: t2, gain: 2}", "Did you mean 'T'",
                "{type: calibration, channel: T, gain: 0}", "gain: must not be zero",
                "{type: calibration, channel: T, offset: 5}", "offset: '5' has no unit",
                "{type: damage, broken: 101}", "more than the rope's 100 wires",
                "{type: damage, broken: 1, position: 101 m}", "position: ",
                "{type: damage, id: far, position: 90 m, broken: 2}", "other content",
                "{type: damage, broken: 1, time: 2036-01-01}", "ahead",
                "{type: retraction, of: nothing}", "no statement 'nothing'",
                "{type: calibraton}", "Did you mean 'calibration'");
        refused.forEach((statement, cause) ->
                assertThat(rig.attempt(statement).problem()).contains(cause));
        assertThat(rig.define(Rig.STAY.replace("unit: kN", "unit: N")).problem())
                .contains("channels.T: holds readings in kN");
        assertThat(rig.define(Rig.STAY.replace("100 m", "50 m")).problem()).contains("'far' would no longer fit");
        assertThat(rig.attempt("{type: damage, id: far, position: 90 m, broken: 1}")
                        .outcome())
                .isEqualTo(Outcome.UNCHANGED);
        assertThat(rig.twin()).isEqualTo(before);
    }

    @Test
    void aRetiredAssetKeepsItsRecordAndTakesNoMore() {
        rig.send("T", 0, 1, 100, 300, 100).say("{type: retirement}").send("T", 10, 1, 100, 500);
        assertThat(rig.refusals).singleElement().asString().contains("retired");
        assertThat(rig.twin().status()).isEqualTo(Status.RETIRED);
        assertDamage(rig.twin(), Rig.damage(200));
    }
}
