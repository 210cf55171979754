package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** On the curve used here, a cycle of r kN does (r / 100)³ / 1e6 of damage. */
class DesignTest {
    private static final double DAY = 86_400;
    private static final String CURVE = "{name: cubic, basis: metal-area, range: 100 MPa, cycles: 1e6, slope: 3}";
    private static final String STEEPER = CURVE.replace("cubic", "steep").replace("slope: 3", "slope: 5");
    private static final String WEAKER = CURVE.replace("cubic", "weak").replace("1e6", "5e5");
    private static final String ROPE = Rig.SLOW_STAY
                    .replace("pren-1993-1-11-locked-coil", CURVE + ", damage-factor: 4")
                    .replace("  breaks: {measures: broken-wires}\n", "")
            + "installed: 2016-01-01\nreliability: {interval: 20 years}\n";

    /** A year has 3,000 cycles of 100 kN and 250 of 200 kN. */
    private static final String CASES = """
            cases: [
              {name: calm, probability: 0.75, duration: 0.5 years, cycles: [{range: 100 kN, mean: 300 kN, count: 2000}]},
              {name: storm, probability: 25 %, duration: 1 year, cycles: [{range: 200 kN, mean: 300 kN, count: 1000}]}]""";

    private static final double PER_YEAR = 0.003 + 0.002;
    private static final double ON_STEEPER = 0.003 + 0.008;

    private static Panel panel(TwinView twin, String title) {
        return twin.panels().stream()
                .filter(panel -> panel.title().startsWith(title))
                .findFirst()
                .orElseThrow();
    }

    private static List<Double> column(TwinView twin, String table, String column) {
        Panel.Table found = panel(twin, "Design").tables().stream()
                .filter(each -> each.name().equals(table))
                .findFirst()
                .orElseThrow();
        int index = found.columns().stream().map(Panel.Column::name).toList().indexOf(column);
        return found.rows().stream()
                .map(row -> row.get(index) == null ? null : row.get(index).number())
                .toList();
    }

    private static Double perYear(TwinView twin) {
        return column(twin, "overall", "perYear").get(0);
    }

    private static Offset<Double> exactly() {
        return within(1e-12);
    }

    /** Four cycles a day, each of which does times × 1e-6 of damage. */
    private static Rig send(Rig rig, double fromDay, int days, double times) {
        double[] values = Rig.cycles(4 * days, 300, 300 + 100 * Math.cbrt(times));
        return rig.send("T", fromDay * DAY, 8 / DAY, Arrays.copyOf(values, values.length - 1));
    }

    @Test
    void casesAreCountedAgainUnderEveryKindOfChange() {
        Rig rig = new Rig(ROPE).say("{type: design, id: d, " + CASES + "}");
        assertThat(perYear(rig.twin())).isCloseTo(PER_YEAR, exactly());
        assertThat(column(rig.twin(), "overall", "factoredPerYear").get(0)).isCloseTo(4 * PER_YEAR, exactly());
        assertThat(column(rig.twin(), "cases", "share").get(0)).isCloseTo(0.6, exactly());
        assertThat(rig.twin().fatigue().budget().estimated()).isCloseTo(10 * PER_YEAR, withinPercentage(0.1));
        assertThat(perYear(rig.whatIf("{fatigue: {curve: " + STEEPER + "}}").after()))
                .isCloseTo(ON_STEEPER, exactly());
        rig.pass(10).define(ROPE.replace(CURVE, STEEPER));
        assertThat(perYear(rig.twin())).isCloseTo(ON_STEEPER, exactly());
        assertThat(perYear(rig.twin("asOf", Rig.at(5)))).isCloseTo(PER_YEAR, exactly());
        rig.say("{type: replacement, time: 2025-01-01, fatigue: {curve: " + WEAKER + "}}");
        assertThat(perYear(rig.twin())).isCloseTo(2 * PER_YEAR, exactly());
        assertThat(rig.say("{type: retraction, of: d}").twin().panels())
                .noneMatch(panel -> panel.mechanism().equals("design"));
    }

    @Test
    void aDamagePerYearIsConvertedWhereCurvesAreParallelAndElseNotUsed() {
        Rig rig = new Rig(ROPE).say("{type: design, damage-per-year: 0.004}");
        assertThat(rig.define(ROPE.replace(CURVE, WEAKER)).warnings())
                .anyMatch(text -> text.contains("Like for like it is 0.008"));
        assertThat(perYear(rig.twin())).isCloseTo(0.008, exactly());
        TwinView steeper =
                rig.say("{type: curve, fatigue: {curve: " + STEEPER + "}}").twin();
        assertThat(perYear(steeper)).isNull();
        assertThat(panel(steeper, "Design").cautions()).anyMatch(text -> text.contains("is not used"));
        assertThat(steeper.fatigue().budget().complete()).isFalse();
        assertThat(perYear(rig.say("{type: design, damage-per-year: 0.003}").twin()))
                .isEqualTo(0.003);
        assertThat(perYear(new Rig(ROPE)
                        .say("{type: design, damage-per-year: 0.004, curve: " + WEAKER + "}")
                        .twin()))
                .isCloseTo(0.002, exactly());
    }

