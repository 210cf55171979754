package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;

/** The rules on a socket's stress and slip, as docs/sockets.md gives them. */
class SocketAlertsTest {
    private static final String ROPE =
            "{construction: locked-coil, diameter: 155 mm, metal-area: 16202 mm2, breaking-load: 24000 kN}";
    private static final String SOCKET =
            "{bearing: front-bearing, cone-diameter: 290 mm, cone-length: 500 mm, wall: 76.85 mm, allowable-stress: 150 MPa}";
    private static final String STAY = """
            id: stay
            kind: stay-cable
            length: 100 m
            rope: %s
            fatigue: {curve: pren-1993-1-11-locked-coil}
            sockets: {a: %s}
            channels:
              T: {measures: tension, unit: kN}
              slip: {measures: socket-slip, unit: mm}
            """.formatted(ROPE, SOCKET);

    /** The paper's socket has 186.9 MPa at 10,168 kN, and stress goes with the load. */
    private static final double ALLOWED_KN = 10_168 * 150 / 186.9;

    private static final double DAY = 86_400;

    private final Rig rig = new Rig(STAY);

    @Test
    void stressIsCriticalPastTheAllowableLoadAndShowsWhileItLasts() {
        rig.send("slip", 0, 1, 0).send("T", 0, 1, 0.98 * ALLOWED_KN, 0.99 * ALLOWED_KN);
        assertThat(rig.twin().status()).isEqualTo(Status.OK);

        Alert alert = rig.send("T", 2, 1, 1.01 * ALLOWED_KN).only("socket-stress");
        assertThat(List.of(alert.severity(), alert.subject(), alert.occurred()))
                .containsExactly(Severity.CRITICAL, "socket a", Rig.at(2));
        assertThat(alert.evidence().get("equivalentStressPa").number()).isCloseTo(1.01 * 150e6, withinPercentage(0.05));
        assertThat(alert.evidence().get("usage").number()).isCloseTo(1.01, withinPercentage(0.05));

        assertThat(rig.act("close", alert).twin().status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.send("T", 3, 1, 0.9 * ALLOWED_KN).twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void aWeakerSocketInACorrectedDefinitionFindsAnOldPeak() {
        rig.send("T", 0, 1, 7000, 7500, 7000);
        rig.define(STAY.replace("150 MPa", "135 MPa"));
        assertThat(rig.settle().only("socket-stress").occurred()).isEqualTo(Rig.at(1));
    }

    @Test
    void slipIsCriticalPastSevenMillimetresAndComesBackWhenWorse() {
        rig.send("T", 0, 1, 5000).send("slip", 0, 1, 6.9, 7.0);
        assertThat(rig.twin().status()).isEqualTo(Status.OK);

        Alert alert = rig.send("slip", 2, 1, 7.1, 7.2).only("socket-slip");
        assertThat(List.of(alert.severity(), alert.occurred(), alert.active()))
                .containsExactly(Severity.CRITICAL, Rig.at(2), true);
        assertThat(alert.evidence().get("usage").number()).isCloseTo(7.2 / 7, within(1e-9));

        rig.act("close", alert).send("slip", 4, 1, 7.3, 7.6);
        assertThat(rig.open()).isEmpty();
        assertThat(rig.twin().status()).isEqualTo(Status.CRITICAL);
        rig.send("slip", 6, 1, 7.65, 7.75, 7.8);
        assertThat(rig.raised("socket-slip")).extracting(Alert::occurred).containsExactly(Rig.at(2), Rig.at(7));
    }

    @Test
    void growthIsAWarningPastOneMillimetreAndComesBackAtTheNext() {
        rig.send("T", 0, 1, 5000).send("slip", 0, 1, 2.5, 2, 2.98);
        assertThat(rig.twin().status()).isEqualTo(Status.OK);

        Alert alert = rig.send("slip", 3, 1, 3.1, 3.5).only("socket-slip-growth");
        assertThat(List.of(alert.severity(), alert.occurred())).containsExactly(Severity.WARNING, Rig.at(3));
        assertThat(alert.evidence().get("growthM").number()).isCloseTo(0.0015, within(1e-9));
        assertThat(alert.evidence().get("usage").number()).isCloseTo(1.5, within(1e-9));

        rig.act("close", alert).send("slip", 5, 1, 3.9);
        assertThat(rig.open()).isEmpty();
        assertThat(rig.twin().status()).isEqualTo(Status.WARNING);
        assertThat(rig.send("slip", 6, 1, 4.1).open()).containsExactly("socket-slip-growth");
    }

    @ParameterizedTest
    @CsvSource({"29, 1", "30.02, 1", "30.05, 0"})
    void growthCountsWithinThirtyDaysWhicheverReadingComesFirst(double daysApart, int alerts) {
        rig.send("slip", 0, 1, 2).send("slip", daysApart * DAY, 1, 3.2);
        assertThat(rig.raised("socket-slip-growth")).hasSize(alerts);
        Rig backFilled = new Rig(STAY).send("slip", daysApart * DAY, 1, 3.2).send("slip", 0, 1, 2);
        assertThat(backFilled.raised("socket-slip-growth")).hasSize(alerts);
    }

    @Test
    void aTighterGrowthLimitFindsWhatTheOldOnePassed() {
        rig.send("slip", 0, 1, 2, 2.8);
        rig.define(STAY.replace("150 MPa", "150 MPa, slip-growth-limit: 0.5 mm"));
        assertThat(rig.settle().only("socket-slip-growth").occurred()).isEqualTo(Rig.at(1));
    }

    @Test
    void growthWithinTheDeadbandIsTheSameExcursion() {
        rig.send("slip", 0, 1 / 60.0, 2, 3.1).send("slip", 120, 1 / 60.0, Rig.steady(20, 2.97));
        assertThat(rig.only("socket-slip-growth").active()).isTrue();
        rig.send("slip", 1320, 1 / 60.0, Rig.steady(20, 2.9));
        assertThat(rig.only("socket-slip-growth").active()).isFalse();
    }

    @Test
    void growthMustLastForTheOnDelay() {
        Rig delayed = new Rig(STAY + "limits: {on-delay: 5 min}").send("slip", 0, 1 / 60.0, 2, 3.1, 3.1, 3.1);
        assertThat(delayed.raised("socket-slip-growth")).isEmpty();
        assertThat(delayed.send("slip", 240, 1 / 60.0, 3.1, 3.1, 3.1, 3.1).raised("socket-slip-growth"))
                .hasSize(1);
    }

    @Test
    void aSecondGaugeIsJudgedByItselfAndNamed() {
        Rig two = new Rig(STAY + "  spare: {measures: socket-slip, unit: mm}");
        two.send("slip", 0, 1, 1).send("spare", 0, 1, 8);
        assertThat(two.only("socket-slip").subject()).isEqualTo("socket a (spare)");
    }

    @ParameterizedTest
    @CsvSource({"a, top, OK", "a, bottom, CRITICAL", "b, top, CRITICAL", "b, bottom, OK"})
    void slipEndsWithTheSegmentThatTheSocketIsOn(String end, String replaced, Status status) {
        Rig line = new Rig("""
                id: line
                kind: stay-cable
                segments:
                  - {name: top, length: 50 m, rope: %1$s, fatigue: {curve: pren-1993-1-11-locked-coil}}
                  - {name: bottom, length: 50 m, rope: %1$s, fatigue: {curve: pren-1993-1-11-locked-coil}}
                sockets: {%2$s: %3$s}
                channels: {T: {measures: tension, unit: kN}, slip: {measures: socket-slip, unit: mm}}
                """.formatted(ROPE, end, SOCKET));
        line.send("T", 0, 1, 5000, 5001).send("slip", 0, 1, 8, 8);
        line.say("{type: replacement, segment: " + replaced + ", time: '" + Rig.at(2) + "'}");
        line.send("T", 3, 1, 5000, 5001).send("slip", 3, 1, 0, 0);
        assertThat(line.twin().status()).isEqualTo(status);
    }
}
