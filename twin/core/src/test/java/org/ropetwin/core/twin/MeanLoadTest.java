package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ropetwin.core.twin.ChainRig.ASSET;
import static org.ropetwin.core.twin.ChainRig.criterion;
import static org.ropetwin.core.twin.ChainRig.figure;
import static org.ropetwin.core.twin.ChainRig.found;
import static org.ropetwin.core.twin.ChainRig.year;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** The life budget of graded chain on the mean-load curve, against the printed formula. */
class MeanLoadTest {
    private static final String NEW = ASSET.replace(Times.text(ChainRig.INSTALLED), Rig.at(0));
    private static final double DAY = 86_400;

    private static double damage(double lowKn, double highKn, double grade) {
        double stress = (highKn - lowKn) * 1e3 / (Math.PI * 120 * 120 / 2);
        double percent = Math.max(6, (lowKn + highKn) / 2 / 130);
        return 1 / Math.pow(10, 11.873 - 0.0519 * percent - 0.109 * grade - 3 * Math.log10(stress));
    }

    /** Over DNV's studless curve, on the 116 mm that its sum assumes. */
    private static double overStandard(double lowKn, double highKn) {
        return damage(lowKn, highKn, 1) / (Math.pow((highKn - lowKn) * 1e3 / (Math.PI * 116 * 116 / 2), 3) / 6e10);
    }

    private static double sum(Rig rig, String part) {
        return figure(rig.twin(), "sums", part, 1);
    }

