package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Status;

/** What a person has dealt with must not hide what comes after. */
class WorseningTest {
    private final Rig rig = new Rig(Rig.STAY).send("T", 0, 1, Rig.steady(10, 400));

    private Rig broken(int wires, double seconds) {
        return rig.pass(seconds).say("{type: damage, position: 3 m, broken: " + wires + "}");
    }

    @Test
    void anAcknowledgedDiscardIsToldAgainWhenMuchMoreIsLost() {
        broken(12, 1).act("acknowledge", rig.only("residual-strength"));
        broken(20, 1);
        assertThat(rig.only("residual-strength").state()).isEqualTo(Alert.State.UNACKNOWLEDGED);
        assertThat(rig.only("residual-strength").audit())
                .last()
                .extracting(Alert.Step::action)
                .isEqualTo(Alert.Action.WORSENED);
        assertThat(rig.announcements("residual-strength")).isEqualTo(2);
    }

    @Test
    void anAcknowledgedBreakRateDoesNotMuteABurst() {
        broken(1, 1).act("acknowledge", rig.only("wire-break-rate"));
        assertThat(broken(4, 60).announcements("wire-break-rate")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"type: acknowledge", "type: shelve, until: 2026-03-01"})
    void smallStepsAddUpFromWhatThePersonSaw(String action) {
        rig.send("T", 10, 1, 500, 600, 650)
                .say("{" + action + ", alert: " + rig.only("overload").id() + "}");
        rig.send("T", 13, 1, 680).restart();
        assertThat(rig.send("T", 14, 1, 710).announcements("overload")).isOne();
        assertThat(rig.send("T", 15, 1, 720).announcements("overload")).isEqualTo(2);
        assertThat(rig.only("overload").state()).isEqualTo(Alert.State.UNACKNOWLEDGED);
        assertThat(rig.send("T", 16, 1, 800, 900).announcements("overload")).isEqualTo(2);
    }

    @Test
    void aDiscardThatWasClosedAsReplacedComesBackIfTheReplacementIsRetracted() {
        broken(15, 1)
                .pass(1)
                .say("{type: replacement, id: new, time: " + Rig.at(11) + "}")
                .act("close", rig.only("residual-strength"));
        assertThat(rig.twin().unknowns()).containsExactly("There are no readings of the new rope yet.");
        rig.say("{type: retraction, of: new}");
        assertThat(rig.open()).contains("residual-strength");
        assertThat(rig.announcements("residual-strength")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 4, 5})
    void aNewCounterCountsFromZero(int first) {
        rig.send("breaks", 0, 1, 0, 4).pass(10).send("breaks", 10, 1, first, 5);
        rig.say("{type: sensor-replacement, channel: breaks, time: " + Rig.at(5) + "}");
        assertThat(rig.twin().strength().broken()).isEqualTo(9);
    }

    @Test
    void aCounterWhoseLatestReadingIsKeptOutIsNotVouchedFor() {
        rig.send("breaks", 0, 1, 0, 0, 0).say("{type: exclusion, from: " + Rig.at(2) + ", to: " + Rig.at(3) + "}");
        assertThat(rig.twin().unknowns()).containsExactly("The latest readings of breaks cannot be used (excluded).");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1970-01-01", "2026-01-04"})
    void readingsThatAreRefusedForTheirClockLeaveTheRopeUnknownUntilOneIsTaken(String stamp) {
        rig.apply(new Event.ImpossibleTime("breaks", Times.parse("time", stamp)));
        assertThat(rig.settle().summary().status()).isEqualTo(Status.UNKNOWN);
        assertThat(rig.only("sensor-clock").message()).contains("The clock of breaks is", "refused");
        assertThat(rig.announcements("sensor-clock")).isOne();
        assertThat(rig.send("breaks", 10, 1, 0).twin().unknowns()).isEmpty();
    }

    @Test
    void wearThatACriterionPassesLeavesNoFirmStrength() {
        rig.define(Rig.STAY + "discard-rules: [{name: own, rules: [{measure: diameter-loss, limit: 10 %}]}]");
        rig.say("{type: inspection, method: diameter, findings: [{position: 3 m, diameter: 35 mm}]}");
        assertThat(rig.twin().status()).isEqualTo(Status.OK);
        assertThat(rig.twin().strength().atMost()).isTrue();
    }
}
