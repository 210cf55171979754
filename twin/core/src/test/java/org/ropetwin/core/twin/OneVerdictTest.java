package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.twin.Delivery.Way;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** A life gives the same status and alerts however it is delivered, and they are those that the manual promises. */
class OneVerdictTest {
    private static final int LIVES = Integer.getInteger("lives", 60);
    private static final int FIRST = Integer.getInteger("firstLife", 0);

    private static Stream<SimulatedLife> lives() {
        return IntStream.range(FIRST, FIRST + LIVES).mapToObj(SimulatedLife::new);
    }

    @ParameterizedTest
    @MethodSource("lives")
    void peopleWhoActAtTheSamePointsGetTheSameVerdict(SimulatedLife life) {
        Delivery streamed = new Delivery(life, Way.STREAMED, true);
        // An alert whose cause a correction took away keeps the words that it had while the cause held.
        boolean words = life.exclusions.isEmpty() && life.calibrations.isEmpty();
        for (Way way : List.of(Way.IN_BLOCKS, Way.SHUFFLED)) {
            Delivery other = new Delivery(life, way, true);
            assertThat(Delivery.describe(other.alerts(), words))
                    .as("%s, %s", life, way)
                    .containsExactlyInAnyOrderElementsOf(Delivery.describe(streamed.alerts(), words));
            assertThat(other.rig.twin().status())
                    .as("%s, %s: %s", life, way, streamed.rig.twin().unknowns())
                    .isEqualTo(streamed.rig.twin().status())
                    .isEqualTo(other.rig.summary().status());
            assertThePastStaysPut(other, life + ", " + way);
        }
        assertThePastStaysPut(streamed, life.toString());
        assertNoneIsLost(life, streamed.alerts());
    }

    private static void assertThePastStaysPut(Delivery delivery, String what) {
        delivery.shown.forEach((time, then) -> {
            TwinView again = delivery.rig.twin("asOf", Times.text(time));
            assertThat(withoutEvidence(again))
                    .as("%s, as of %s", what, Times.text(time))
                    .containsExactlyInAnyOrderElementsOf(withoutEvidence(then));
            assertThat(List.of(again.status(), again.unknowns(), again.samples(), again.strength()))
                    .as("%s, as of %s", what, Times.text(time))
                    .isEqualTo(List.of(then.status(), then.unknowns(), then.samples(), then.strength()));
        });
    }

    private static List<JsonNode> withoutEvidence(TwinView twin) {
        return twin.alerts().stream()
                .<JsonNode>map(alert -> ((ObjectNode) Json.tree(alert)).without("evidence"))
                .toList();
    }

    /** Whatever people closed meanwhile, each excursion that the data holds in the end lies within an alert's time. */
    private static void assertNoneIsLost(SimulatedLife life, List<Alert> alerts) {
        for (Oracle.Found found : new Oracle(life).found) {
            assertThat(alerts)
                    .as("%s: %s at %s", life, found.rule(), Times.text(found.first()))
                    .anyMatch(alert -> alert.rule().equals(found.rule())
                            && alert.concerns(new Period(found.first(), found.last() + 1)));
        }
    }

    @ParameterizedTest
    @MethodSource("lives")
    void aReplayGivesTheLiveVerdictAndTheOraclesToo(SimulatedLife life) {
        TwinView replayed = Delivery.replay(life);
        for (Way way : List.of(Way.STREAMED, Way.SHUFFLED, Way.WITH_STRAYS)) {
            Delivery live = new Delivery(life, way, false);
            assertThat(Delivery.describe(live.alerts(), true))
                    .as("%s, %s", life, way)
                    .containsExactlyInAnyOrderElementsOf(Delivery.describe(replayed.alerts(), true));
            TwinView twin = live.rig.twin();
            assertThat(List.of(
                            twin.status(),
                            twin.samples(),
                            twin.strength().broken(),
                            twin.fatigue().cycles()))
                    .as("%s, %s", life, way)
                    .isEqualTo(List.of(
                            replayed.status(),
                            replayed.samples(),
                            replayed.strength().broken(),
                            replayed.fatigue().cycles()));
        }
        Oracle oracle = new Oracle(life);
        assertAlerts(life, oracle, replayed.alerts());
        assertStatus(life, oracle, replayed);
    }

    private static void assertAlerts(SimulatedLife life, Oracle oracle, List<Alert> alerts) {
        Set<String> eachItsOwn = Set.of("socket-slip-growth", "aluminium-slack", "birdcage-risk");
        Set<String> judged = new HashSet<>(eachItsOwn);
        judged.addAll(List.of(
                "overload",
                "fatigue",
                "residual-strength",
                "wire-break-rate",
                "discard-criterion",
                "unassessed-finding",
                "socket-slip"));
        Set<Object> raised = new HashSet<>();
        List<String> expected = oracle.found.stream()
                .filter(found ->
                        eachItsOwn.contains(found.rule()) || raised.add(List.of(found.rule(), found.formerRope())))
                .map(found -> found.rule() + " " + Times.text(found.first()))
                .toList();
        assertThat(alerts.stream()
                        .filter(alert -> judged.contains(alert.rule())
                                && !alert.subject().equals("chain"))
                        .map(alert -> alert.rule() + " " + alert.occurred()))
                .as(life.toString())
                .containsExactlyInAnyOrderElementsOf(expected);
        // The twin takes its means on the minute, so the two are held together only well clear of the tolerance.
        List<Alert> deviations = alerts.stream()
                .filter(alert -> alert.rule().equals("force-deviation"))
                .toList();
        for (long time : oracle.offBaseline(0.16)) {
            Period near = new Period(time - 2 * Times.MINUTE, time + 2 * Times.MINUTE);
            assertThat(deviations).as("%s at %s", life, Times.text(time)).anyMatch(alert -> alert.concerns(near));
        }
    }

    private static void assertStatus(SimulatedLife life, Oracle oracle, TwinView twin) {
        if (oracle.found.stream().anyMatch(found -> !found.formerRope())
                || (oracle.coverage() < 0.45 && life.kind != SimulatedLife.Kind.CONDUCTOR)) {
            assertThat(twin.status()).as(life.toString()).isNotEqualTo(Status.OK);
        }
        if (oracle.isUneventful()) {
            assertThat(twin.status()).as("%s: %s", life, twin.governing()).isEqualTo(Status.OK);
            assertThat(twin.alerts()).as(life.toString()).isEmpty();
        }
    }

    /** The properties above would hold trivially if the lives were all quiet, or all doomed. */
    @Test
    void theLivesHaveEveryKindOfTrouble() {
        List<TwinView> twins = IntStream.range(0, 60)
                .mapToObj(seed -> Delivery.replay(new SimulatedLife(seed)))
                .toList();
        assertThat(twins)
                .extracting(TwinView::status)
                .contains(Status.OK, Status.UNKNOWN, Status.WARNING, Status.CRITICAL, Status.DISCARD);
        assertThat(twins.stream().flatMap(twin -> twin.alerts().stream()).map(Alert::rule))
                .contains(
                        "overload",
                        "fatigue",
                        "residual-strength",
                        "wire-break-rate",
                        "discard-criterion",
                        "unassessed-finding",
                        "socket-slip",
                        "socket-slip-growth",
                        "aluminium-slack",
                        "birdcage-risk",
                        "force-deviation",
                        "possible-sensor-fault",
                        "sensor-dropout",
                        "sensor-range",
                        "flat-line",
                        "snap-load");
        assertThat(IntStream.range(0, 60)
                        .filter(seed -> new Oracle(new SimulatedLife(seed)).isUneventful())
                        .count())
                .isGreaterThan(3);
    }
}
