package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.line.StructureWatch;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;

class LineFailureTest {
    private final Store structure = new MemoryStore();
    private final Map<String, Rig> lines = new TreeMap<>();

    LineFailureTest() {
        for (String id : List.of("a", "b", "c")) {
            lines.put(id, new Rig(Rig.STAY.replace("id: stay", "id: " + id) + "structure: floater"));
        }
    }

    /** Five minutes at 400 kN, then five at another level. */
    private void run(String id, double after) {
        Rig line = lines.get(id).send("T", 0, 1, Rig.steady(300, 400)).send("T", 300, 1, Rig.steady(300, after));
        compare(line);
    }

    private void compare(Rig line) {
        line.loads.forEach(load -> StructureWatch.apply(structure, load)
                .forEach(told -> lines.get(told.asset()).apply(told.drop())));
        line.loads.clear();
        lines.values().forEach(Rig::settle);
    }

    @Test
    void aDropWithARiseNextDoorIsALineFailureEvenIfItLooksLikeADropout() {
        run("b", 480);
        run("a", 0);
        assertThat(lines.get("a").only("line-failure").message()).contains("rose on b");
        assertThat(lines.get("a").raised("possible-sensor-fault")).isEmpty();
    }

    @Test
    void aNeighbourWhoseDataComesLaterStillConfirmsIt() {
        run("a", 150);
        assertThat(lines.get("a").only("possible-sensor-fault").active()).isTrue();
        run("b", 480);
        assertThat(lines.get("a").only("line-failure").severity()).isEqualTo(Severity.CRITICAL);
        assertThat(lines.get("a").only("possible-sensor-fault").active()).isFalse();
    }