    @Test
    void priorServiceIsThePriorDamageOnWhateverCurve() {
        Rig rig = send(new Rig(ROPE).say("{type: prior-service, id: p, years: 10, " + CASES + "}"), 0, 10, 1);
        assertThat(rig.twin().fatigue().priorDamage()).isCloseTo(10 * PER_YEAR, exactly());
        assertThat(rig.twin().fatigue().budget().estimated()).isLessThan(1e-5);
        assertThat(rig.twin().status()).isEqualTo(Status.OK);
        rig.say("{type: curve, fatigue: {curve: " + STEEPER + "}}");
        assertThat(rig.twin().fatigue().budget().prior()).isCloseTo(10 * ON_STEEPER, exactly());
        assertThat(rig.say("{type: retraction, of: p}").twin().fatigue().priorDamage())
                .isZero();
    }

    @Test
    void ofPriorServiceAndPriorDamageTheLargerCounts() {
        for (double given : new double[] {0.01, 0.08}) {
            Rig rig = new Rig(ROPE.replace("damage-factor: 4", "prior-damage: " + given));
            assertThat(rig.attempt("{type: prior-service, years: 10, " + CASES + "}")
                            .warnings())
                    .anyMatch(text -> text.contains("the larger counts"));
            assertThat(rig.twin().fatigue().priorDamage()).isCloseTo(Math.max(given, 10 * PER_YEAR), exactly());
        }
    }

    @Test
    void aRopeReplacedDuringPriorServiceTakesItsOwnYears() {
        Rig rig = new Rig(ROPE)
                .say("{type: prior-service, until: 2026-01-01, damage-per-year: 0.005}")
                .say("{type: replacement, time: 2022-01-01}");
        assertThat(rig.twin().fatigue().priorDamage()).isCloseTo(4 * 0.005, exactly());
    }

    @Test
    void yearsThatPriorServiceLeavesAreEstimatedAndAnOverlapIsPointedOut() {
        Rig rig =
                send(new Rig(ROPE).say("{type: prior-service, until: 2022-01-01, damage-per-year: 0.005}"), 0, 100, 1);
        assertThat(rig.twin().fatigue().budget().estimated()).isCloseTo(1461 * 4e-6, withinPercentage(1));
        rig.say("{type: prior-service, years: 10.2, damage-per-year: 0.005}");
        assertThat(panel(rig.twin(), "Prior").cautions()).anyMatch(text -> text.contains("counted twice"));
        assertThat(rig.twin().notes()).anyMatch(text -> text.contains("counted twice"));
    }

    @Test
    void eachYearIsHeldAgainstTheDesignForTheTimeThatWasMeasured() {
        Rig rig = new Rig(ROPE + "seasons: unknown").say("{type: design, damage-per-year: 0.001461}");
        TwinView twin = send(send(rig, 0, 365, 1.5), 365 + 100, 73, 0.5).twin();
        assertThat(column(twin, "years", "coverage"))
                .usingElementComparator(new DoubleComparator(0.002))
                .containsExactly(1.0, 0.2);
        assertThat(column(twin, "years", "ratio"))
                .usingElementComparator(new DoubleComparator(0.01))
                .containsExactly(1.5, 0.5);
        assertThat(column(twin, "overall", "ratio").get(0)).isCloseTo((365 * 1.5 + 73 * 0.5) / 438, within(0.01));
        assertThat(panel(twin, "Design").cautions()).singleElement().asString().contains("part of 2027 was");
        assertThat(rig.raised("above-design")).isEmpty();
    }

    @Test
    void aWholeYearWellAboveTheDesignWarnsUntilABetterOneHoweverItArrived() {
        String design = "{type: design, damage-per-year: 0.001461}";
        Rig live = send(new Rig(ROPE).say(design), 0, 360, 3);
        assertThat(live.raised("above-design")).isEmpty();
        send(send(live, 360, 5, 3), 365, 5, 1);
        assertThat(live.twin().status()).isEqualTo(Status.WARNING);
        assertThat(live.only("above-design").message()).contains("In 2026", "3 times");
        send(live, 370, 365, 1);
        live.act("acknowledge", live.only("above-design"));
        assertThat(live.twin().status()).isEqualTo(Status.OK);

        Rig late = send(send(new Rig(ROPE), 365, 370, 1), 0, 365, 3).say(design);
        late.act("acknowledge", late.only("above-design"));
        assertThat(late.twin().status()).isEqualTo(Status.OK);
        assertThat(late.only("above-design").message())
                .isEqualTo(live.only("above-design").message());
        assertThat(late.only("above-design").occurred())
                .isEqualTo(live.only("above-design").occurred());
        assertThat(send(new Rig(ROPE + "design: {warn-above: 4}").say(design), 0, 370, 3)
                        .raised("above-design"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: design | 0.75 | 0.7 | cases: the probabilities add to 0.95
            type: design | 0.75 | -0.75 | cases[0].probability: must be between
            type: design | 0.5 years | 0 s | cases[0].duration: must be above zero
            type: design | count: 2000 | count: 0 | cases[0].cycles: there are none
            type: design | kN | N | cases: their highest load is 0.4 kN
            type: design | kN | MN | Check the histories' unit
            type: design, damage-per-year: 0.1 | a | a | give either this or cases
            type: design, segment: top | a | a | top
            type: prior-service | a | a | years: give either years, or until
            type: prior-service, years: -1 | a | a | years: must be above zero
            type: prior-service, until: 2015-01-01 | a | a | until: 2015-01-01 is not after rope was installed
            type: prior-service, years: 11 | a | a | years: 11 reach into the future
            type: prior-service, until: 2030-01-01 | a | a | until: 2030-01-01 is in the future
            """)
    void whatIsImpossibleIsRefusedByName(String keys, String was, String now, String problem) {
        assertThat(new Rig(ROPE)
                        .attempt("{" + keys + ", " + CASES.replace(was, now) + "}")
                        .problem())
                .contains(problem);
    }
}
