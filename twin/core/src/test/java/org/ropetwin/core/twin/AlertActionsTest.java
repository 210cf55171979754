package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;

/** What people do to alerts, and what corrections and restarts leave of it, as docs/alerts.md gives the states. */
class AlertActionsTest {
    private static final String OVERLOAD = "overload";

    /** Its tension limit is 630 kN. */
    private final Rig rig = new Rig(Rig.SLOW_STAY);

    /** Twenty minutes with one peak, ten seconds in. */
    private Rig peak(int fromMinute, double peakKn) {
        double[] values = Rig.steady(120, 560);
        values[1] = peakKn;
        return rig.send("T", 60 * fromMinute, 0.1, values);
    }

    private Rig shelve(Alert alert, double untilSeconds) {
        return rig.say("{type: shelve, alert: " + alert.id() + ", until: '" + Rig.at(untilSeconds) + "'}");
    }

    @Test
    void aShelvedAlertComesBackOnItsDateAndTellsPeopleAgain() {
        shelve(rig.send("T", 0, 1, 640, 650).only(OVERLOAD), 300).restart();
        assertThat(rig.pass(298).only(OVERLOAD).state()).isEqualTo(Alert.State.SHELVED);
        assertThat(rig.pass(1).only(OVERLOAD).state()).isEqualTo(Alert.State.UNACKNOWLEDGED);
        assertThat(rig.announcements(OVERLOAD)).isEqualTo(2);
    }

    @Test
    void oneWhoseCauseHasGoneComesBackQuietly() {
        shelve(peak(0, 650).only(OVERLOAD), 1300).pass(200);
        assertThat(rig.only(OVERLOAD).state()).isEqualTo(Alert.State.RETURNED_UNACKNOWLEDGED);
        assertThat(rig.announcements(OVERLOAD)).isOne();
    }

    @ParameterizedTest
    @CsvSource({"714, SHELVED, 1", "716, RETURNED_UNACKNOWLEDGED, 2"})
    void aShelvedAlertNeedsAttentionAtATenthMoreThanThePersonSaw(double peakKn, Alert.State state, int told) {
        shelve(peak(0, 650).only(OVERLOAD), 86_400);
        assertThat(peak(20, peakKn).only(OVERLOAD).state()).isEqualTo(state);
        assertThat(rig.announcements(OVERLOAD)).isEqualTo(told);
    }

    @Test
    void shelvingOneDeviationLeavesAnotherOpenOneItsOwnCause() {
        Rig stay = new Rig(Rig.SLOW_STAY + "baseline: {force: 500 kN}");
        for (int i = 0; i < 4; i++) {
            stay.send("T", 1800 * i, 0.1, Rig.steady(180, i % 2 == 0 ? 440 : 500));
        }
        List<Alert> both = stay.raised("force-deviation");
        stay.say("{type: shelve, alert: " + both.get(0).id() + ", until: 2026-02-01}")
                .pass(1);
        assertThat(stay.raised("force-deviation"))
                .extracting(Alert::state, Alert::occurred)
                .containsExactly(
                        tuple(Alert.State.SHELVED, both.get(0).occurred()),
                        tuple(Alert.State.RETURNED_UNACKNOWLEDGED, both.get(1).occurred()));
    }

    @Test
    void oneAlertShowsTheHighestOfItsPeaksAndTheTimesOfTheFirstAndTheLast() {
        peak(0, 640);
        peak(20, 690);
        Alert alert = peak(40, 650).only(OVERLOAD);
        assertThat(alert.evidence().get("tensionN").number()).isEqualTo(690e3);
        assertThat(alert.evidence().get("excursions").number()).isEqualTo(3);
        assertThat(List.of(alert.occurred(), alert.lastOccurred())).containsExactly(Rig.at(10), Rig.at(2410));
    }

    @Test
    void everyPeakThatWasClosedStaysClosedAfterARestart() {
        for (int i = 0; i < 7; i++) {
            List<Alert> raised = peak(20 * i, 690 - i).raised(OVERLOAD);
            assertThat(raised).hasSize(i + 1);
            rig.act("close", raised.get(i)).restart();
            assertThat(rig.pass(1).open()).isEmpty();
        }
    }