    /** Of the factor for a grade that rises evenly from one to another. */
    private static double meanFactor(double from, double to) {
        double growth = 0.109 * Math.log(10);
        return (Math.exp(growth * (to - 1)) - Math.exp(growth * (from - 1))) / (growth * (to - from));
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 2000, corrosion-grade: 3, 3, 0, 0",
        "100, 900, corrosion: light, 2, 1, 0",
        "3000, 4000, corrosion: pitted, 7, 0, 1"
    })
    void cyclesAfterAGradeCountAtIt(double low, double high, String finding, double grade, double below, double above) {
        Rig rig = found(new Rig(ASSET).send("T", 0, 1, Rig.cycles(50, low, high)), 11, finding);
        assertThat(sum(rig, "measured")).isCloseTo(50 * damage(low, high, grade), withinPercentage(1e-6));
        assertThat(figure(rig.twin(), "mean-loads", "below", 0)).isCloseTo(below, within(1e-12));
        assertThat(figure(rig.twin(), "mean-loads", "above", 0)).isCloseTo(above, within(1e-12));
    }

    /** Three years of one cycle a day, whose mean rises each year, as the grade rises to 6. */
    @Test
    void eachCycleCountsAtItsOwnMeanAndTheGradeOfItsTime() {
        Rig rig = new Rig(NEW);
        double expected = 0;
        double[] load = new double[2 * 1095 + 1];
        for (int day = 0; day < 1095; day++) {
            double low = 500 + 1.5 * day;
            load[2 * day] = low;
            load[2 * day + 1] = low + 1000;
            load[2 * day + 2] = low + 1.5;
            expected += damage(low + 1.5, low + 1000, 1 + 5 * (day + 0.5) / 1095);
        }
        rig.send("T", 0, 2 / DAY, load).say("{type: damage, corrosion-grade: 6}");
        // The rise itself closes no cycle, and counts as one half cycle at the end.
        expected += damage(500, 500 + 1.5 * 1094 + 1000, 6) / 2;
        assertThat(sum(rig, "measured")).isCloseTo(expected, withinPercentage(1));
        TwinView running = rig.twin();
        rig.restart();
        assertThat(rig.settle().twin().panels()).isEqualTo(running.panels());
    }

    @Test
    void unmeasuredServiceIsConvertedAndGradedThroughTime() {
        Rig rig = new Rig(ASSET).send("T", 0, 1 / 600.0, Rig.cycles(720, 1000, 1500));
        double whenNew = rig.twin().fatigue().budget().estimated() * overStandard(1000, 1500);
        found(rig, 12, "corrosion-grade: 3, diameter: 113 mm");
        assertThat(sum(rig, "estimated")).isCloseTo(whenNew * meanFactor(1, 3), withinPercentage(0.5));
        assertThat(sum(rig, "factored")).isCloseTo(5 * sum(rig, "total"), withinPercentage(1e-6));
    }

    /** The measured minute is calm, at a mean of 4 %. The cases' storm, at 18 %, must not be converted by it. */
    @Test
    void loadCasesAreCountedOnThisCurveAtTheirOwnMeans() {
        String cases =
                "cases: [{probability: 1, duration: 1 year, cycles: [{range: 600 kN, mean: 2340 kN, count: 1000}]}]";
        Rig rig = found(new Rig(ASSET).send("T", 0, 1, Rig.cycles(30, 500, 540)), 0, "corrosion-grade: 1")
                .say("{type: prior-service, years: 12, " + cases + "}");

        assertThat(sum(rig, "prior")).isCloseTo(12 * 1000 * damage(2040, 2640, 1), withinPercentage(1e-6));
    }

    @Test
    void aCalmHourDoesNotLowerTheMeanTensionOfTwelveYears() {
        Rig rig = new Rig(ASSET.replace("corrosion-allowance: 8 mm", "prior-damage: 0.09"));
        found(rig.send("T", 0, 1, Rig.cycles(1800, 500, 540)), 0, "corrosion-grade: 1");

        assertThat(sum(rig, "prior")).isCloseTo(0.09 / 0.887, withinPercentage(0.1));
    }

    @Test
    void aMinuteOfStormRaisesNoAlertOnTwelveYears() {
        Rig rig = found(new Rig(ASSET).send("T", 0, 1, Rig.cycles(30, 2000, 3000)), 11, "corrosion-grade: 3");

        assertThat(sum(rig, "factored")).isGreaterThan(1);
        assertThat(rig.raised("mean-load-fatigue")).isEmpty();
        assertThat(rig.twin().status()).isNotEqualTo(Status.OK);
    }

    /** With no samples the mean is taken at 20 %, where new chain has 0.887 of DNV's life. */
    @Test
    void aSumPastTheLimitsOnThisCurveAloneIsCriticalAndNoDiscard() {
        Rig rig = new Rig(ASSET.replace("corrosion-allowance: 8 mm", "prior-damage: 0.09"));
        assertThat(found(rig, 0, "corrosion: none").twin().panels())
                .noneMatch(panel -> panel.title().contains("mean load"));
        rig.say("{type: damage, id: graded, time: '" + Times.text(year(0.01)) + "', corrosion-grade: 3.9}");
        assertThat(sum(rig, "prior")).isCloseTo(0.09 / 0.887 * Math.pow(10, 0.109 * 2.9), withinPercentage(0.1));
        assertThat(sum(rig, "factored")).isGreaterThan(1);
        assertThat(rig.twin().status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.open()).containsExactly("mean-load-fatigue");
        assertThat(rig.twin().panels())
                .flatMap(Panel::cautions)
                .anyMatch(text -> text.startsWith("On this curve the budget reaches the fatigue limit on 20"));
        assertThat(rig.say("{type: retraction, of: graded, reason: wrong line}")
                        .only("mean-load-fatigue")
                        .active())
                .isFalse();
    }

    @Test
    void theAlertIsTheSameWhetherTheGradeCameBeforeTheSamplesOrAfter() {
        double[] load = Rig.cycles(2000, 2000, 5000);
        String grade = "{type: damage, time: '" + Rig.at(0) + "', corrosion-grade: 3}";
        Rig first = new Rig(NEW).say(grade);
        for (int from = 0; from < load.length; from += 500) {
            first.send(
                    "T", from * 3600.0, 1 / 3600.0, Arrays.copyOfRange(load, from, Math.min(load.length, from + 500)));
        }
        Rig after = new Rig(NEW).send("T", 0, 1 / 3600.0, load).say(grade);
        assertThat(sum(first, "measured")).isCloseTo(sum(after, "measured"), withinPercentage(1e-7));
        double daysToWarning = 0.5 / (5 * 12 * damage(2000, 5000, 3));
        for (Rig rig : List.of(first, after)) {
            assertThat(rig.only("mean-load-fatigue"))
                    .extracting(Alert::severity, Alert::occurred)
                    .containsExactly(Severity.CRITICAL, Rig.at(Math.floor(daysToWarning) * DAY));
        }
    }

    @Test
    void onlyTheFirstGradeCountsTheCyclesAgainAndOnlyOnStudlessChain() {
        String grade = "{type: damage, corrosion-grade: 2}";
        Rig rig = new Rig(ASSET).send("T", 0, 0.1, Rig.cycles(100_000, 1000, 1100));
        assertThat(recounts(rig, "{type: damage, diameter: 119 mm}")).isFalse();
        assertThat(recounts(rig, grade)).isTrue();
        assertThat(recounts(rig, grade.replace("2", "3"))).isFalse();
        assertThat(recounts(
                        new Rig(ASSET.replace("studless", "studlink"))
                                .send("T", 0, 0.1, Rig.cycles(100_000, 1000, 1100)),
                        grade))
                .isFalse();
    }

    private static boolean recounts(Rig rig, String statement) {
        assertThat(rig.attempt(statement).problem()).isNull();
        boolean stale = ChainRig.evaluation(rig).state().signals.stale();
        rig.settle();
        return stale;
    }

    @Test
    void theOwnerCanAskForTheCurveAndSetWhatItAssumes() {
        Rig rig = new Rig(ASSET
                + "chain: {mean-load-curve: true, mean-load-floor: 10 %, mean-load-as-found: true, grades: {new: 2}}");
        found(rig.send("T", 0, 1, Rig.cycles(50, 100, 900)), 11, "diameter: 114 mm");
        assertThat(sum(rig, "measured"))
                .isCloseTo(50 * damage(900, 1700, 2) * Math.pow(120 / 114.0, 6), withinPercentage(1e-6));
    }

    @Test
    void anExtensionTakesTheGradeAsRisingAndANewChainAsStartingAgain() {
        Rig rig = found(new Rig(ASSET).send("T", 0, 1 / 600.0, Rig.cycles(720, 1300, 2050)), 12, "corrosion-grade: 3");
        LifeBudget standard = ChainRig.budget(rig);
        DoubleUnaryOperator until = end -> sum(rig, "factored")
                + standard.toCome(year(end)).factored() * overStandard(1300, 2050) * meanFactor(3, 1 + end / 6);
        String asked = "until: '" + Times.text(year(24)) + "'";
        ExtensionVerdict.Criterion kept = criterion(rig, "mean-load-fatigue", "{" + asked + "}");
        assertThat(1 - kept.margin()).isCloseTo(until.applyAsDouble(24), withinPercentage(1));
        ExtensionVerdict.Criterion renewed = criterion(
                rig,
                "mean-load-fatigue",
                "{" + asked + ", planned: [{type: replacement, time: '" + Times.text(year(13)) + "'}]}");
        double newChain = standard.ofNewRope(new Period(year(13), year(24))).factored()
                * overStandard(1300, 2050)
                * meanFactor(1, 1 + 11 / 6.0);
        assertThat(1 - renewed.margin()).isCloseTo(Math.max(until.applyAsDouble(13), newChain), withinPercentage(1));
        assertThat(List.of(kept.answer(), renewed.answer())).containsExactly(Answer.NO, Answer.UNKNOWN);
    }

    /** The design's rate holds within a factor of 3, so a sum of over a third of the limit gets no yes. */
    @ParameterizedTest
    @CsvSource({"0.002, YES", "0.004, UNKNOWN"})
    void anExtensionIsKeptOnlyAtTheHighEndOfTheRange(double perYear, Answer answer) {
        Rig rig = new Rig(ASSET.replace(", corrosion-allowance: 8 mm", "") + "chain: {mean-load-curve: true}")
                .say("{type: design, damage-per-year: " + perYear + "}");

        ExtensionVerdict.Criterion kept =
                criterion(rig, "mean-load-fatigue", "{until: '" + Times.text(year(20)) + "'}");

        assertThat(1 - kept.margin()).isCloseTo(5 * 20 * perYear / 0.887, withinPercentage(0.1));
        assertThat(kept.answer()).isEqualTo(answer);
    }
}
