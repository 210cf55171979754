package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ropetwin.core.twin.Served.DAY;
import static org.ropetwin.core.twin.Served.PER_DAY;
import static org.ropetwin.core.twin.Served.ROPE;
import static org.ropetwin.core.twin.Served.budget;
import static org.ropetwin.core.twin.Served.date;
import static org.ropetwin.core.twin.Served.days;
import static org.ropetwin.core.twin.Served.installed;
import static org.ropetwin.core.twin.Served.send;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Status;

class NeighbourFillTest {
    private static final String FROM_NEXT = "{id: fill, type: unmeasured-time, source: neighbour, neighbour: next";

    private final Rig rig = new Rig(installed(0));
    private Rig next = new Rig(ROPE.replace("id: line", "id: next"));

    private void exchange() {
        rig.now = next.now = Math.max(rig.now, next.now);
        do {
            for (Rig from : List.of(rig, next)) {
                Rig to = from == rig ? next : rig;
                from.settle();
                List.copyOf(from.sent).stream()
                        .filter(sent -> sent.getKey().equals(to.id))
                        .forEach(sent -> to.apply(sent.getValue()));
                from.sent.clear();
                to.settle();
            }
        } while (!rig.sent.isEmpty() || !next.sent.isEmpty());
    }

    /** Ten calm days, ten at eight times the damage, and twenty calm ones. */
    private void stormNextDoor() {
        send(send(send(next, 0, 10, 1), 10, 10, 8), 20, 20, 1);
    }

    @Test
    void aStormThatOnlyTheNeighbourSawIsScaledByTheDaysThatBothMeasured() {
        stormNextDoor();
        send(rig, 25, 15, 2);
        assertThat(budget(rig).estimated()).isCloseTo(2 * 25 * PER_DAY, days(1e-3));
        rig.say(FROM_NEXT + "}");
        exchange();
        assertThat(budget(rig).estimated()).isCloseTo(2 * (15 + 80) * PER_DAY, days(1));
        assertThat(budget(rig).parts().get(1).source()).contains("next", "times 2");
        rig.say("{type: retraction, of: fill}");
        assertThat(budget(rig).estimated()).isCloseTo(2 * 25 * PER_DAY, days(1e-3));
    }

    @Test
    void withNoSamplesInCommonTheLoadsAreTakenAsLikeAndPutOnThisRopesCurve() {
        next = new Rig(ROPE.replace("id: line", "id: next").replace("cycles: 1200000", "cycles: 120000"));
        stormNextDoor();
        rig.say(FROM_NEXT + ", factor: 1.5}");
        exchange();
        assertThat(budget(rig).estimated()).isCloseTo(1.5 * 110 * PER_DAY, days(1));
        assertThat(budget(rig).complete()).isTrue();
    }

    @Test
    void theNeighboursCorrectionsCarryThroughAndThePastStaysPut() {
        stormNextDoor();
        rig.say(FROM_NEXT + ", to: " + date(30) + "}");
        exchange();
        String before = Times.text(rig.now);
        rig.restart();
        next.restart();
        next.pass(DAY).say("{type: calibration, channel: T, gain: 2}");
        exchange();
        assertThat(budget(rig).estimated()).isCloseTo(8 * 100 * PER_DAY, days(1));
        assertThat(budget(rig, "asOf", before).estimated()).isCloseTo(100 * PER_DAY, days(1));
        assertThat(budget(rig).complete()).isFalse();
        int stored = rig.store.all("nj").size();
        next.restart();
        exchange();
        assertThat(rig.store.all("nj")).hasSize(stored);
    }

    @Test
    void aSourceThatCannotBeUsedIsNamedAndNotOk() {
        send(rig, 5, 15, 1);
        assertThat(rig.twin().status()).isEqualTo(Status.OK);
        assertThat(rig.say(FROM_NEXT + "}").twin().governing().message()).contains("nothing has come from it");
        stormNextDoor();
        exchange();
        send(rig, 20, 20, 1);
        assertThat(rig.twin().unknowns()).isEmpty();
        rig.say(FROM_NEXT.replace("fill", "other") + ", neighbour-segment: top}");
        exchange();
        assertThat(rig.twin().governing().message()).contains("no segment 'top'");
        assertThat(rig.say("{type: unmeasured-time, source: design}")
                        .twin()
                        .governing()
                        .message())
                .contains("none has been recorded");
        assertThat(rig.attempt("{type: unmeasured-time, source: neighbour, neighbour: line}")
                        .problem())
                .startsWith("neighbour:");
        assertThat(rig.attempt("{type: unmeasured-time, source: own, factor: 2}")
                        .problem())
                .startsWith("factor:");
    }

    @Test
    void aCurveOfAnotherShapeIsNotGuessedAt() {
        next = new Rig(ROPE.replace("id: line", "id: next").replace("slope: 3", "slope: 5"));
        stormNextDoor();
        rig.say(FROM_NEXT + "}");
        exchange();
        assertThat(rig.twin().unknowns()).anyMatch(why -> why.contains("another shape"));
        assertThat(budget(rig).complete()).isFalse();
    }
}
