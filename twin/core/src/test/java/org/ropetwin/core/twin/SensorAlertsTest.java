package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;

/** The alerts on conflicts, clocks and drops, as docs/sensor-checks.md gives them. */
class SensorAlertsTest {
    private static final String CONFLICT = "conflicting-samples";

    /** Its tension limit is 630 kN. */
    private final Rig rig = new Rig(Rig.STAY);

    @ParameterizedTest
    @CsvSource({"630, INFO, OK", "631, CRITICAL, CRITICAL"})
    void aConflictIsCriticalOnlyIfTheValueThatWasNotTakenIsAnOverload(
            double otherKn, Severity severity, Status status) {
        rig.send("T", 0, 1, Rig.steady(10, 560)).send("T", 4, 1, otherKn);
        assertThat(List.of(rig.only(CONFLICT).severity(), rig.only(CONFLICT).occurred()))
                .containsExactly(severity, Rig.at(4));
        assertThat(rig.twin().status()).isEqualTo(status);
    }

    @Test
    void aConflictIsOverAfterTheOffDelayAndOneAfterClosingIsRaisedAgain() {
        rig.send("T", 0, 1, Rig.steady(10, 560)).send("T", 9, 1, 570);
        assertThat(rig.send("T", 10, 1, Rig.steady(590, 560)).only(CONFLICT).active())
                .isTrue();
        assertThat(rig.send("T", 600, 1, Rig.steady(20, 560)).only(CONFLICT).active())
                .isFalse();
        rig.act("close", rig.only(CONFLICT))
                .send("T", 620, 1, Rig.steady(4000, 560))
                .send("T", 4600, 1, 570);
        assertThat(rig.raised(CONFLICT)).extracting(Alert::occurred).containsExactly(Rig.at(9), Rig.at(4600));
    }

    @Test
    void aClockAlertIsOverOnceTheClockHasBeenRightForTheOffDelay() {
        rig.send("T", 0, 1, Rig.steady(10, 560)).push("T", 7200, 1, 560).send("T", 10, 1, Rig.steady(10, 560));
        assertThat(rig.send("T", 20, 1, Rig.steady(500, 560))
                        .only("sensor-clock")
                        .active())
                .isTrue();
        assertThat(rig.send("T", 520, 1, Rig.steady(200, 560))
                        .only("sensor-clock")
                        .active())
                .isFalse();
    }

    @Test
    void aSilenceIsAnAlertUntilTheAssetIsRetired() {
        rig.send("T", 0, 1, Rig.steady(10, 560));
        assertThat(rig.pass(590).open()).isEmpty();
        assertThat(rig.pass(20).only("sensor-silent").active()).isTrue();
        assertThat(rig.say("{type: retirement}").only("sensor-silent").active()).isFalse();
    }

    @Test
    void aDropShowsAfterItsAlertIsClosedUntilTheTensionIsBack() {
        rig.watched().send("T", 0, 1, Rig.steady(900, 560)).send("T", 900, 1, Rig.steady(300, 200));
        rig.act("close", rig.only("possible-sensor-fault"));
        assertThat(rig.twin().status()).isEqualTo(Status.WARNING);
        assertThat(rig.twin("to", Rig.at(800)).status()).isEqualTo(Status.OK);
        assertThat(rig.send("T", 1200, 1, Rig.steady(300, 560)).twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void aDropOfAFormerRopeDoesNotCondemnTheNewOne() {
        rig.watched().send("T", 0, 1, Rig.steady(900, 560)).send("T", 900, 1, Rig.steady(300, 200));
        rig.say("{type: replacement, time: '" + Rig.at(1200) + "'}").send("T", 1200, 1, Rig.steady(300, 200));
        assertThat(rig.open()).containsExactly("possible-sensor-fault");
        assertThat(rig.twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void aSilenceThatWasClosedDoesNotHideTheNext() {
        rig.send("T", 0, 1, Rig.steady(10, 560)).pass(700).act("close", rig.only("sensor-silent"));
        assertThat(rig.pass(60).open()).isEmpty();
        assertThat(rig.send("T", 800, 1, Rig.steady(10, 560)).pass(700).open()).containsExactly("sensor-silent");
    }

    @Test
    void aSilentThermometerMattersOnlyIfAGaugeIsCorrectedByIt() {
        String gauge =
                "T: {measures: strain, unit: microstrain, tension-at-zero: 400 kN%s}\n  air: {measures: temperature, unit: degC}";
        String corrected = ", temperature-channel: air, reference-temperature: 10 degC";
        for (String keys : List.of("", corrected)) {
            Rig stay = new Rig(Rig.STAY.replaceFirst("T: .*", gauge.formatted(keys)));
            stay.send("air", 0, 1, 10).send("T", 0, 1, Rig.steady(700, 100));
            assertThat(stay.twin().unknowns()).hasSize(keys.isEmpty() ? 0 : 1);
        }
    }
}
