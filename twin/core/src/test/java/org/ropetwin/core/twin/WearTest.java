package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Severity;

/** The table of wear and corrosion in docs/discard.md, on either side of each threshold. */
class WearTest {
    private static final String WIRE = Rig.STAY.replace("38 mm", "40 mm");

    private static String chain(int allowanceMm) {
        return """
                id: chain
                kind: mooring-line
                length: 100 m
                rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 10000 kN}
                fatigue: {curve: dnv-os-e301-studless, corrosion-allowance: %d mm}
                channels: {T: {measures: tension, unit: kN}}
                """.formatted(allowanceMm);
    }

    private static Rig found(String asset, String findings) {
        return new Rig(asset).say("{type: inspection, method: visual, findings: [" + findings + "]}");
    }

    private static Severity severity(Rig rig, String rule) {
        return rig.raised(rule).isEmpty() ? null : rig.only(rule).severity();
    }

    @ParameterizedTest
    @CsvSource({
        "diameter: 39.6 mm, 1, ",
        "diameter: 39.5 mm, 0.97515625, WARNING",
        "diameter: 38 mm, 0.9025, WARNING",
        "diameter: 37.9 mm, 0.89775625, CRITICAL",
        "diameter: 42 mm, 1, ",
        "diameter: 42.1 mm, , WARNING",
        "corrosion: light, 1, ",
        "corrosion: rough, , WARNING",
        "corrosion: pitted, , CRITICAL"
    })
    void onWireRope(String finding, Double atMost, Severity severity) {
        Rig rig = found(WIRE, "{position: 9 m, " + finding + "}");
        assertThat(severity(rig, "unassessed-finding")).isEqualTo(severity);
        assertThat(rig.twin().strength().atMost()).isEqualTo(atMost != null && atMost < 1);
        if (atMost == null) {
            assertThat(rig.twin().strength().ratio()).isNull();
        } else {
            assertThat(rig.twin().strength().ratio()).isCloseTo(atMost, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"diameter: 39 mm", "corrosion: rough", "area-loss: 2 %"})
    void wearThatNothingForetellsGetsNoYesUnlessTheRopeIsReplacedAtOnce(String finding) {
        Rig rig = found(WIRE + "installed: 2016-01-01", "{position: 9 m, " + finding + "}");
        String plan = "{extension: 30, planned: [{type: replacement, time: %s}]}";
        assertThat(ChainRig.criterion(rig, "wear", plan.formatted("2030-01-01")).answer())
                .isEqualTo(Answer.UNKNOWN);
        assertThat(ChainRig.criterion(rig, "wear", plan.formatted("2026-01-01")).answer())
                .isEqualTo(Answer.YES);
    }

    /** 2.5 % in ten years is 5 % in twenty. */
    @Test
    void aLossIsCarriedOnToTheLimitOfARule() {
        String rules = "discard-rules: [{name: own, rules: [{measure: diameter-loss, limit: 5 %}]}]\n";
        String finding = "{position: 9 m, diameter: 39 mm}";
        Rig rig = found(WIRE + rules + "installed: 2016-01-01", finding);
        assertThat(ChainRig.criterion(rig, "wear", "{extension: 5}").margin()).isCloseTo(0.25, within(1e-3));
        assertThat(rig.whatIf("{extension: 30}").extension().answer()).isEqualTo(Answer.NO);
        assertThat(ChainRig.criterion(rig, "wear", "{extension: 30}").reached()).startsWith("2036-01-0");
        assertThat(ChainRig.criterion(found(WIRE + rules, finding), "wear", "{extension: 5}")
                        .answer())
                .isEqualTo(Answer.UNKNOWN);
    }

    /** With 8 mm the limit is where the allowance is used up, and with 2 mm it is 2 % below 118 mm. */
    @ParameterizedTest
    @CsvSource({"8, 112, true", "8, 112.01, false", "2, 115.64, true", "2, 115.65, false"})
    void aChainIsDiscardedAtEitherLimitExactly(int allowanceMm, double diameterMm, boolean discarded) {
        Rig rig = found(chain(allowanceMm).replace("100 mm", "120 mm"), "{diameter: " + diameterMm + " mm}");
        assertThat(severity(rig, "chain-diameter") == Severity.DISCARD).isEqualTo(discarded);
        assertThat(rig.twin().alerts().stream()
                        .anyMatch(alert -> alert.message().contains("no discard")))
                .isEqualTo(allowanceMm == 8 && !discarded);
    }

    /** d²(44 − 0.08 d) is 360,000 at 100 mm. */
    @ParameterizedTest
    @CsvSource({
        "0, diameter: 99 mm, 0.982278, , ",
        "0, diameter: 98.9 mm, 0.980512, , ",
        "8, diameter: 96 mm, 0.929792, , WARNING",
        "8, diameter: 95.9 mm, 0.928061, , WARNING",
        "8, diameter: 92.1 mm, 0.863132, , WARNING",
        "8, diameter: 91.9 mm, 0.859763, , DISCARD",
        "8, area-loss: 15 %, 0.85, WARNING, WARNING",
        "8, area-loss: 16 %, 0.84, CRITICAL, DISCARD",
        "8, 'grip: 192 mm, corrosion-grade: 3.9', 0.929792, , WARNING",
        "8, 'diameter: 96 mm, corrosion-grade: 4', 0.929792, WARNING, WARNING",
        "8, 'diameter: 96 mm, corrosion-grade: 7', 0.929792, CRITICAL, WARNING",
        "0, area-loss: 5 %, 0.95, WARNING, WARNING",
        "0, area-loss: 10 %, 0.9, CRITICAL, DISCARD"
    })
    void onChain(int allowanceMm, String finding, double atMost, Severity ofFinding, Severity ofStrength) {
        Rig rig = found(chain(allowanceMm), "{position: 9 m, " + finding + "}");
        assertThat(rig.twin().strength().ratio()).isCloseTo(atMost, within(1e-5));
        assertThat(severity(rig, "unassessed-finding")).isEqualTo(ofFinding);
        assertThat(severity(rig, "residual-strength")).isEqualTo(ofStrength);
    }

    @Test
    void theWorstOfSeveralFindingsIsTheOneThatIsShown() {
        Rig rig = found(
                WIRE,
                "{position: 5 m, diameter: 39 mm}, {position: 9 m, diameter: 37 mm}, {position: 20 m, corrosion: rough}");
        Alert alert = rig.only("unassessed-finding");
        assertThat(alert.severity()).isEqualTo(Severity.CRITICAL);
        assertThat(alert.evidence().get("positionM").number()).isEqualTo(9);
        assertThat(alert.evidence().get("strengthAtMost").number()).isCloseTo(0.855625, within(1e-9));

        Rig corroded = found(WIRE, "{position: 5 m, corrosion: rough}, {position: 9 m, corrosion: pitted}");
        assertThat(corroded.only("unassessed-finding").message()).contains("at 9 m: pitted");
    }

    @ParameterizedTest
    @CsvSource({
        "diameter: 39.6 mm, false, 0", "diameter: 38.1 mm, true, 0", "diameter: 38 mm, true, 1",
        "corrosion: light, false, 0", "corrosion: rough, true, 0", "corrosion: pitted, false, 1"
    })
    void whatACriterionPassesRaisesNothing(String finding, boolean atMost, int alerts) {
        Rig rig = found(
                WIRE
                        + "discard-rules: [{name: own, rules: [{measure: diameter-loss, limit: 5 %}, {measure: corrosion, limit: 100 %}]}]",
                "{position: 9 m, " + finding + "}");
        assertThat(rig.twin().strength().atMost()).isEqualTo(atMost);
        assertThat(rig.raised("unassessed-finding")).hasSize(alerts);
        assertThat(rig.raised("discard-criterion")).hasSize(alerts);
    }

    @Test
    void anAlertDatesFromTheFirstFindingPastItsLimitAndShowsTheWorst() {
        Rig rig = new Rig(chain(0)).pass(600);
        int[] lostPerCent = {2, 6, 7, 12};
        for (int i : new int[] {3, 0, 2, 1}) {
            rig.say("{type: damage, position: 9 m, time: '" + Rig.at(100 * i) + "', area-loss: " + lostPerCent[i]
                    + " %}");
        }
        Alert alert = rig.only("residual-strength");
        assertThat(List.of(alert.severity(), alert.occurred())).containsExactly(Severity.DISCARD, Rig.at(100));
        assertThat(alert.evidence().get("ratio").number()).isCloseTo(0.88, within(1e-9));
        assertThat(alert.evidence().get("limit").number()).isEqualTo(0.9);
        assertThat(alert.evidence().get("usage").number()).isCloseTo(1.2, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"'position: 50.1 m,', 1", "'position: 90 m,', 2", "'', 1"})
    void lostMetalIsAStateSoTheMostSeenAtOnePlaceStands(String place, int sites) {
        Rig rig = found(WIRE, "{" + place + " area-loss: 2 %}, {position: 50 m, area-loss: 3 %}");
        assertThat(rig.twin().segments().get(0).damage()).hasSize(sites).anyMatch(site -> site.areaLoss() == 0.03);
    }

    @Test
    void diametersAndCorrosionAreDrawnAlongAWireRope() {
        Rig rig = found(
                WIRE,
                "{position: 60 m, diameter: 39.8 mm}, {position: 9 m, diameter: 39 mm, corrosion: rough}, {diameter: 40 mm}");
        Panel panel = rig.twin().panels().stream()
                .filter(each -> each.mechanism().equals("strength"))
                .findFirst()
                .orElseThrow();
        assertThat(panel.drawings().get(0).lines().get(1).x()).containsExactly(9.0, 60.0);
        assertThat(panel.drawings().get(0).marks()).containsExactly(new Panel.Mark(9, "rough"));
        assertThat(panel.notes()).anyMatch(note -> note.contains("lack of a position: 1 finding"));
        assertThat(rig.pass(2 * 86_400)
                        .say("{type: damage, position: 9 m, diameter: 40 mm}")
                        .open())
                .containsExactlyInAnyOrder("unassessed-finding", "implausible-diameter");
    }

    @Test
    void aCrackLeavesNoSureStrength() {
        for (String asset : List.of(WIRE, chain(8))) {
            Rig rig = found(asset, "{position: 9 m, crack: true}");
            assertThat(rig.twin().strength().ratio()).isNull();
            assertThat(rig.twin().strength().notes().get(0)).contains("crack");
            assertThat(rig.say("{type: damage, area-loss: 1 %}")
                            .twin()
                            .strength()
                            .atMost())
                    .isTrue();
        }
    }

    @Test
    void aClosedFindingComesBackWhenCorrosionJoinsIt() {
        Rig rig = found(WIRE, "{position: 9 m, diameter: 39 mm}");
        rig.act("close", rig.only("unassessed-finding")).pass(60);
        assertThat(rig.say("{type: damage, position: 9 m, corrosion: rough}").open())
                .containsExactly("unassessed-finding");
    }
}
