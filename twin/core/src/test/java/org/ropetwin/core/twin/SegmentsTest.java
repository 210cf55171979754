package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** Which segment and which rope a statement is for, as docs/events.md gives it. */
class SegmentsTest {
    private static final String CHAIN = "{construction: studless-chain, diameter: 100 mm, breaking-load: 10000 kN}";
    private static final String LINE = """
            id: line
            kind: mooring-line
            segments:
              - {name: top, length: 100 m, rope: %1$s, fatigue: {curve: dnv-os-e301-studless, prior-damage: 0.01}}
              - name: wire
                length: 200 m
                rope: {construction: spiral-strand, diameter: 100 mm, wires: 61, breaking-load: 10000 kN}
                fatigue: {curve: dnv-os-e301-spiral}
              - {name: ground, length: 300 m, rope: %1$s, fatigue: {curve: dnv-os-e301-studless}}
            channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}
            """.formatted(CHAIN);
    private static final double HOURLY = 1 / 3600.0;
    private static final double DAY = 86_400;

    private final Rig rig = new Rig(LINE);

    /** DNV-OS-E301 for studless chain: N = 6.0e10 / s³, with s in MPa on both legs. The range is 500 kN. */
    private static double chainDamage(double cycles, double diameterMm) {
        return cycles * Math.pow(500e3 / (2 * Math.PI * diameterMm * diameterMm / 4), 3) / 6.0e10;
    }

    private TwinView.SegmentView segment(int index) {
        return rig.twin().segments().get(index);
    }

