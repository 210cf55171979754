package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.TwinView;

/** The criteria of docs/discard.md, on a rope of 40 mm and 100 wires whose strength raises nothing. */
class DiscardCriteriaTest {
    private static final String ROPE = Rig.STAY.replace("38 mm", "40 mm")
            + "limits: {strength-warning: 50 %, strength-discard: 50 %, break-rate: []}\n";

    private static Rig judgedBy(String set) {
        return new Rig(ROPE + "discard-rules: [" + set + "]");
    }

    private static Rig found(Rig rig, String method, String findings) {
        return rig.pass(60).say("{type: inspection, method: " + method + ", findings: [" + findings + "]}");
    }

    private static TwinView.Verdict verdict(Rig rig, String rule) {
        return rig.twin().segments().get(0).verdicts().stream()
                .filter(verdict -> verdict.rule().equals(rule))
                .findFirst()
                .orElseThrow();
    }

    /** ISO 4309 rates a steel-cored rope in steps of a fifth from 3.5 %, and discards a fibre-cored one at 10 %. */
    @ParameterizedTest
    @CsvSource({
        "steel, 38.7, 0",
        "steel, 38.6, 0.2",
        "steel, 38.2, 0.4",
        "steel, 37.8, 0.6",
        "steel, 37.1, 0.8",
        "steel, 37.0, 1",
        "steel, 34.0, 2",
        "fibre, 37.0, 0.75",
        "fibre, 36.0, 1"
    })
    void lostDiameterIsRatedByTheCore(String core, double measuredMm, double usage) {
        Rig rig = found(
                judgedBy("{set: iso-4309, core: " + core + "}"),
                "diameter",
                "{position: 9 m, diameter: " + measuredMm + " mm}");
        assertThat(verdict(rig, "diameter loss").usage()).isCloseTo(usage, within(1e-9));
        assertThat(rig.raised("discard-criterion")).hasSize(usage >= 1 ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"50, 2, 4", "51, 3, 6", "300, 12, 24", "301, 13, 25"})
    void theBreakTableChangesRowPastEachCategorysMostWires(int outerWires, int in6d, int in30d) {
        Rig rig = judgedBy("{set: iso-4309, outer-wires: " + outerWires + "}");
        assertThat(verdict(rig, "breaks in 6d").limit()).isEqualTo(in6d);
        assertThat(verdict(rig, "breaks in 30d").limit()).isEqualTo(in30d);
    }

