package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Status;

/** What people do twice, at once, or by mistake. */
class EditsTest {
    private static final String BREAKS = "{type: damage, id: b, position: 5 m, broken: 20}";

    private final Rig rig = new Rig(Rig.STAY);

    private Reply replace(String seen, String with) {
        String version = seen == null ? Preconditions.NO_VERSION : Preconditions.version(Rig.tree(seen));
        return rig.attempt(Preconditions.replacing(version, Event.Statement.define("ann", Rig.tree(with)))
                .body()
                .toString());
    }

    @Test
    void ofTwoEditsOfOneVersionOnlyTheFirstIsTaken() {
        String longer = Rig.STAY.replace("100 m", "110 m");
        assertThat(replace(Rig.STAY, longer).outcome()).isEqualTo(Reply.Outcome.CHANGED);
        assertThat(replace(Rig.STAY, Rig.STAY.replace("100 m", "120 m")).problem())
                .isEqualTo(Preconditions.CHANGED_MEANWHILE);
        assertThat(replace(null, Rig.STAY).problem()).isEqualTo(Preconditions.CHANGED_MEANWHILE);
        assertThat(replace(Rig.STAY, longer).outcome()).as("the first again").isEqualTo(Reply.Outcome.UNCHANGED);
        assertThat(rig.twin().segments().get(0).lengthM()).isEqualTo(110);
    }

    @Test
    void onlyAnEmptyAssetCanBeDeletedAndItsIdThenStartsAfresh() {
        rig.send("T", 0, 1, 400, 500, 400).say(BREAKS);
        assertThat(rig.attempt("{type: deletion}").problem()).contains("the damage 'b' stands");
        rig.say("{type: retraction, id: r, of: b}");
        assertThat(rig.attempt("{type: deletion}").problem()).contains("T holds readings");
        rig.pass(1)
                .say("{type: withdrawal, id: w, channel: T, from: 2000-01-01}")
                .say("{type: deletion}");

        rig.restart();
        assertThat(rig.attempt(BREAKS.replace("id: b", "id: c")).outcome()).isEqualTo(Reply.Outcome.NOT_FOUND);
        rig.send("T", 10, 1, 400);
        assertThat(rig.refusals).containsExactly("stay was deleted");

        assertThat(replace(null, Rig.STAY.replace("unit: kN", "unit: tf")).outcome())
                .isEqualTo(Reply.Outcome.CREATED);
        rig.settle().send("T", 20, 1, 40, 50);
        assertThat(rig.retired).isFalse();
        assertThat(rig.twin().samples()).isEqualTo(2);
        assertThat(rig.twin().strength().broken()).isZero();
        assertThat(rig.attempt("{type: retraction, of: w}").problem()).contains("was deleted");
    }

    @Test
    void anActionWithAnIdCountsOnceAndAShelvingKeepsItsEnd() {
        String alert = rig.say(BREAKS).only("residual-strength").id();
        for (int i = 0; i < 2; i++) {
            rig.say("{type: shelve, id: s, alert: '%s', until: 2026-02-01}".formatted(alert))
                    .say("{type: comment, id: c, alert: '%s', comment: Seen}".formatted(alert));
            rig.restart();
        }
        Alert back = rig.say("{type: unshelve, alert: '%s'}".formatted(alert)).only("residual-strength");
        assertThat(back.state()).isEqualTo(Alert.State.UNACKNOWLEDGED);
        assertThat(back.audit())
                .filteredOn(step -> step.by().equals("ann"))
                .extracting(step -> step.action() + " " + step.until())
                .containsExactly("shelved 2026-02-01T00:00:00Z", "commented null", "unshelved null");
    }

    @Test
    void whatWasRetractedOrRetiredDoesNotReadAsThePresent() {
        rig.say(BREAKS);
        assertThat(rig.twin().governing().causeHasGone()).isFalse();
        rig.say("{type: retraction, of: b}");
        assertThat(rig.twin().status()).isEqualTo(Status.DISCARD);
        assertThat(rig.twin().governing().causeHasGone()).isTrue();
        assertThat(rig.say("{type: retirement}").twin().governing().message()).isEqualTo("Retired on 2026-01-01");
    }

    @Test
    void aFindingOutsideTheStretchSeenIsPointedOut() {
        assertThat(rig.attempt(
                                "{type: inspection, time: 2025-12-01, method: visual, start: 10 m, end: 30 m, findings: [{position: 20 m, broken: 1}, {position: 80 m, broken: 1}]}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("at 80 m, outside");
    }
}
