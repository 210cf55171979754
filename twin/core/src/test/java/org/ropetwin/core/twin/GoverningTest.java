package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** Where each limit lies, and which criterion governs a rope that is past none. */
class GoverningTest {
    private static String withPriorDamage(double sum) {
        return Rig.STAY.replace("locked-coil}", "locked-coil, stress-factor: 1, prior-damage: " + sum + "}");
    }

    private static TwinView.Governing governing(Rig rig, String criterion, double usage) {
        TwinView twin = rig.twin();
        assertThat(twin.status()).isEqualTo(Status.OK);
        assertThat(twin.governing().criterion()).isEqualTo(criterion);
        assertThat(twin.governing().usage()).isCloseTo(usage, within(1e-6));
        return twin.governing();
    }

    @ParameterizedTest
    @CsvSource({
        "0.499, OK,",
        "0.5, WARNING, 0.5",
        "0.799, WARNING, 0.5",
        "0.8, CRITICAL, 0.8",
        "0.999, CRITICAL, 0.8",
        "1, DISCARD, 1"
    })
    void aMinerSumMeetsALimitWhenItReachesIt(double sum, Status status, Double limit) {
        Rig rig = new Rig(withPriorDamage(sum)).send("T", 0, 1, 100);
        assertThat(rig.twin().status()).isEqualTo(status);
        assertThat(rig.raised("fatigue").stream()
                        .map(alert -> alert.evidence().get("limit").number()))
                .isEqualTo(limit == null ? List.of() : List.of(limit));
    }

    @ParameterizedTest
    @CsvSource({"630, OK", "630.001, CRITICAL"})
    void tensionMustPassItsLimit(double tensionKn, Status status) {
        assertThat(new Rig(Rig.STAY).send("T", 0, 1, tensionKn).twin().status()).isEqualTo(status);
    }

    @Test
    void theLatestTensionGovernsAgainstFortyFivePerCentOfTheStrength() {
        Rig rig = new Rig(withPriorDamage(0.4)).send("T", 0, 1, 400, 315);
        assertThat(governing(rig, "overload", 0.5).message()).contains("22.5 %", "45 %");
    }

    @Test
    void theMinerSumGovernsAgainstItsDiscardLimit() {
        Rig rig = new Rig(withPriorDamage(0.4) + "limits: {fatigue-discard: 0.8}").send("T", 0, 1, 100);
        assertThat(governing(rig, "fatigue", 0.5).message()).contains("0.4 of 0.8");
    }

    @Test
    void lostStrengthGovernsAgainstATenth() {
        Rig rig = new Rig(Rig.STAY)
                .say("{type: damage, position: 50 m, broken: 2}")
                .send("T", 0, 1, 50);
        TwinView.Governing governing =
                governing(rig, "residual-strength", (1 - rig.twin().strength().ratio()) / 0.1);
        assertThat(governing.positionM()).isEqualTo(50);
        assertThat(governing.message()).contains("of intact");
    }

    @Test
    void aCriterionGovernsByItsShareOfItsLimit() {
        Rig rig = new Rig(Rig.STAY + "discard-rules: [{name: own, rules: [{measure: breaks, within: 1 m, limit: 3}]}]");
        rig.say("{type: damage, position: 50 m, broken: 2}").send("T", 0, 1, 50);
        assertThat(governing(rig, "discard-criterion", 2 / 3.0).positionM()).isEqualTo(50);
    }

    @Test
    void aLimitThatIsPassedGovernsWithItsSegmentPlaceAndUsage() {
        Rig rig = new Rig(Rig.STAY).say("{type: damage, position: 50 m, broken: 12}");
        TwinView twin = rig.twin();
        assertThat(twin.governing())
                .extracting(TwinView.Governing::criterion, TwinView.Governing::segment, TwinView.Governing::positionM)
                .containsExactly("residual-strength", "rope", 50.0);
        assertThat(twin.governing().usage()).isCloseTo((1 - twin.strength().ratio()) / 0.1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1.3, UNKNOWN", "1.5, OK"})
    void aCellThatHasReadNoMoreThanAThousandthOfTheBreakingLoadIsNoGroundForOk(double tensionKn, Status status) {
        assertThat(new Rig(Rig.STAY)
                        .send("T", 0, 1, Rig.steady(4, tensionKn))
                        .twin()
                        .status())
                .isEqualTo(status);
    }
}