    @Test
    void aCauseThatACorrectionTookAwayWaitsForAPersonEvenAcrossARestart() {
        peak(0, 650).attempt("{type: calibration, channel: T, gain: 0.9}");
        rig.restart();
        assertThat(rig.settle().only(OVERLOAD).state()).isEqualTo(Alert.State.RETURNED_UNACKNOWLEDGED);
        assertThat(rig.twin().status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.act("acknowledge", rig.only(OVERLOAD)).twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void aDiscardThatACorrectionMadeAWarningStaysADiscardUntilItIsClosed() {
        String worn = Rig.STAY.replace("locked-coil}", "locked-coil, stress-factor: 1, prior-damage: 1.2}");
        Rig stay = new Rig(worn).send("T", 0, 1, Rig.steady(4, 500));
        stay.define(worn.replace("1.2", "0.6"));
        stay.settle().send("T", 4, 1, Rig.steady(4, 500)).restart();
        assertThat(stay.send("T", 8, 1, Rig.steady(4, 500)).only("fatigue").severity())
                .isEqualTo(Severity.DISCARD);
        assertThat(stay.act("close", stay.only("fatigue")).twin().status()).isEqualTo(Status.WARNING);
    }

    @Test
    void aFindingThatComesBackAfterItsRetractionTellsPeopleAgain() {
        String pitted = "{type: damage, id: %s, time: 2026-01-01, position: 5 m, corrosion: pitted}";
        rig.say(pitted.formatted("a")).say("{type: retraction, of: a}").pass(60);
        assertThat(rig.only("unassessed-finding").active()).isFalse();
        assertThat(rig.say(pitted.formatted("b")).only("unassessed-finding").active())
                .isTrue();
        assertThat(rig.announcements("unassessed-finding")).isEqualTo(2);
    }

    @Test
    void anAlertOfARuleThatIsTakenOutOfTheDefinitionLosesItsCause() {
        Rig stay = new Rig(Rig.STAY + "baseline: {force: 500 kN}").send("T", 0, 1, Rig.steady(900, 440));
        assertThat(stay.only("force-deviation").active()).isTrue();
        stay.define(Rig.STAY);
        assertThat(stay.settle().only("force-deviation").state()).isEqualTo(Alert.State.RETURNED_UNACKNOWLEDGED);
    }

    @Test
    void theWorstAlertIsListedFirstAndGoverns() {
        rig.say("{type: damage, position: 5 m, corrosion: rough}").send("T", 0, 1, 640, 650);
        assertThat(rig.open()).containsExactly(OVERLOAD, "unassessed-finding");
        assertThat(rig.twin().governing().criterion()).isEqualTo(OVERLOAD);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: shelve, until: 2026-01-01T00:00:01Z | until
            type: shelve, until: 2027-01-03           | until
            type: close, decision: ' '                | decision
            type: comment                             | comment
            """)
    void anActionThatMakesNoSenseIsRefusedByNameAndChangesNothing(String action, String field) {
        Alert alert = rig.send("T", 0, 1, 640, 650).only(OVERLOAD);
        assertThat(rig.attempt("{" + action + ", alert: " + alert.id() + "}").problem())
                .startsWith(field);
        assertThat(rig.only(OVERLOAD)).isEqualTo(alert);
    }

    @Test
    void aClosedAlertTakesCommentsAndNothingElse() {
        Alert alert = peak(0, 650).only(OVERLOAD);
        rig.say("{type: close, alert: " + alert.id() + ", decision: Seen, comment: A crane}");
        assertThat(rig.attempt("{type: acknowledge, alert: " + alert.id() + "}").problem())
                .contains("closed");
        rig.say("{type: comment, alert: " + alert.id() + ", comment: Filed}");
        assertThat(rig.only(OVERLOAD).audit())
                .filteredOn(step -> step.by().equals("ann"))
                .extracting(step -> step.action().toString(), Alert.Step::comment)
                .containsExactly(tuple("closed", "Seen: A crane"), tuple("commented", "Filed"));
        assertThat(rig.open()).isEmpty();
    }

    @Test
    void aCorrectionThatIsOverDoesNotKeepAnAlertThatMoreDataWithdraws() {
        rig.send("breaks", 0, 1, 2, 0).send("breaks", 3, 1, 3).say("{type: calibration, channel: T, gain: 1.01}");
        assertThat(rig.only("residual-strength").severity()).isEqualTo(Severity.DISCARD);
        assertThat(rig.send("breaks", 2, 1, 2).only("residual-strength").severity())
                .isEqualTo(Severity.WARNING);
    }

    @Test
    void asOfShowsAnAlertInTheStateThatItHadThen() {
        Alert alert = rig.send("T", 0, 1, 640, 650).only(OVERLOAD);
        rig.pass(10).act("acknowledge", alert).pass(10).act("close", alert);
        assertThat(rig.twin("asOf", Rig.at(15)).alerts())
                .extracting(Alert::id, Alert::state, Alert::occurred)
                .containsExactly(tuple(alert.id(), Alert.State.ACKNOWLEDGED, Rig.at(0)));
    }
}
