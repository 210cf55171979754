package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;

/** The rules on a conductor's aluminium, as docs/conductors.md gives them. */
class ConductorAlertsTest {
    private static final String SPAN = """
            id: span
            kind: conductor
            length: 300 m
            conductor: {type: drake, steel-area: 65.4 mm2}
            channels: {T: {measures: tension, unit: kN}, heat: {measures: temperature, unit: degC}}
            """;
    private static final double KNEE = knee(20);
    private static final double EACH_MINUTE = 1 / 60.0;

    private final Rig rig = new Rig(SPAN);

    /** The aluminium goes slack once it has grown by as much as the steel alone would stretch. */
    private static double knee(double tensionKn) {
        return 20 + (tensionKn * 1e3 / (190e9 * 65.4e-6) - 0.0005) / (23e-6 - 11.5e-6);
    }

    private static Rig hold(Rig rig, int fromMinute, int minutes, double tensionKn, double temperatureC) {
        for (int minute = fromMinute; minute < fromMinute + minutes; minute++) {
            rig.send("T", 60 * minute, 1, tensionKn + 1e-6 * (minute % 2)).send("heat", 60 * minute, 1, temperatureC);
        }
        return rig;
    }

    @Test
    void slackIsAWarningPastTheKneeAndShowsWhileItLasts() {
        assertThat(hold(rig, 0, 2, 20, KNEE - 0.5).twin().status()).isEqualTo(Status.OK);
        Alert alert = hold(rig, 2, 1, 20, KNEE + 0.5).only("aluminium-slack");
        assertThat(List.of(alert.severity(), alert.occurred())).containsExactly(Severity.WARNING, Rig.at(120));
        assertThat(alert.evidence().get("kneeTemperatureC").number()).isCloseTo(KNEE, within(0.01));
        assertThat(rig.act("close", alert).twin().status()).isEqualTo(Status.WARNING);
        assertThat(hold(rig, 3, 1, 20, 60).twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void birdcageRiskIsCriticalAndIsJudgedOnlyAgainstALimitThatIsGiven() {
        assertThat(hold(rig, 0, 2, 20, KNEE + 60).open()).containsExactly("aluminium-slack");
        rig.define(SPAN.replace("mm2}", "mm2, lift-limit: 0.01 mm}"));
        assertThat(rig.settle().only("birdcage-risk").severity()).isEqualTo(Severity.CRITICAL);
    }

    @Test
    void aFallInTensionAloneMakesItSlackEvenAnHourAfterTheLastTemperature() {
        hold(rig, 0, 1, 25, KNEE + 5).send("T", 2 * 3600, EACH_MINUTE, 25, 20);
        assertThat(rig.only("aluminium-slack").occurred()).isEqualTo(Rig.at(2 * 3600 + 60));
    }

    @Test
    void aTemperatureOverSixHoursOldRaisesNothingAndLeavesTheSpanUnknown() {
        hold(rig, 0, 1, 25, KNEE + 5).send("T", 7 * 3600, EACH_MINUTE, 25, 20);
        assertThat(rig.raised("aluminium-slack")).isEmpty();
        assertThat(rig.twin().unknowns()).anyMatch(doubt -> doubt.contains("heat"));
    }

    @Test
    void theEvidenceIsOfTheMomentFurthestPastTheKnee() {
        hold(rig, 0, 1, 20, KNEE + 5);
        hold(rig, 1, 1, 15, KNEE);
        hold(rig, 2, 1, 20, KNEE);
        hold(rig, 3, 1, 20, KNEE + 10);
        assertThat(rig.only("aluminium-slack")
                        .evidence()
                        .get("kneeTemperatureC")
                        .number())
                .isCloseTo(knee(15), within(0.01));
    }

    @Test
    void anExcursionLastsWithinTheDeadbandAndTheNextHasAnAlertOfItsOwn() {
        hold(rig, 0, 1, 20, KNEE + 1);
        assertThat(hold(rig, 1, 15, 20, 0.97 * KNEE).only("aluminium-slack").active())
                .isTrue();
        assertThat(hold(rig, 16, 15, 20, 0.93 * KNEE).only("aluminium-slack").active())
                .isFalse();
        assertThat(hold(rig, 31, 1, 20, KNEE + 1).raised("aluminium-slack"))
                .extracting(Alert::occurred)
                .containsExactly(Rig.at(0), Rig.at(31 * 60));
    }

    @Test
    void slackMustLastForTheOnDelay() {
        Rig delayed = new Rig(SPAN + "limits: {on-delay: 5 min}");
        assertThat(hold(delayed, 0, 4, 20, KNEE + 1).raised("aluminium-slack")).isEmpty();
        assertThat(hold(delayed, 4, 3, 20, KNEE + 1).raised("aluminium-slack")).hasSize(1);
    }

    @Test
    void temperaturesThatAreBackFilledMeetTheTensionOfTheirTime() {
        rig.send("T", 0, EACH_MINUTE, Rig.steady(200, 20)).send("heat", 199 * 60, 1, 60);
        rig.send("heat", 70 * 60, EACH_MINUTE, 60, KNEE + 5, 60);
        Alert alert = rig.only("aluminium-slack");
        assertThat(List.of(alert.occurred(), alert.late(), alert.active()))
                .containsExactly(Rig.at(71 * 60), true, false);
    }

    @Test
    void aThermometersOffsetIsADifferenceAndOutlastsANewLoadCell() {
        hold(rig, 0, 1, 20, 60).say("{type: calibration, channel: heat, offset: 2 K}");
        rig.say("{type: sensor-replacement, channel: T, time: '" + Rig.at(30) + "'}");
        assertThat(hold(rig, 1, 1, 20, KNEE - 1)
                        .only("aluminium-slack")
                        .evidence()
                        .get("temperatureC")
                        .number())
                .isCloseTo(KNEE + 1, within(1e-6));
    }
}
