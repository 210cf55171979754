package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.view.LikeDamage;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** Changing one thing leaves the rest as it was, and says what it could not. */
class CorrectionsTest {
    private static final String OWNED = EvidenceTest.CHAIN.replace(
            "8 mm}", "8 mm, stress-factor: 1.2, damage-factor: 8, ignore-below: 5 kN, prior-damage: 0.001}");

    private static Rig loaded(String yaml) {
        return new Rig(yaml).send("T", 0, 1, Rig.cycles(50, 300, 500));
    }

    private static MinerRule.Working working(TwinView twin) {
        return (MinerRule.Working) twin.fatigue().working();
    }

    @Test
    void namingTheSameCurveChangesNothingByAnyRoute() {
        Rig rig = loaded(OWNED);
        TwinView.Fatigue before = rig.twin().fatigue();
        assertThat(rig.whatIf("{fatigue: {curve: dnv-os-e301-studless}}")
                        .after()
                        .fatigue())
                .isEqualTo(before);
        assertThat(rig.say("{type: curve, fatigue: {curve: dnv-os-e301-studless}}")
                        .twin()
                        .fatigue())
                .isEqualTo(before);
        TwinView renewed = rig.pass(1)
                .say("{type: replacement, time: " + Rig.at(101) + ", fatigue: {curve: dnv-os-e301-studless}}")
                .twin();
        assertThat(renewed.fatigue().working()).isEqualTo(before.working());
        assertThat(renewed.fatigue().priorDamage()).isZero();
    }

    @Test
    void whatAStatementNamesChangesAndWhatNoLongerAppliesIsReported() {
        Rig chain = loaded(OWNED).say("{type: curve, fatigue: {damage-factor: 5}}");
        assertThat(working(chain.twin()))
                .extracting(MinerRule.Working::stressFactor, MinerRule.Working::damageFactor)
                .containsExactly(1.2, 5.0);
        chain.say("{type: curve, fatigue: {curve: {base: dnv-os-e301-studless, stress-factor: 1.5}}}");
        assertThat(working(chain.twin()).stressFactor()).isEqualTo(1.5);
        Rig stay = loaded(Rig.STAY.replace("locked-coil}", "locked-coil, mean-stress: load-ratio}"));
        assertThat(working(stay.whatIf("{fatigue: {curve: en-1993-1-11-locked-coil}}")
                                .after())
                        .meanStress())
                .isEqualTo("load-ratio");
        assertThat(stay.attempt("{type: curve, fatigue: {curve: en-1993-1-11-spiral-strand}}")
                        .warnings())
                .containsExactly("mean-stress load-ratio does not apply to this curve, and is left out.");
    }

    @Test
    void priorDamageIsConvertedWhereTheCurvesAreParallel() {
        Rig rig = new Rig(EvidenceTest.CHAIN.replace("8 mm}", "8 mm, prior-damage: 0.09}"));
        double dnvCycles = 6.0e10 / Math.pow(1e6 / (Math.PI * 116 * 116 / 2), 3);
        double apiCycles = 316 / Math.pow(1000 / (0.0211 * 116 * 116 * (44 - 0.08 * 116)), 3);
        assertThat(rig.attempt("{type: curve, fatigue: {curve: api-rp-2sk-studless}}")
                        .warnings())
                .anyMatch(note -> note.contains("Like for like"));
        assertThat(rig.twin().fatigue().factoredDamage())
                .isCloseTo(3 * 0.09 * dnvCycles / apiCycles, withinPercentage(1e-7));
        assertThat(rig.say("{type: curve, fatigue: {curve: dnv-os-e301-studless}}")
                        .twin()
                        .fatigue()
                        .priorDamage())
                .isEqualTo(0.09);
        assertThat(rig.say("{type: curve, fatigue: {curve: api-rp-2sk-studless, prior-damage: 0.02}}")
                        .twin()
                        .fatigue()
                        .priorDamage())
                .isEqualTo(0.02);
    }

    @Test
    void whereTheyAreNotItIsKeptWithANoteAndIsNoGroundForOk() {
        Rig rig = loaded(Rig.STAY.replace("locked-coil}", "locked-coil, prior-damage: 0.02}"));
        assertThat(rig.twin().status()).isEqualTo(Status.OK);
        TwinView twin =
                rig.say("{type: curve, fatigue: {curve: dnv-os-e301-stranded}}").twin();
        assertThat(twin.fatigue().priorDamage()).isEqualTo(0.02);
        assertThat(twin.segments().get(0).assumptions()).anyMatch(note -> note.contains("could be as much as"));
        assertThat(twin.status()).isEqualTo(Status.UNKNOWN);
    }

    @Test
    void theLaterWordOnTheCurveStandsAndAnOverriddenDefinitionIsTold() {
        Rig rig = loaded(EvidenceTest.CHAIN)
                .say("{type: curve, id: api, fatigue: {curve: api-rp-2sk-studless, damage-factor: 10}}");
        assertThat(rig.define(EvidenceTest.CHAIN).warnings())
                .singleElement()
                .asString()
                .contains("'api'", "curve, damage-factor");
        rig.define(EvidenceTest.CHAIN.replace("80 m", "90 m"));
        assertThat(working(rig.settle().twin()).curve()).isEqualTo("api-rp-2sk-studless");
        rig.define(EvidenceTest.CHAIN.replace("e301-studless", "e301-studlink"));
        assertThat(working(rig.settle().twin()))
                .extracting(MinerRule.Working::curve, MinerRule.Working::damageFactor)
                .containsExactly("dnv-os-e301-studlink", 10.0);
        rig.define(EvidenceTest.CHAIN);
        assertThat(working(rig.settle().twin()).curve()).isEqualTo("dnv-os-e301-studless");
        rig.say("{type: replacement, id: new, time: " + Rig.at(50) + ", fatigue: {curve: api-rp-2sk-studless}}");
        assertThat(rig.define(EvidenceTest.CHAIN).warnings())
                .anyMatch(note -> note.contains("replacement 'new' gives the fatigue"));
    }

