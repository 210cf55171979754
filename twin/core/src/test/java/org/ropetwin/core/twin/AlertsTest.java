package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Solve;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Alert.State;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;

class AlertsTest {
    /** 45 % of the breaking load, in kN. */
    private static final double LIMIT = 630;

    private final Rig rig = new Rig(Rig.STAY);

    private void act(String type, Alert alert, String more) {
        rig.say("{type: " + type + ", alert: " + alert.id() + ", " + more + "}");
    }

    @Test
    void aSignalHoveringAtALimitForADayGivesOneAlert() {
        Random random = new Random(1);
        for (int minute = 0; minute < 1440; minute++) {
            rig.send(
                    "T",
                    60.0 * minute,
                    0.1,
                    random.doubles(6, LIMIT - 12, LIMIT + 2).toArray());
            if (minute == 700) {
                act("acknowledge", rig.only("overload"), "comment: watching");
                rig.restart();
            }
        }
        assertThat(rig.only("overload").severity()).isEqualTo(Severity.CRITICAL);
        assertThat(rig.announcements("overload")).isEqualTo(1);
    }

    @Test
    void anOverloadReturnsEndsOnceAcknowledgedAndCanComeAgain() {
        rig.send("T", 0, 1, 600, 640, 600).send("T", 3, 1, Rig.steady(700, 500));
        assertThat(rig.only("overload").state()).isEqualTo(State.RETURNED_UNACKNOWLEDGED);
        act("acknowledge", rig.only("overload"), "comment: a lorry");
        assertThat(rig.send("T", 703, 1, Rig.steady(10, 500)).only("overload").state())
                .isEqualTo(State.CLOSED);
        assertThat(rig.send("T", 713, 1, 600, 635).raised("overload")).hasSize(2);
    }

    @Test
    void anOldPeakIsListedButWakesNobodyAndDoesNotHideANewOne() {
        rig.send("T", 1e6, 1, Rig.steady(10, 500)).send("T", 0, 1, 500, 700, 500);
        assertThat(rig.only("overload").late()).isTrue();
        assertThat(rig.announcements("overload")).isZero();
        rig.send("T", 1e6 + 10, 1, 600, 650);
        assertThat(rig.announcements("overload")).isEqualTo(1);
    }

    @Test
    void aDiscardFoundInOldDataIsAnnouncedAndMarkedLate() {
        rig.send("T", 1e7, 1, Rig.steady(10, 300)).send("T", 0, 1, Rig.cycles(7000, 100, 600));
        assertThat(rig.only("fatigue"))
                .extracting(Alert::severity, Alert::late)
                .containsExactly(Severity.DISCARD, true);
        assertThat(rig.announcements("fatigue")).isEqualTo(1);
    }

    @Test
    void fatigueEscalatesAtHalfFourFifthsAndOne() {
        int life = (int) Math.ceil(1 / Rig.damage(1.35 * 500));
        int sent = 0;
        List<Severity> seen = new ArrayList<>();
        for (double share : new double[] {0.499, 0.501, 0.799, 0.801, 0.999, 1.001}) {
            int more = (int) (share * life) - sent;
            rig.send("T", 2.0 * sent, 1, Rig.cycles(more, 100, 600));
            sent += more;
            seen.add(
                    rig.raised("fatigue").isEmpty() ? null : rig.only("fatigue").severity());
        }
        assertThat(seen)
                .containsExactly(
                        null,
                        Severity.WARNING,
                        Severity.WARNING,
                        Severity.CRITICAL,
                        Severity.CRITICAL,
                        Severity.DISCARD);
    }

    @Test
    void strengthIsPendingUntilTheSolveForTheLatestDamageIsIn() {
        rig.define(Rig.STAY + "limits: {break-rate: []}");
        rig.attempt("{type: damage, position: 50 m, broken: 1}");
        rig.attempt("{type: damage, position: 50 m, broken: 11}");
        rig.apply(rig.solves.get(0).run());
        assertThat(rig.twin().strength())
                .extracting(TwinView.StrengthLeft::state, TwinView.StrengthLeft::ratio)
                .containsExactly(StrengthState.PENDING, null);
        assertThat(rig.twin().status()).isEqualTo(Status.UNKNOWN);
        rig.solves.clear();
        rig.restart();
        assertThat(rig.settle().twin().strength().ratio()).isLessThanOrEqualTo(0.88);
        assertThat(rig.only("residual-strength").severity()).isEqualTo(Severity.DISCARD);
    }

    @Test
    void aFailedSolveIsAnAlertAndNeverANumber() {
        rig.attempt("{type: damage, broken: 3}");
        Solve solve = rig.solves.remove(0);
        rig.apply(new Event.Solved(solve.segment(), solve.version(), null, "did not converge"));
        assertThat(rig.settle().twin().strength().ratio()).isNull();
        assertThat(rig.only("strength-unknown").message()).contains("did not converge");
    }

