package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ropetwin.core.twin.ChainRig.ASSET;
import static org.ropetwin.core.twin.ChainRig.column;
import static org.ropetwin.core.twin.ChainRig.criterion;
import static org.ropetwin.core.twin.ChainRig.found;
import static org.ropetwin.core.twin.ChainRig.year;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.chain.ChainFigures;
import org.ropetwin.core.chain.DiameterDue;
import org.ropetwin.core.corrosion.ChainWear;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Value;

/** Measured diameters of chain: in its fatigue, against their limit, and through time. The limit is 112 mm unless a test sets it. */
class ChainDiameterTest {
    private static final String DESIGNED = ASSET + "life: {design: 20 years}\n";

    private static ChainWear wear(Rig rig) {
        return ChainRig.budget(rig).wear();
    }

    private static double factor(double millimetres) {
        return Math.pow(116 / millimetres, 6);
    }

    private static Severity severity(Rig rig, String rule) {
        return rig.twin().alerts().stream()
                .filter(alert -> alert.rule().equals(rule) && alert.active())
                .map(Alert::severity)
                .findFirst()
                .orElse(null);
    }

    @Test
    void aDiameterHoldsFromItsDateAndIsInterpolatedBeforeIt() {
        ChainWear wear = wear(found(found(new Rig(ASSET), 4, "diameter: 114 mm"), 10, "diameter: 111 mm"));
        assertThat(wear.found(year(2)))
                .as("117 mm is more than the sum assumes")
                .isEqualTo(1);
        assertThat(wear.found(year(3))).isCloseTo(factor(115.5), within(1e-9));
        assertThat(wear.found(year(8))).isCloseTo(factor(112), within(1e-9));
        assertThat(wear.found(year(30))).isCloseTo(factor(111), within(1e-9));
        double fitted = (4 * 6 + 10 * 9) / (4.0 * 4 + 10 * 10);
        assertThat(wear.expected(year(15))).isCloseTo(factor(111 - 5 * fitted), within(1e-9));
        assertThat(wear.renewed(10 * Times.YEAR)).isCloseTo(factor(120 - 10 * fitted), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"diameter: 108 mm", "area-loss: 19 %", "grip: 216 mm"})
    void theBudgetAllowsForItAndTheMinerSumDoesNot(String finding) {
        Rig rig = new Rig(ASSET).send("T", 0, 1, Rig.cycles(100, 1000, 2000));
        double damage = rig.twin().fatigue().damage();
        TwinView.Fatigue after = rig.say("{type: damage, time: 2025-01-01, " + finding + "}")
                .twin()
                .fatigue();
        assertThat(after.damage()).isEqualTo(damage);
        assertThat(after.budget().measured()).isCloseTo(damage * factor(108), withinPercentage(1e-6));
        assertThat(rig.twin("to", "2024-12-01").segments().get(0).wear()).isEmpty();
    }

    @Test
    void withNoMeasurementTheTimeToComeIsAtTheAllowancesRate() {
        Rig rig = new Rig(DESIGNED);
        assertThat(wear(rig).found(year(20))).isEqualTo(1);
        assertThat(wear(rig).expected(year(20))).isCloseTo(factor(112), within(1e-3));
        assertThat(rig.twin().unknowns()).noneMatch(why -> why.contains("least diameter"));
        assertThat(rig.pass(8.1 * Times.YEAR_SECONDS).twin().unknowns())
                .anyMatch(why -> why.contains("least diameter"));
        assertThat(wear(new Rig(ASSET))).isSameAs(ChainWear.NONE);
    }

    @Test
    void eachZoneAndTheGripHaveARateOfTheirOwn() {
        Rig rig = new Rig(ASSET + "chain: {zones: [{name: splash, to: 30 m}, {name: ground, from: 60 m}]}");
        found(rig, 0, "position: 5 m, diameter: 122 mm, grip: 238 mm, baseline: true");
        found(
                rig,
                10,
                "position: 8 m, diameter: 118 mm",
                "zone: Splash, diameter: 117 mm, grip: 230 mm",
                "position: 90 m, diameter: 119 mm");
        TwinView twin = rig.twin();
        assertThat(column(twin, "trends", "zone"))
                .extracting(Value::toString)
                .containsExactly("splash (grip)", "splash", "ground");
        assertThat(column(twin, "trends", "lossM"))
                .extracting(rate -> Math.round(rate.number() * 1e6))
                .containsExactly(400L, 500L, 100L);
        assertThat(column(twin, "trends", "reachesLimit").get(0)).hasToString(Times.date(year(17.5)));
        assertThat(twin.strength().ratio()).isCloseTo(115 * 115 * 34.8 / (120 * 120 * 34.4), within(1e-9));
        assertThat(twin.segments().get(0).wear())
                .extracting(TwinView.Wear::zone)
                .contains("splash", "splash (grip)", "ground");
    }