    @Test
    void aDropAloneIsAPossibleSensorFault() {
        run("b", 410);
        run("a", 150);
        assertThat(lines.get("a").twin().alerts()).extracting(Alert::rule).containsExactly("possible-sensor-fault");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 300, 2_400})
    void eachOfTwoDropsIsToldWhateverTheSizeOfTheBlocks(int block) {
        double[] tension = Rig.steady(2_400, 400);
        for (int start : new int[] {320, 1_520}) {
            System.arraycopy(Rig.steady(200, 150), 0, tension, start, 200);
        }
        Rig line = lines.get("a");
        for (int from = 0; from < tension.length; from += block) {
            line.send("T", from, 1, Arrays.copyOfRange(tension, from, from + block));
        }
        compare(line);
        assertThat(line.twin().alerts())
                .extracting(Alert::rule)
                .containsExactly("possible-sensor-fault", "possible-sensor-fault");
    }

    @Test
    void everyNeighbourThatRoseIsNamed() {
        run("b", 480);
        run("a", 150);
        run("c", 470);
        assertThat(lines.get("a").only("line-failure").message()).contains("rose on b, c");
    }

    @Test
    void silentNeighboursAreNotSaidToHaveStayedSteady() {
        compare(lines.get("b").send("T", 0, 1, Rig.steady(100, 400)));
        run("a", 150);
        assertThat(lines.get("a").only("possible-sensor-fault").message())
                .contains("no data from b")
                .doesNotContain("no rise");
        run("c", 405);
        assertThat(lines.get("a").only("possible-sensor-fault").message()).contains("no rise on c, and no data from b");
        run("b", 395);
        assertThat(lines.get("a").only("possible-sensor-fault").message())
                .endsWith("no rise on b, c: possibly a sensor fault");
    }

    @Test
    void aLineThatDropsAndFallsSilentWhileItsNeighboursAreAwaitedIsNeverGreen() {
        compare(lines.get("b").send("T", 0, 1, Rig.steady(100, 400)));
        Rig line = lines.get("a").send("T", 0, 1, Rig.steady(300, 400)).send("T", 300, 1, Rig.steady(80, 150));
        compare(line);
        assertThat(line.twin().governing().message()).contains("neighbours' data is awaited");
        assertThat(line.raised("possible-sensor-fault")).isEmpty();
        assertThat(line.pass(121).announcements("possible-sensor-fault")).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ab", "ba"})
    void aBackFillIsSearchedForDropsAndComparedWithTheNeighbours(String order) {
        lines.values().forEach(line -> compare(line.send("T", 30 * 86_400, 1, Rig.steady(100, 400))));
        order.chars().forEach(id -> run(Character.toString(id), id == 'a' ? 150 : 480));
        Rig line = lines.get("a");
        assertThat(line.only("line-failure"))
                .extracting(Alert::occurred, Alert::late, Alert::active)
                .containsExactly(Rig.at(300), true, false);
        assertThat(line.open()).containsExactly("line-failure");
    }

    @Test
    void aSecondDropIsFoundThoughTheFirstNeverRecovered() {
        run("a", 250);
        compare(lines.get("a").send("T", 600, 1, Rig.steady(900, 250)).send("T", 1500, 1, Rig.steady(100, 100)));
        assertThat(lines.get("a").raised("possible-sensor-fault"))
                .extracting(Alert::occurred)
                .containsExactly(Rig.at(300), Rig.at(1500));
    }

    @Test
    void aRecoveryThatIsExcludedIsUndone() {
        run("a", 150);
        Rig line = lines.get("a").send("T", 600, 1, Rig.steady(9000, 150)).send("T", 9600, 1, Rig.steady(100, 400));
        compare(line);
        assertThat(line.only("possible-sensor-fault").active()).isFalse();
        compare(line.say("{type: exclusion, from: " + Rig.at(9600) + "}"));
        assertThat(line.only("possible-sensor-fault").active()).isTrue();
    }

    @Test
    void anExclusionTakesADropAwayAndItsRetractionBringsItBack() {
        run("a", 150);
        Rig line = lines.get("a");
        compare(line.say("{type: exclusion, id: x, from: " + Rig.at(300) + "}"));
        assertThat(line.raised("possible-sensor-fault")).noneMatch(Alert::active);
        compare(line.say("{type: retraction, of: x}"));
        assertThat(line.twin().status()).isEqualTo(Status.WARNING);
    }

    @ParameterizedTest
    @CsvSource({"900, 012345", "900, 543210", "500000, 135024", "500000, 024531", "500000, 321450"})
    void aLineThatPartsDuringAnOutageIsFoundWhateverComesFirst(int outage, String order) {
        double[] levels = {400, 100, 400, 520, 400, 400};
        order.chars()
                .map(digit -> digit - '0')
                .forEach(block -> compare(lines.get("abc".substring(block / 2, block / 2 + 1))
                        .send("T", block % 2 * (300 + outage), 1, Rig.steady(300, levels[block]))));
        assertThat(lines.get("a").only("line-failure").message()).contains("400 kN to 100 kN during", "rose on b:");
        assertThat(lines.get("a").only("line-failure").occurred()).isEqualTo(Rig.at(300 + outage));
    }

    @Test
    void tenMinuteValuesShowADeepFallButNotWeatherAndNotACraneAtRest() {
        Rig line = lines.get("a");
        compare(line.send("T", 0, 1 / 600.0, 400, 410, 200, 210, 400, 405, 100, 400, 410));
        assertThat(line.raised("possible-sensor-fault")).isEmpty();
        compare(line.send("T", 5400, 1 / 600.0, 100, 101, 102));
        assertThat(line.only("possible-sensor-fault").occurred()).isEqualTo(Rig.at(5400));
        Rig crane = new Rig(Rig.STAY.replace("stay-cable", "hoist-rope")).watched();
        assertThat(crane.send("T", 0, 1 / 600.0, 400, 410, 100, 101, 102).raised("possible-sensor-fault"))
                .isEmpty();
    }

    @Test
    void retensioningDuringAnOutageExplainsTheFall() {
        Rig line = lines.get("a").say("{type: retensioning, from: " + Rig.at(1000) + ", to: " + Rig.at(2000) + "}");
        compare(line.send("T", 0, 1, Rig.steady(300, 400)).send("T", 9000, 1, Rig.steady(300, 100)));
        assertThat(line.raised("possible-sensor-fault")).isEmpty();
    }

    @Test
    void plannedRetensioningRaisesNothing() {
        lines.get("a").say("{type: retensioning, from: " + Rig.at(200) + ", to: " + Rig.at(400) + "}");
        run("b", 480);
        run("a", 150);
        assertThat(lines.get("a").twin().alerts()).isEmpty();
    }
}
