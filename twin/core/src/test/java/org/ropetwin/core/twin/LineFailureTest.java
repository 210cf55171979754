package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.line.StructureWatch;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;

class LineFailureTest {
    private final Store structure = new MemoryStore();
    private final Map<String, Rig> lines = new TreeMap<>();

    LineFailureTest() {
        for (String id : List.of("a", "b")) {
            lines.put(id, new Rig(Rig.STAY.replace("id: stay", "id: " + id) + "structure: floater"));
        }
    }

    /** Five minutes at 400 kN, then five at another level. */
    private void run(String id, double after) {
        Rig line = lines.get(id).send("T", 0, 1, Rig.steady(300, 400)).send("T", 300, 1, Rig.steady(300, after));
        line.loads.forEach(load -> StructureWatch.apply(structure, load)
                .forEach((told, drop) -> lines.get(told).apply(drop)));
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

    @Test
    void plannedRetensioningRaisesNothing() {
        lines.get("a").say("{type: retensioning, from: " + Rig.at(200) + ", to: " + Rig.at(400) + "}");
        run("b", 480);
        run("a", 150);
        assertThat(lines.get("a").twin().alerts()).isEmpty();
    }
}