    @Test
    void aDiscardStaysUntilClosedShowsAfterwardsAndComesBackWhenWorse() {
        rig.send("T", 0, 1, Rig.steady(5, 300)).say("{type: damage, id: a, position: 50 m, broken: 12}");
        String open = Times.text(rig.now);
        act("acknowledge", rig.pass(1).only("residual-strength"), "comment: seen");
        act("shelve", rig.only("residual-strength"), "until: " + Times.text(rig.now + 60 * Times.SECOND));
        rig.restart();
        assertThat(rig.pass(59).only("residual-strength").state()).isEqualTo(State.SHELVED);
        assertThat(rig.pass(1).only("residual-strength").state()).isEqualTo(State.UNACKNOWLEDGED);
        assertThat(rig.attempt("{type: close, alert: "
                                + rig.only("residual-strength").id() + "}")
                        .problem())
                .contains("decision");
        act("close", rig.only("residual-strength"), "decision: replace in May");
        assertThat(rig.pass(20).only("residual-strength").audit())
                .extracting(step -> step.by() + " " + step.action())
                .containsExactly(
                        "ropetwin raised", "ann acknowledged", "ann shelved", "ropetwin unshelved", "ann closed");
        assertThat(rig.twin().status()).isEqualTo(Status.DISCARD);
        assertThat(rig.twin().alerts()).extracting(Alert::rule).doesNotContain("residual-strength");
        assertThat(rig.twin("asOf", open).alerts().get(0))
                .extracting(Alert::rule, Alert::state)
                .containsExactly("residual-strength", State.UNACKNOWLEDGED);
        assertThat(rig.say("{type: damage, position: 50 m, broken: 1}").raised("residual-strength"))
                .hasSize(2);
    }

    @Test
    void aDiscardWhoseCauseIsRetractedStillWaitsForAPerson() {
        rig.say("{type: damage, id: a, broken: 12}");
        act("acknowledge", rig.only("residual-strength"), "comment: checking");
        rig.say("{type: retraction, of: a}");
        assertThat(rig.only("residual-strength"))
                .extracting(Alert::state, Alert::active)
                .containsExactly(State.ACKNOWLEDGED, false);
        assertThat(rig.twin().strength().ratio()).isEqualTo(1);
    }

    @Test
    void theTensionLimitFallsWithTheStrengthButNotForPeaksBeforeTheDamage() {
        rig.send("T", 0, 1, 400, 600, 400, 400).say("{type: damage, position: 50 m, broken: 12}");
        assertThat(rig.raised("overload")).isEmpty();
        assertThat(rig.send("T", 4, 1, 600).raised("overload")).hasSize(1);
    }

    @Test
    void aDropoutIsKeptOutAndASnapLoadIsCounted() {
        rig.send("T", 0, 1, 400, 401, 400, 0, 0, 0, 400, 401, 400, 600, 400);
        TwinView.Fatigue fatigue = rig.twin().fatigue();
        assertThat(fatigue.damage()).isCloseTo(Rig.damage(200), withinPercentage(1e-6));
        assertThat(fatigue.unfilteredDamage())
                .isCloseTo(Rig.astm(List.of(400.0, 401.0, 0.0, 401.0, 400.0, 600.0, 400.0))[1], withinPercentage(1e-6));
        assertThat(rig.twin().alerts()).extracting(Alert::rule).containsExactly("sensor-dropout", "snap-load");
    }

    @Test
    void aRopeThatGoesSlackOverSeveralSamplesIsNoDropout() {
        assertThat(rig.send("T", 0, 1, 400, 380, 300, 180, 60, 0, 0, 100, 400)
                        .twin()
                        .channels()
                        .get(0)
                        .dropouts())
                .isZero();
    }

    @Test
    void anErrorCodeAndAFlatLineAreFlagged() {
        rig.send("T", 0, 1, 400, -9999, 401).send("T", 3, 1, Rig.cycles(400, 402, 402));
        assertThat(rig.twin().fatigue().maxRangeN()).isEqualTo(2e3);
        assertThat(rig.twin().alerts()).extracting(Alert::rule).containsExactlyInAnyOrder("sensor-range", "flat-line");
    }

    @Test
    void silenceIsNeverGreenAndBackFillDoesNotEndIt() {
        assertThat(rig.twin().status()).isEqualTo(Status.UNKNOWN);
        assertThat(rig.send("T", 1000, 1, Rig.steady(5, 300)).twin().status()).isEqualTo(Status.OK);
        assertThat(rig.pass(601).summaries.get(rig.summaries.size() - 1).status())
                .isEqualTo(Status.UNKNOWN);
        assertThat(rig.send("T", 0, 1, Rig.steady(5, 300)).only("sensor-silent").active())
                .isTrue();
        assertThat(rig.send("T", 1700, 1, Rig.steady(5, 300))
                        .only("sensor-silent")
                        .active())
                .isFalse();
    }

    @Test
    void aWarmAfternoonIsNoDeviationButALostForceIs() {
        Rig stay = new Rig(
                Rig.STAY
                        + "  air: {measures: temperature, unit: degC}\nbaseline: {force: 500 kN, tolerance: 5 %, temperature: 10 degC, per-kelvin: -2 kN/K}");
        assertThat(stay.send("air", 0, 1, 35)
                        .send("T", 0, 1, Rig.steady(100, 450))
                        .raised("force-deviation"))
                .isEmpty();
        assertThat(stay.send("air", 1000, 1, 10)
                        .send("T", 1000, 1, Rig.steady(100, 450))
                        .only("force-deviation")
                        .message())
                .contains("10 % below");
    }

    @Test
    void aDelayKeepsAShortExcursionQuiet() {
        Rig stay = new Rig(Rig.STAY + "baseline: {force: 500 kN}\nlimits: {on-delay: 60 s}");
        assertThat(stay.send("T", 0, 1, Rig.steady(30, 400))
                        .send("T", 30, 1, Rig.steady(30, 400))
                        .raised("force-deviation"))
                .isEmpty();
        assertThat(stay.send("T", 60, 1, Rig.steady(40, 400)).raised("force-deviation"))
                .hasSize(1);
    }
}
