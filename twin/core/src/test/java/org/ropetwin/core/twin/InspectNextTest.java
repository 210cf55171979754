package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.ropetwin.core.twin.Moorings.DAY;
import static org.ropetwin.core.twin.Moorings.chain;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.InspectionDue.Ground;
import org.ropetwin.core.view.InspectionDue.Priority;
import org.ropetwin.core.view.InspectionDue.Technique;
import org.ropetwin.core.view.InspectionList;
import org.ropetwin.core.view.Status;

/** The clock starts on 1 January 2026. */
class InspectNextTest {
    private static final String SEEN = "{type: inspection, method: visual, findings: []}";

    private static List<InspectionDue> needs(Rig rig, Ground ground) {
        return rig.twin().inspectNext().stream()
                .filter(need -> need.ground() == ground)
                .toList();
    }

    private static InspectionDue only(Rig rig, Ground ground) {
        assertThat(needs(rig, ground)).hasSize(1);
        return needs(rig, ground).get(0);
    }

    private static InspectionDue measurement(Rig rig) {
        List<InspectionDue> all = rig.twin().inspectNext().stream()
                .filter(need -> need.method() == Technique.DIAMETER)
                .toList();
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    /** Measured for ten days, and sound. */
    private static Rig stay(String id, String more) {
        return new Rig(Rig.SLOW_STAY.replace("id: stay", "id: " + id) + more)
                .send("T", 0, 1 / 3600.0, Rig.cycles(120, 300, 320));
    }

    private static Rig worn(double millimetres) {
        Rig rig = new Rig(ChainRig.ASSET).say("{type: design, damage-per-year: 0.001}");
        ChainRig.found(rig, 6, "zone: splash, position: 3 m, diameter: " + (120 + millimetres) / 2 + " mm");
        return ChainRig.found(rig, 12, "zone: splash, position: 3 m, diameter: " + millimetres + " mm");
    }

    @Test
    void findingsComeFirstAndARopeThatCannotBeJudgedComesBeforeSoundOnes() {
        String old = "installed: 2019-01-01\n";
        List<InspectionDue> entries = InspectionList.of(
                        Stream.of(
                                        stay("a-sound", old).say(SEEN),
                                        stay("b-routine", old)
                                                .say(SEEN.replace("findings", "time: 2020-03-01, findings")),
                                        new Rig(Moorings.CHAIN.replace("id: line", "id: c-no-sensor")),
                                        stay("d-rusty", old).say("{type: damage, corrosion: rough, position: 9 m}"),
                                        stay("e-cracked", old)
                                                .say(SEEN.replace("[]", "[{crack: true, position: 1 m}]")),
                                        stay("f-retired", old)
                                                .say("{type: retirement}")
                                                .pass(1))
                                .map(Rig::twin)
                                .toList(),
                        List.of())
                .entries();
        Set<String> listed = new HashSet<>();
        assertThat(entries.stream().filter(need -> listed.add(need.asset())))
                .extracting(InspectionDue::asset, InspectionDue::priority)
                .containsExactly(
                        tuple("e-cracked", Priority.URGENT),
                        tuple("d-rusty", Priority.DUE),
                        tuple("c-no-sensor", Priority.UNKNOWN),
                        tuple("b-routine", Priority.ROUTINE),
                        tuple("a-sound", Priority.LATER));
    }

    @Test
    void aTwinThatGivesNoAnswerStaysOnTheListWithItsLastStatus() {
        Rig cracked = chain(0.001, "").say(SEEN.replace("[]", "[{crack: true}]"));
        assertThat(InspectionList.of(List.of(), List.of(cracked.summary())).entries())
                .extracting(InspectionDue::priority, InspectionDue::ground)
                .containsExactly(tuple(Priority.URGENT, Ground.NOT_KNOWN));
    }

    @Test
    void aRopeWithOffLineDataOnlyIsLookedAtTwiceAsOften() {
        Rig rig = chain(0.001, "").say(SEEN);
        assertThat(only(rig, Ground.NOT_KNOWN).due()).startsWith("2028-07-0");
        assertThat(only(rig, Ground.NOT_KNOWN).reason()).contains("not measured", "last inspected on 2026-01-01");
    }

    @Test
    void aDateThatHasPassedStaysPut() {
        Rig rig = Moorings.measuredChain(0.2, "reliability: {load-cov: 0.1, target: 1e-3}");
        InspectionDue first = only(rig, Ground.PROBABILITY);
        assertThat(first.overdue()).isTrue();
        assertThat(first.method()).isEqualTo(Technique.CRACK_TEST);
        assertThat(only(rig.pass(30 * DAY), Ground.PROBABILITY).due()).isEqualTo(first.due());
    }

    @Test
    void theProbabilityPointsAtTheSegmentLikeliestToFail() {
        Rig rig = Moorings.threeParts(0.001, "").say("{type: design, segment: top, damage-per-year: 0.01}");
        assertThat(only(rig, Ground.PROBABILITY).place()).isEqualTo("top");
        assertThat(only(rig, Ground.PROBABILITY).due())
                .isEqualTo(rig.twin().reliability().due());
    }

    @Test
    void segmentsThatWereInspectedApartAreNamed() {
        Rig rig = Moorings.threeParts(0.001, "").say(SEEN.replace("findings", "segment: top, findings"));
        assertThat(needs(rig, Ground.INTERVAL))
                .anyMatch(need -> need.reason().startsWith("The whole length of top was last inspected"));
        assertThat(only(rig, Ground.NOT_KNOWN).reason())
                .contains("No inspection of the whole length of wire is recorded");
    }

    @Test
    void secondsOfDataPutNothingOnTheListAsDue() {
        Rig rig = new Rig(Rig.STAY).send("T", 0, 10, Rig.cycles(25, 300, 400));
        assertThat(rig.twin().inspectNext()).extracting(InspectionDue::ground).containsExactly(Ground.NOT_KNOWN);
    }

    @Test
    void aChainThatWearsSlowlyIsMeasuredAsARoutine() {
        InspectionDue next = measurement(worn(119));
        assertThat(next.ground()).isEqualTo(Ground.INTERVAL);
        assertThat(next.place()).contains("splash", "3 m");
        assertThat(next.due()).startsWith("2031-01-0");
        assertThat(measurement(chain(0.001, "")).reason()).contains("never been measured");
    }

    @Test
    void oneThatWearsFastIsMeasuredBeforeHalfWayToItsLimit() {
        // A third of a millimetre a year takes twelve more years to 112 mm, and its range allows for less.
        InspectionDue next = measurement(worn(116));
        assertThat(next.ground()).isEqualTo(Ground.DIAMETER);
        assertThat(next.due()).isLessThan("2031-01-01");
    }

    @Test
    void aThinLinksAlertsAreOneEntryThatAsksForADiameter() {
        InspectionDue next = measurement(worn(114));
        assertThat(next.priority()).isEqualTo(Priority.DUE);
        assertThat(next.place()).isEqualTo("splash, at 3 m");
        assertThat(next.reason()).contains("114 mm", "of intact");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            broken: 1         |                                                   | DUE
            area-loss: 2 %    |                                                   | LATER
            corrosion: rough  |                                                   | DUE
            diameter: 37.5 mm |                                                   | DUE
            diameter: 36 mm   |                                                   | URGENT
            diameter: 36 mm   | {set: iso-4309, lay: ordinary, core: steel}       | LATER
            diameter: 34 mm   | {set: iso-4309, lay: ordinary, core: steel}       | URGENT
            """)
    void whatIsFoundOnAWireRopeIsListedAtItsPlace(String finding, String rules, Priority priority) {
        Rig rig = stay("stay", "installed: 2026-01-01\n" + (rules == null ? "" : "discard-rules: [" + rules + "]"))
                .say(SEEN.replace("[]", "[{position: 30 m, " + finding + "}]"));
        InspectionDue first = rig.twin().inspectNext().get(0);
        assertThat(first.ground()).isEqualTo(Ground.DAMAGE);
        assertThat(first.positionM()).isEqualTo(30);
        assertThat(first.priority()).isEqualTo(priority);
    }

    @Test
    void aSampleOfLinksDoesNotPutOffALookThatFatigueCallsFor() {
        Rig rig = chain(0.01, "");
        String due = only(rig, Ground.BUDGET).due();
        String tested = "{type: inspection, method: crack-test, findings: []}";
        assertThat(only(rig.say(tested.replace("findings", "links: 5, findings")), Ground.BUDGET)
                        .due())
                .isEqualTo(due);
        assertThat(only(rig.say(tested), Ground.BUDGET).due()).startsWith("2027-01-0");
    }

    @Test
    void closingAnAlertDoesNotTakeACrackOffTheList() {
        Rig rig = chain(0.001, "").say(SEEN.replace("[]", "[{crack: true, position: 7 m}]"));
        rig.act("close", rig.only("crack"));
        assertThat(only(rig, Ground.CRACK).priority()).isEqualTo(Priority.URGENT);
        assertThat(needs(
                        rig.pass(DAY)
                                .say("{type: replacement, time: 2026-01-02}")
                                .pass(DAY),
                        Ground.CRACK))
                .isEmpty();
    }

    @Test
    void theOwnersIntervalRaisesAnAlertUntilEveryPartHasBeenSeen() {
        Rig rig = stay("stay", "installed: 2023-06-01\nreliability: {interval: 2 years}");
        assertThat(rig.only("inspection-overdue").message()).contains("due on 2025-06-01");
        assertThat(rig.say(SEEN.replace("findings", "end: 60 m, findings"))
                        .twin()
                        .status())
                .isEqualTo(Status.WARNING);
        rig.pass(DAY).say(SEEN.replace("findings", "start: 60 m, findings"));
        assertThat(rig.open()).doesNotContain("inspection-overdue");
        assertThat(only(rig, Ground.INTERVAL).due()).isEqualTo("2028-01-11");
    }
}