    @Test
    void aCalibrationThatCancelsAnotherSaysSoAndCanBeCombinedInstead() {
        Rig rig = loaded(Rig.STAY);
        assertThat(rig.attempt("{type: calibration, id: gain, channel: T, gain: 1.05, offset: 1 kN}")
                        .warnings())
                .isEmpty();
        String second = "{type: calibration, id: %s, channel: T, gain: 1.1, offset: 10 kN%s}";
        assertThat(rig.whatIf("{events: [" + second.formatted("a", "") + "]}").warnings())
                .singleElement()
                .asString()
                .contains("'gain'", "combine: true");
        assertThat(rig.say(second.formatted("a", "")).twin().load().peakN()).isCloseTo(560e3, within(1e-6));
        assertThat(rig.twin().notes()).anyMatch(note -> note.contains("cancels"));
        rig.say("{type: retraction, of: a}").say(second.formatted("b", ", combine: true"));
        assertThat(rig.twin().load().peakN()).isCloseTo((500e3 * 1.05 + 1e3) * 1.1 + 10e3, within(1e-6));
        assertThat(rig.attempt(second.formatted("c", ", combine: false")).warnings())
                .isEmpty();
        assertThat(rig.attempt("{type: calibration, channel: breaks, gain: 2}").warnings())
                .isEmpty();
    }

    @Test
    void soDoesOneThatCancelsANewSensorsOwnButNotOneForAnotherTime() {
        Rig rig = loaded(Rig.STAY).say("{type: sensor-replacement, channel: T, gain: 1.02, time: " + Rig.at(50) + "}");
        assertThat(rig.attempt("{type: calibration, channel: T, gain: 1.01}").warnings())
                .isEmpty();
        assertThat(rig.attempt("{type: calibration, channel: T, offset: 1 kN, from: " + Rig.at(60) + "}")
                        .warnings())
                .hasSize(1);
    }

    @Test
    void aReplacementOrARetirementDatedAheadWaitsForItsTime() {
        Rig rig = loaded(Rig.STAY).say("{type: damage, position: 50 m, broken: 12}");
        assertThat(rig.attempt("{type: replacement, time: " + Rig.at(40_000) + "}")
                        .warnings())
                .singleElement()
                .asString()
                .contains(Rig.at(40_000));
        rig.say("{type: retirement, time: " + Rig.at(80_000) + "}").say("{type: curve, fatigue: {damage-factor: 2}}");
        assertThat(rig.twin().status()).isEqualTo(Status.DISCARD);
        assertThat(working(rig.twin()).damageFactor()).isEqualTo(2);
        assertThat(rig.pass(39_899).summary().strengthRatio()).isLessThan(0.9);
        assertThat(rig.pass(1).summary().strengthRatio()).isEqualTo(1);
        assertThat(rig.retired).isFalse();
        rig.restart();
        assertThat(rig.pass(40_000).summary().status()).isEqualTo(Status.RETIRED);
        assertThat(rig.retired).isTrue();
    }

    @Test
    void aRopeThatCannotExistIsUnknownInADefinitionOrAReplacement() {
        Rig rig = loaded(EvidenceTest.STRAND);
        assertThat(rig.define(EvidenceTest.STRAND.replace("150 mm, wires: 385, metal-area: 8250 mm2", "200 mm"))
                        .warnings())
                .first()
                .asString()
                .startsWith("rope.");
        assertThat(rig.settle().twin().status()).isEqualTo(Status.UNKNOWN);
        rig.define(EvidenceTest.STRAND.replace("15345 kN", "50 kN"));
        assertThat(rig.settle().open()).contains("sensor-range");
        assertThat(rig.twin().status()).isEqualTo(Status.UNKNOWN);
        rig.define(EvidenceTest.STRAND);
        assertThat(rig.attempt("{type: replacement, time: " + Rig.at(50)
                                + ", rope: {construction: parallel-strand, diameter: 200 mm, breaking-load: 15345 kN}}")
                        .warnings())
                .first()
                .asString()
                .startsWith("replacement.rope.");
        assertThat(rig.settle().twin().governing().message()).startsWith("replacement.rope.");
    }

    @Test
    void dnvsLeastFactorIsSaidToBeSoUntilTheOwnerChooses() {
        TwinView twin = loaded(EvidenceTest.CHAIN).twin();
        assertThat(twin.segments().get(0).assumptions()).anyMatch(note -> note.contains("rises to 8"));
        assertThat(twin.fatigue().dnvLeastFactor()).isTrue();
        assertThat(loaded(EvidenceTest.CHAIN.replace("8 mm}", "8 mm, damage-factor: 5}"))
                        .summary()
                        .dnvLeastFactorDamage())
                .isNull();
        List<LikeDamage.Line> lines = List.of(
                new LikeDamage.Line("a", List.of("b"), 1), new LikeDamage.Line("b", List.of("c"), 0.81),
                new LikeDamage.Line("c", List.of("b"), 0.6), new LikeDamage.Line("d", List.of("c"), 0.95));
        assertThat(LikeDamage.note(lines)).get().asString().startsWith("a, b each have");
        assertThat(LikeDamage.note(lines.subList(1, 4))).isEmpty();
    }
}