    /** 6d is 0.24 m and 30d is 1.2 m. One wire is 1 % of the metal. */
    @ParameterizedTest
    @CsvSource({"10.24, 2, 2", "10.25, 1, 2", "11.2, 1, 2", "11.21, 1, 1"})
    void breaksThatAreExactlyALengthApartAreWithinIt(double secondM, int in6d, int in30d) {
        String findings = "{position: 10 m, broken: 1}, {position: " + secondM + " m, broken: 1}";
        Rig seen = found(judgedBy("iso-4309"), "visual", findings);
        assertThat(verdict(seen, "breaks in 6d").value()).isEqualTo(in6d);
        assertThat(verdict(seen, "breaks in 30d").value()).isEqualTo(in30d);
        assertThat(verdict(seen, "metal area lost in 30d").value()).isCloseTo(in30d, within(1e-9));
        assertThat(verdict(seen, "magnetic test, broken area in 30d").value()).isZero();

        Rig tested = found(judgedBy("iso-4309"), "magnetic", findings);
        assertThat(verdict(tested, "magnetic test, broken area in 6d").value()).isCloseTo(in6d, within(1e-9));
        assertThat(verdict(tested, "magnetic test, broken area in 30d").value()).isCloseTo(in30d, within(1e-9));
        assertThat(verdict(tested, "breaks in 30d").value()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {position: 10 m, broken: 2}, {position: 11 m, area-loss: 8 %}       | 10
            {position: 10 m, area-loss: 8 %}, {position: 11 m, broken: 2}       | 10
            {position: 10 m, area-loss: 8 %}, {position: 12 m, broken: 2}       | 8
            {position: 10 m, area-loss: 8 %}, {position: 11 m, area-loss: 3 %}  | 8
            {position: 10 m, area-loss: 8 %}, {broken: 2}                       | 10
            {position: 10 m, broken: 2}, {area-loss: 8 %}                       | 10
            """)
    void lostMetalIsAllBreaksAndTheLargestLossInTheLength(String findings, double percent) {
        TwinView.Verdict verdict = verdict(found(judgedBy("iso-4309"), "magnetic", findings), "metal area lost in 30d");
        assertThat(verdict.value()).isCloseTo(percent, within(1e-9));
        assertThat(verdict.discard()).isEqualTo(percent == 10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            position: 0.04 m                  | 2 | 0
            position: 0.05 m                  | 0 | 0
            position: 99.97 m                 | 2 | 0
            position: 99.95 m                 | 0 | 0
            position: 50 m, termination: true | 2 | 0
            position: 50 m, valley: true      | 0 | 2
            """)
    void twoBreaksAtATerminationOrInAValleyAreADiscard(String place, int atTermination, int inValley) {
        Rig rig = found(judgedBy("{set: iso-4309, outer-wires: 216}"), "visual", "{broken: 2, " + place + "}");
        assertThat(verdict(rig, "breaks at a termination").value()).isEqualTo(atTermination);
        assertThat(verdict(rig, "valley breaks in one lay").value()).isEqualTo(inValley);
        assertThat(rig.raised("discard-criterion")).hasSize((atTermination + inValley) / 2);
    }

    /** Rough corrosion rates 60 %, and counts within 15 diameters, which is 0.6 m. Two breaks of four rate 50 %. */
    @ParameterizedTest
    @CsvSource({"9.3, 0.6", "9.5, 1.1", "10.1, 1.1", "10.7, 1.1", "10.9, 0.6"})
    void corrosionAddsToBreaksNearby(double corrodedM, double usage) {
        Rig rig = judgedBy(
                "{name: own, combined: true, rules: [{measure: breaks, within: 6d, limit: 4}, {measure: corrosion, limit: 100 %}]}");
        found(
                rig,
                "visual",
                "{position: 10 m, broken: 1}, {position: 10.2 m, broken: 1}, {position: " + corrodedM
                        + " m, corrosion: rough}");
        assertThat(verdict(rig, "combined severity").usage()).isCloseTo(usage, within(1e-9));
    }

    @Test
    void theAlertNamesTheCriterionThatIsMetAndComesBackWhenAnotherGrows() {
        Rig rig = found(
                judgedBy("{set: iso-4309, outer-wires: 50}"),
                "visual",
                "{position: 10 m, broken: 2, corrosion: rough}");
        Alert alert = rig.only("discard-criterion");
        assertThat(alert.message()).contains("breaks in 6d: 2 at 10 m (limit 2)");
        rig.act("close", alert);
        assertThat(found(rig, "visual", "{position: 10 m, broken: 2}").open()).isEmpty();
        found(rig, "diameter", "{position: 70 m, diameter: 38 mm}");
        assertThat(rig.raised("discard-criterion"))
                .extracting(Alert::occurred)
                .containsExactly(Rig.at(60), Rig.at(180));
    }

    @ParameterizedTest
    @CsvSource({"38.0, 0", "37.99, 1"})
    void oshaAllowsFivePerCentOfTheDiameterAndNoMore(double measuredMm, int alerts) {
        Rig rig = found(judgedBy("osha-standing-rope"), "diameter", "{diameter: " + measuredMm + " mm}");
        assertThat(rig.raised("discard-criterion")).hasSize(alerts);
    }

    /** A rope cannot keep more strength than it keeps metal. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            strength-loss                     | 2  | 0
            strength-loss                     | 12 | 1
            {set: strength-loss, limit: 1.5 %} | 2  | 1
            """)
    void lostStrengthIsACriterionOfItsOwn(String set, int broken, int alerts) {
        Rig rig = judgedBy(set).say("{type: damage, position: 50 m, broken: " + broken + "}");
        assertThat(verdict(rig, "strength lost").value())
                .isCloseTo(100 * (1 - rig.twin().strength().ratio()), within(1e-4));
        assertThat(rig.raised("discard-criterion")).hasSize(alerts);
    }
}