    @Test
    void aFewMonthsAreNotEnoughToSay() {
        TwinView twin = found(new Rig(ASSET), 0.5, "diameter: 119 mm").twin();
        assertThat(column(twin, "trends", "lossM")).containsOnlyNulls();
        assertThat(column(twin, "trends", "reachesLimit").get(0)).hasToString("not enough to say");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            , corrosion-allowance: 8 mm | {}                                                 | 115.3 |
            , corrosion-allowance: 8 mm | {}                                                 | 115.2 | WARNING
            , corrosion-allowance: 8 mm | {survey-loss: 5 %}                                 | 115.2 |
            , corrosion-allowance: 8 mm | {}                                                 | 111.9 | DISCARD
            , corrosion-allowance: 8 mm | {zones: [{name: a, discard-diameter: 117 mm}]}     | 117   | DISCARD
            , corrosion-allowance: 2 mm | {}                                                 | 115.7 |
            , corrosion-allowance: 2 mm | {}                                                 | 115.6 | DISCARD
            , corrosion-allowance: 2 mm | {discard-loss: 3 %}                                | 115.6 |
            , corrosion-allowance: 0 mm | {}                                                 | 117.6 | DISCARD
            , prior-damage: 0           | {}                                                 | 117.6 | CRITICAL
            , prior-damage: 0           | {}                                                 | 112   | DISCARD
            """)
    void aMeasurementIsJudgedAgainstOneLimit(String fatigue, String chain, double millimetres, Severity severity) {
        Rig rig = new Rig(ASSET.replace(", corrosion-allowance: 8 mm", fatigue) + "chain: " + chain);
        found(rig.send("T", 0, 1, 1000, 1001), 12, "diameter: " + millimetres + " mm");
        assertThat(severity(rig, "chain-diameter")).isEqualTo(severity);
        assertThat(rig.twin().status() == Status.DISCARD).isEqualTo(severity == Severity.DISCARD);
        assertThat(rig.twin().forecast().usedUp()).isEqualTo(severity == Severity.DISCARD);
    }

    @Test
    void aTrendWarnsAheadAndIsCriticalOncePastHoweverItArrived() {
        Rig live = found(new Rig(ASSET), 6, "diameter: 117 mm");
        assertThat(severity(live, "chain-wear-trend")).isNull();
        assertThat(severity(live.pass(2.1 * Times.YEAR_SECONDS), "chain-wear-trend"))
                .isEqualTo(Severity.WARNING);
        assertThat(live.pass(2 * Times.YEAR_SECONDS).twin().status()).isEqualTo(Status.CRITICAL);

        Rig late = found(new Rig(ASSET).pass(4.1 * Times.YEAR_SECONDS), 6, "diameter: 117 mm");
        for (Rig rig : List.of(live, late)) {
            Alert alert = rig.only("chain-wear-trend");
            assertThat(alert.severity()).isEqualTo(Severity.CRITICAL);
            assertThat(Times.parse("occurred", alert.occurred())).isCloseTo(year(14), within(Times.SECOND));
            assertThat(alert.message()).contains("0.5 mm a year it reached its limit of 112 mm");
        }
        assertThat(severity(found(live, 16.1, "diameter: 116.8 mm"), "chain-wear-trend"))
                .isNull();
    }

    @Test
    void aTrendThatEndsWithinTheDesignLifeWarnsAtOnce() {
        Rig rig = found(new Rig(DESIGNED), 6, "diameter: 117 mm");
        assertThat(rig.only("chain-wear-trend").occurred()).isEqualTo(Times.text(year(6)));
        assertThat(found(new Rig(DESIGNED), 6, "diameter: 118 mm").raised("chain-wear-trend"))
                .isEmpty();
    }

    @Test
    void aDiameterThatGrowsIsFlaggedAndUndoesNothing() {
        Rig rig = found(new Rig(ASSET), 6, "position: 5 m, diameter: 114 mm");
        double expected = wear(rig).expected(year(15));
        rig.say("{type: damage, id: slip, time: 2024-01-01, position: 5 m, diameter: 119 mm}");
        assertThat(rig.only("implausible-diameter").message()).contains("119 mm has grown from the 114 mm");
        assertThat(wear(rig).expected(year(15))).isEqualTo(expected);
        assertThat(severity(rig.say("{type: retraction, of: slip, reason: typed wrongly}"), "implausible-diameter"))
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "'position: 5 m, diameter: 115.2 mm', false",
        "'position: 5 m, diameter: 115.3 mm', true",
        "'position: 50 m, diameter: 126 mm', false",
        "'position: 50 m, diameter: 126.1 mm', true",
        "'position: 5 m, grip: 238 mm', false"
    })
    void onlyWhatCannotBeTrueIsFlagged(String later, boolean flagged) {
        Rig rig = found(found(new Rig(ASSET), 6, "position: 5 m, diameter: 114 mm"), 9, later);
        assertThat(rig.raised("implausible-diameter")).hasSize(flagged ? 1 : 0);
        assertThat(severity(
                        found(rig, 11, "position: 5 m, diameter: 113 mm", "position: 50 m, diameter: 119 mm"),
                        "implausible-diameter"))
                .isNull();
    }

    @Test
    void aThinnerMeasurementNeverHelps() {
        Random random = new Random(3);
        for (int trial = 0; trial < 25; trial++) {
            double[] millimetres = new double[4];
            Arrays.setAll(millimetres, i -> 119 - 1.5 * i - 2 * random.nextDouble());
            ChainWear before = wear(surveyed(millimetres));
            millimetres[random.nextInt(4)] -= 4 * random.nextDouble();
            ChainWear after = wear(surveyed(millimetres));
            for (int year = 1; year < 30; year++) {
                assertThat(after.found(year(year))).isGreaterThanOrEqualTo(before.found(year(year)));
                assertThat(after.expected(year(year)))
                        .as("trial %d, year %d", trial, year)
                        .isGreaterThanOrEqualTo(Math.max(after.found(year(year)), before.expected(year(year))));
            }
        }
    }

    private static Rig surveyed(double[] millimetres) {
        Rig rig = new Rig(ASSET);
        IntStream.range(0, millimetres.length)
                .forEach(i -> found(rig, 3 * (i + 1), "diameter: " + millimetres[i] + " mm"));
        return rig;
    }

    @Test
    void anExtensionIsAnsweredByTheTrendAndANewChainStartsAgain() {
        Rig rig = found(new Rig(ASSET), 12, "diameter: 114 mm");
        assertThat(criterion(rig, "chain-diameter", "{until: '" + Times.text(year(14)) + "'}"))
                .satisfies(yes -> assertThat(yes.answer()).isEqualTo(Answer.YES))
                .satisfies(yes -> assertThat(yes.margin()).isCloseTo(1 / 8.0, within(1e-6)));
        assertThat(criterion(rig, "chain-diameter", "{until: '" + Times.text(year(15.8)) + "'}")
                        .answer())
                .isEqualTo(Answer.UNKNOWN);
        assertThat(criterion(rig, "chain-diameter", "{until: 2036-01-01}").reached())
                .startsWith("2030-01-01");
        assertThat(criterion(
                                rig,
                                "chain-diameter",
                                "{until: 2036-01-01, planned: [{type: replacement, time: 2027-01-01}]}")
                        .answer())
                .isEqualTo(Answer.YES);
        assertThat(criterion(new Rig(ASSET), "chain-diameter", "{until: 2036-01-01}")
                        .answer())
                .isEqualTo(Answer.UNKNOWN);
    }

    @Test
    void theNextMeasurementIsDueHalfWayToTheEarliestDateOfTheLimit() {
        Rig rig = new Rig(ASSET);
        assertThat(due(rig).by()).isEqualTo(year(5));
        found(rig, 12, "zone: splash, diameter: 114 mm");
        // 6 mm in twelve years, between two diameters that are each out by a deviation of 0.6 mm.
        double fastest = (6 + 1.6448536269514722 * 0.6 * Math.sqrt(2)) / 12 * 1e-3;
        assertThat(due(rig).zone()).isEqualTo("splash");
        assertThat(due(rig).by()).isCloseTo(year(12 + 1e-3 / fastest), within(Times.SECOND));
    }

    @Test
    void theCorrosionAllowanceVouchesForTheDesignLifeAndNoLonger() {
        Rig rig = new Rig(ASSET.replace("8 mm", "4 mm") + "life: {design: 20 years}");

        assertThat(Stream.of(19, 22, 40)
                        .map(years -> criterion(rig, "chain-diameter", "{until: '" + Times.text(year(years)) + "'}")
                                .answer()))
                .containsExactly(Answer.YES, Answer.UNKNOWN, Answer.NO);
    }

    /** From 120 mm to 116 mm, the mean of (120 / d)⁶ is 1.108. */
    @Test
    void priorDamageThatWouldPassALimitOnTheThinnerChainLeavesNoOk() {
        for (double prior : new double[] {0.08, 0.095}) {
            Rig rig = new Rig(ASSET.replace("corrosion-allowance: 8 mm", "prior-damage: " + prior)
                    + "chain: {discard-loss: 10 %}\nlimits: {strength-warning: 92 %}");
            TwinView twin = found(rig.send("T", 0, 1, Rig.cycles(50, 1000, 1010)), 12, "diameter: 116 mm")
                    .twin();

            assertThat(twin.panels()).flatMap(Panel::cautions).anyMatch(text -> text.contains("1.11 times as high"));
            assertThat(twin.governing().message().contains("taken as given")).isEqualTo(prior == 0.095);
        }
    }

    @Test
    void aZoneThatTheAssetDoesNotListIsPointedOut() {
        Rig rig = found(
                new Rig(ASSET + "chain: {zones: [{name: splash, to: 10 m}]}"), 10, "zone: splsh, diameter: 118 mm");

        assertThat(rig.twin().panels())
                .flatMap(Panel::cautions)
                .anyMatch(text -> text.contains("'splsh' is not one of"));
    }

    @Test
    void oneMeasurementAboveNominalGivesNoRateAndASecondAYearLaterDoes() {
        Rig rig = found(new Rig(ASSET), 10, "diameter: 122 mm");
        assertThat(ChainRig.budget(rig).wear().trends().get(0).fit()).isNull();

        found(rig, 10.96, "diameter: 121.52 mm");
        assertThat(ChainRig.figure(rig.twin(), "trends", "lossM", 0)).isCloseTo(0.5e-3, within(1e-9));
    }

    private static DiameterDue due(Rig rig) {
        return ChainRig.evaluation(rig)
                .figures(ChainFigures.class)
                .diametersDue()
                .get(0);
    }

    @Test
    void everyChainSaysThatBendingAtTheFairleadIsNotCovered() {
        assertThat(new Rig(ASSET.replace("studless", "studlink")).twin().panels())
                .filteredOn(panel -> panel.mechanism().equals("chain"))
                .singleElement()
                .satisfies(panel -> assertThat(panel.cautions().get(0)).contains("fairlead", "not covered"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | grip: 118 mm                    | grip: 118 mm cannot be two bars
            true  | corrosion-grade: 8              | corrosion-grade: must be a number from 1
            true  | corrosion: light, baseline: true | baseline: marks a measurement
            true  | diameter: 118 mm, zone: " "     | zone: must be a name
            false | grip: 70 mm                     | grip: is for chain
            false | corrosion-grade: 2              | corrosion-grade: is for chain
            """)
    void aFindingThatCannotBeIsRefusedByName(boolean chain, String keys, String problem) {
        assertThat(new Rig(chain ? ASSET : Rig.STAY)
                        .attempt("{type: damage, " + keys + "}")
                        .problem())
                .contains(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {zones: [{name: a, from: 50 m, to: 20 m}]}     | chain.zones[0].to
            {zones: [{name: a, to: 200 m}]}                | chain.zones[0].to
            {zones: [{name: a}, {name: A}]}                | chain.zones[1].name
            {zones: [{name: a, discard-diameter: 224 mm}]} | chain.zones[0].discard-diameter
            {discard-loss: 0.5}                            | chain.discard-loss
            {grades: {light: 5}}                           | chain.grades
            {zone: []}                                     | chain.zone
            """)
    void soIsASetting(String chain, String key) {
        assertThatThrownBy(() -> AssetFile.parse(Rig.tree(ASSET + "chain: " + chain)))
                .hasMessageContaining(key + ":");
    }
}
