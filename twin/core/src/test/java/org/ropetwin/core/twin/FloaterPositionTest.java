package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.BalanceView;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Value;

/** The watch on a nine-line floater's position. Without a windward line it moves 7.52 m, by MoorPy. */
class FloaterPositionTest {
    private static final String STRUCTURE =
            "motion: {sensor: [0 m, 0 m, 0 m], watch-circle: 30 m}\nchannels: {x: {measures: surge, unit: m}, y: {measures: sway, unit: m}}";
    private static final int HOUR = 60;
    private static final int DAY = 24 * HOUR;

    /** A position each minute, with the scatter of a turret's. */
    private static MooredRig tracked(int minutes, double scatter, IntToDoubleFunction x) {
        MooredRig rig = new MooredRig(STRUCTURE, MooredRig.NINE);
        send(rig, 0, minutes, scatter, x);
        return rig.finish();
    }

    private static void send(MooredRig rig, int from, int to, double scatter, IntToDoubleFunction x) {
        Random random = new Random(from);
        rig.send(
                        "x",
                        60.0 * from + 30,
                        1 / 60.0,
                        IntStream.range(from, to)
                                .mapToDouble(i -> x.applyAsDouble(i) + scatter * random.nextGaussian())
                                .toArray())
                .send(
                        "y",
                        60.0 * from + 30,
                        1 / 60.0,
                        IntStream.range(from, to)
                                .mapToDouble(i -> scatter / 2 * random.nextGaussian())
                                .toArray());
    }

    @Test
    void aLostLineIsReportedWithItsClusterAndThoseLinesAreInDoubt() {
        MooredRig rig = tracked(4 * HOUR, 2, minute -> 10);
        for (int minute = 4 * HOUR; minute < 4 * HOUR + 44; minute++) {
            send(rig, minute, minute + 1, 2, any -> 17.52);
        }
        Alert alert = rig.settle().floater.only("position-step");
        assertThat(alert.evidence().get("lines")).isEqualTo(new Value.Names(List.of("L175", "L180", "L185")));
        assertThat(alert.message()).contains("untried on a real failure");
        assertThat(rig.floater.announcements("position-step")).isEqualTo(1);
        assertThat(rig.lines.get("L175").twin().unknowns()).anyMatch(why -> why.contains("position-step"));
        assertThat(rig.lines.get("L60").twin().unknowns()).noneMatch(why -> why.contains("position-step"));
        rig.floater.act("acknowledge", alert);
        send(rig, 4 * HOUR + 44, 9 * HOUR, 2, any -> 17.52);
        assertThat(rig.settle().lines.get("L175").twin().unknowns()).anyMatch(why -> why.contains("position-step"));
        rig.floater.act("close", alert);
        assertThat(rig.settle().lines.get("L175").twin().unknowns()).noneMatch(why -> why.contains("position-step"));
    }

    @Test
    void aStepInOldDataIsFoundAndARisingWindIsNot() {
        assertThat(tracked(10 * HOUR, 2, minute -> minute < 5 * HOUR ? 0 : 7.52)
                        .floater
                        .raised("position-step"))
                .hasSize(1);
        assertThat(tracked(10 * HOUR, 0.5, minute -> 20 * Math.min(1, Math.max(0, minute - 4.0 * HOUR) / (3 * HOUR)))
                        .floater
                        .raised("position-step"))
                .isEmpty();
    }

    @Test
    void theWatchSaysWhenTheSeaHidesALoss() {
        assertThat(tracked(4 * HOUR, 2, minute -> 0).view().panels().get(0).cautions())
                .noneMatch(caution -> caution.contains("step"));
        assertThat(tracked(4 * HOUR, 8, minute -> 0).view().panels().get(0).cautions())
                .anyMatch(caution -> caution.contains("moving too much") && caution.contains("L180"));
    }

    @Test
    void leavingTheWatchCircleIsCritical() {
        Alert alert = tracked(HOUR, 0, minute -> minute * 0.6).floater.only("watch-circle");
        assertThat(alert.severity()).isEqualTo(Severity.CRITICAL);
        assertThat(alert.occurred()).isEqualTo(Rig.at(51 * 60 + 30));
        assertThat(alert.message()).contains("L180");
    }

    @Test
    void aPositionInDoubtIsNotTakenForTheWeather() {
        assertThatThrownBy(() -> tracked(HOUR, 0, minute -> 200)
                        .floater
                        .ask(BalanceView.Loss.class, Question.of(Question.Kind.LOST_LINES, "lost", "L180")))
                .hasMessageContaining("lost already");
    }

    @Test
    void aDraggedAnchorShowsInQuietWeatherThoughStormsMoveTheFloaterFurther() {
        IntToDoubleFunction storms =
                minute -> minute / DAY % 3 == 0 ? 0 : 12 * Math.pow(Math.sin(Math.PI * minute / DAY), 2);
        MooredRig rig = new MooredRig(STRUCTURE, 60, 180, 300);
        IntToDoubleFunction x = minute ->
                storms.applyAsDouble(minute) + 6.43 * Math.max(0, Math.min(1, (minute - 45.0 * DAY) / (10 * DAY)));
        for (boolean dragged : new boolean[] {false, true}) {
            int[] minutes = IntStream.range(dragged ? 45 * 48 : 0, (dragged ? 65 : 45) * 48)
                    .map(i -> 30 * i)
                    .toArray();
            rig.send(
                            "x",
                            60.0 * minutes[0],
                            1 / 1800.0,
                            Arrays.stream(minutes).mapToDouble(x).toArray())
                    .send("y", 60.0 * minutes[0], 1 / 1800.0, new double[minutes.length])
                    .floater
                    .pass(200)
                    .pass(200);
            assertThat(rig.floater.raised("position-drift")).hasSize(dragged ? 1 : 0);
        }
        assertThat(rig.floater.only("position-drift").evidence().get("lines"))
                .isEqualTo(new Value.Names(List.of("L180")));
    }

    @Test
    void whatIfTakesItsWeatherFromThePosition() {
        MooredRig rig = tracked(HOUR, 0, minute -> 20.58);
        BalanceView.Loss loss =
                rig.floater.ask(BalanceView.Loss.class, Question.of(Question.Kind.LOST_LINES, "lost", "L180"));
        assertThat(loss.after().forceXN()).isCloseTo(6e6, withinPercentage(0.1));
        assertThat(loss.after().xM()).isCloseTo(28.77, withinPercentage(0.1));
        assertThat(loss.after().mostLoaded().tensionN()).isCloseTo(5299.1e3, withinPercentage(0.1));
    }
}