    private void assertDamage(int segment, double expected) {
        assertThat(segment(segment).fatigue().damage()).isCloseTo(expected, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            position: 0 m                    | 0 | 0
            position: 99 m                   | 0 | 99
            position: 100 m                  | 1 | 100
            position: 300 m                  | 1 | 300
            position: 301 m                  | 2 | 301
            position: 600 m                  | 2 | 600
            position: 20 m, segment: ground  | 2 | 320
            position: 200 m, segment: wire   | 1 | 300
            reason: No place is given        | 1 |
            """)
    void aFindingGoesToTheSegmentAtItsPlaceAndInDoubtToTheOneWithWires(String place, int index, Double positionM) {
        rig.say("{type: damage, corrosion: rough, " + place + "}");
        assertThat(segment(index).wear()).extracting(TwinView.Wear::positionM).containsExactly(positionM);
        Alert alert = rig.only("unassessed-finding");
        assertThat(alert.subject()).isEqualTo(segment(index).name());
        assertThat(rig.twin().governing().positionM()).isEqualTo(positionM);
    }

    @Test
    void everyAlertOnBreaksGivesThePlaceAlongTheLine() {
        rig.define(LINE
                + "discard-rules: [osha-standing-rope]\nlimits: {break-rate: [{breaks: 3, within: 1 h, along: 1 m}]}");
        rig.say("{type: damage, segment: wire, position: 20 m, broken: 8}");
        assertThat(rig.twin().alerts())
                .extracting(
                        Alert::rule, alert -> alert.evidence().get("positionM").number())
                .containsExactlyInAnyOrder(
                        tuple("residual-strength", 120.0),
                        tuple("discard-criterion", 120.0),
                        tuple("wire-break-rate", 120.0));
    }

    @Test
    void aRuleSetCoversTheSegmentsWithWiresOrTheOneThatItNames() {
        String rules = "name: own, rules: [{measure: diameter-loss, limit: 5 %}]";
        rig.define(LINE + "discard-rules: [{" + rules + "}]");
        assertThat(rig.twin().segments())
                .extracting(segment -> segment.verdicts().size())
                .containsExactly(0, 1, 0);
        rig.define(LINE + "discard-rules: [{segment: ground, " + rules + "}]");
        assertThat(rig.twin().segments())
                .extracting(segment -> segment.verdicts().size())
                .containsExactly(0, 0, 1);
    }

    /** Only a look at the whole segment dates the breaks that the next one finds. */
    @ParameterizedTest
    @CsvSource({"0, 600, 1", "100, 300, 1", "101, 300, 0", "100, 299, 0", "0, 100, 0", "300, 600, 0"})
    void anInspectionCoversTheSegmentsWithinItsStretch(int startM, int endM, int alerts) {
        rig.say("{type: inspection, method: visual, findings: [], start: " + startM + " m, end: " + endM + " m}");
        rig.pass(3600).say("{type: inspection, method: visual, findings: [{position: 150 m, broken: 3}]}");
        assertThat(rig.raised("wire-break-rate")).hasSize(alerts);
    }

    @Test
    void aCurveStatementChangesOnlyTheSegmentThatItNames() {
        rig.send("T", 0, HOURLY, Rig.cycles(10, 2000, 2500));
        rig.say("{type: curve, segment: ground, fatigue: {curve: dnv-os-e301-studlink}}");
        assertDamage(0, 0.01 + chainDamage(10, 100));
        // Stud link lasts twice as long.
        assertDamage(2, chainDamage(10, 100) / 2);
    }

    @Test
    void aSegmentAndThenASensorAreReplacedAndLateDataFindsItsRope() {
        rig.send("T", 5 * DAY, HOURLY, Rig.cycles(120, 2000, 2500));
        rig.say("{type: replacement, segment: top, time: 2026-01-11}");
        rig.send("T", 0, HOURLY, Arrays.copyOf(Rig.cycles(60, 2000, 2500), 120));
        assertDamage(0, chainDamage(60, 100));
        assertThat(segment(0).formerRopes().get(0).damage())
                .isCloseTo(0.01 + chainDamage(119.5, 100), withinPercentage(1e-7));
        assertDamage(2, chainDamage(180, 100));

        rig.say("{type: sensor-replacement, channel: T, time: 2026-01-16T00:30:00Z, gain: 2}");
        rig.send("T", 15 * DAY + 3600, HOURLY, Arrays.copyOf(Rig.cycles(10, 1250, 1000), 20));
        assertDamage(2, chainDamage(190, 100));

        rig.say("{type: retirement}").send("T", 20 * DAY, 1, 2000);
        assertThat(rig.refusals).singleElement().asString().contains("retired");
        assertThat(rig.twin().status()).isEqualTo(Status.RETIRED);
        assertDamage(2, chainDamage(190, 100));
    }

    @Test
    void aReplacementKeepsTheRopeAndTheCurveOfTheOneBefore() {
        rig.send("T", 0, HOURLY, Rig.cycles(36, 2000, 2500));
        rig.say("{type: replacement, segment: ground, time: 2026-01-02, fatigue: {curve: dnv-os-e301-studlink}, rope: "
                + CHAIN.replace("100 mm", "110 mm").replace("10000", "12000") + "}");
        rig.say("{type: replacement, segment: ground, time: 2026-01-03}");
        assertDamage(2, chainDamage(12, 110) / 2);
        assertThat(segment(2).strength().residualN()).isEqualTo(12e6);

        rig.say("{type: curve, segment: ground, time: 2026-01-01T12:00:00Z, fatigue: {curve: dnv-os-e301-studlink}}");
        assertThat(segment(2).formerRopes().get(0).damage())
                .isCloseTo(chainDamage(11.5, 100) / 2, withinPercentage(1e-7));
    }

    @Test
    void aFindingAtTheInstantOfAReplacementIsOnTheNewRope() {
        rig.say("{type: damage, segment: top, time: 2026-01-01, area-loss: 20 %}");
        rig.say("{type: replacement, time: 2026-01-01}");
        assertThat(rig.twin().status()).isEqualTo(Status.DISCARD);
        assertThat(rig.attempt("{type: replacement, time: 2026-01-01}").problem())
                .contains("already replaced");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type: curve, fatigue: {curve: dnv-os-e301-studlink}}                         | segment
            {type: curve, segment: top}                                                   | fatigue
            {type: replacement, time: 2026-01-01, fatigue: {curve: dnv-os-e301-studlink}} | segment
            {type: replacement, time: 2026-01-01, rope: {construction: studless-chain}}   | segment
            {type: replacement, time: 2026-01-02T00:00:01Z}                               | time
            {type: exclusion, channel: T}                                                 | from
            {type: calibration, channel: T}                                               | gain
            {type: inspection, method: visual, findings: [], start: 9 m, end: 9 m}        | end
            {type: damage, position: -1 m, broken: 1}                                     | position
            {type: damage, position: 601 m, broken: 1}                                    | position
            {type: damage, position: 201 m, segment: wire, broken: 1}                     | position
            {type: damage, position: 9 m, broken: 1}                                      | broken
            {type: damage, broken: 62}                                                    | broken
            {type: damage, broken: 1, elements: [L2-1, L2-2]}                             | broken
            {type: damage, position: 150 m}                                               | broken
            {type: damage, elements: [L9-1]}                                              | elements
            {type: damage, diameter: 201 mm}                                              | diameter
            {type: damage, diameter: 19 mm}                                               | diameter
            """)
    void aStatementThatFitsNoRopeIsRefusedByName(String statement, String field) {
        assertThat(rig.attempt(statement).problem()).startsWith(field + ":");
    }

    @ParameterizedTest
    @CsvSource({"from, 5", "to, 4.5"})
    void anExclusionMayBeOpenAtOneEnd(String bound, double cyclesLeft) {
        rig.send("T", 0, HOURLY, Rig.cycles(10, 2000, 2500));
        rig.say("{type: exclusion, " + bound + ": 2026-01-01T10:30:00Z}");
        assertDamage(2, chainDamage(cyclesLeft, 100));
    }

    @Test
    void aCounterCountsOnTheSegmentWithWires() {
        rig.define(LINE.replace("true}}", "true}, breaks: {measures: broken-wires}}"));
        assertThat(rig.send("breaks", 0, 1, 0, 2).twin().segments())
                .extracting(segment -> segment.strength().broken())
                .containsExactly(0, 2, 0);
    }

    @Test
    void aSecondLoadCellIsHeldAgainstTheStrengthOfItsOwnSegment() {
        rig.define(LINE.replace("true}}", "true}, anchor: {measures: tension, unit: kN, segment: ground}}"));
        rig.say("{type: damage, segment: ground, area-loss: 4 %}").send("anchor", 1, 1, 5700, 5800);
        Alert alert = rig.only("overload");
        assertThat(alert.occurred()).isEqualTo(Rig.at(2));
        assertThat(alert.evidence().get("usage").number()).isCloseTo(5800 / (0.6 * 9600), withinPercentage(1e-7));
    }

    @Test
    void aNewCurveInTheDefinitionTakesThePriorDamageOfACurveStatementWithIt() {
        rig.say("{type: curve, segment: ground, fatigue: {curve: dnv-os-e301-studless, prior-damage: 0.05}}");
        assertDamage(2, 0.05);
        rig.define(LINE.replace("studless}}\nchannels", "studlink}}\nchannels"));
        assertThat(rig.settle().twin().segments().get(2).fatigue().damage()).isZero();
    }
}
