package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Panel;

class StayWorkTest {
    private static final String STRANDS = """
            id: stay
            kind: stay-cable
            length: 100 m
            rope: {construction: parallel-strand, diameter: 90 mm, metal-area: 2850 mm2, wires: 133, breaking-load: 5301 kN}
            fatigue: {curve: en-1993-1-11-parallel-strand}
            """;

    private static Panel panel(Rig rig, String name) {
        return rig.twin().panels().stream()
                .filter(panel -> panel.mechanism().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {450, 550})
    void theCalibrationThatALiftOffOffersEndsItsAlert(int foundKn) {
        Rig rig = new Rig(Rig.SLOW_STAY).send("T", 0, 1 / 60.0, Rig.steady(400, 500));
        rig.say("{type: lift-off, time: 2026-01-01T01:00:00Z, force: 505 kN}");
        assertThat(rig.raised("lift-off-mismatch")).isEmpty();
        rig.say("{type: lift-off, time: 2026-01-01T04:00:00Z, force: " + foundKn + " kN}");
        assertThat(rig.only("lift-off-mismatch").message()).contains(foundKn + " kN", "500 kN");
        assertThat(panel(rig, "lift-off").cautions().get(0)).contains(foundKn > 500 ? "gain=1.1" : "offset=-50 kN");
        rig.say("{type: calibration, channel: T, " + (foundKn > 500 ? "gain: 1.1" : "offset: -50 kN") + "}");
        assertThat(rig.only("lift-off-mismatch").active()).isFalse();
        assertThat(rig.attempt("{type: lift-off, time: 2026-01-01, force: 500 N}")
                        .problem())
                .startsWith("force:");
    }

    @Test
    void aFindingNamesAStrandOrItsWireAndANewStrandTakesItsBreaksAway() {
        Rig rig = new Rig(STRANDS)
                .pass(86_400 * 9)
                .say("{type: damage, time: 2026-01-02, position: 2 m, elements: [S12, S3-2]}");
        assertThat(rig.twin().strength().broken()).isEqualTo(8);
        assertThat(panel(rig, "strands").tables().get(0).rows()).hasToString("[[S3, 2, never], [S12, all, never]]");
        String before = Times.text(rig.now);

        rig.pass(5).say("{type: strand-replacement, time: 2026-01-05, strands: [S12]}");
        assertThat(rig.twin().strength().broken()).isOne();
        assertThat(rig.twin("asOf", before).strength().broken()).isEqualTo(8);
        assertThat(rig.twin("to", "2026-01-04").strength().broken()).isEqualTo(8);
        assertThat(rig.say("{type: damage, time: 2026-01-07, position: 2 m, elements: [S12-1]}")
                        .twin()
                        .strength()
                        .broken())
                .isEqualTo(2);
        assertThat(rig.attempt("{type: strand-replacement, time: 2026-01-08, strands: [S20]}")
                        .problem())
                .contains("S1 to S19");
        assertThat(rig.attempt("{type: strand-replacement, time: 2026-01-08, strands: [S2-1]}")
                        .problem())
                .contains("no whole strand");
    }

    private static Rig broken(double metresApart, int... days) {
        Rig rig = new Rig(Rig.STAY.replace("wires: 100", "wires: 400")).pass(86_400 * 401);
        IntStream.range(0, days.length)
                .forEach(i -> rig.say("{type: breaks, breaks: [{time: '" + Rig.at(86_400 * days[i]) + "', position: "
                        + (1 + metresApart * i) + " m}]}"));
        return rig;
    }

    @Test
    void breaksThatSpeedUpAtAnAnchorageAreNamedAndBringTheForecastForward() {
        Rig steady = broken(12, 1, 55, 110, 165, 220, 275, 330, 385);
        Rig faster = broken(0.2, 1, 270, 330, 360, 378, 388, 394, 398);
        assertThat(panel(steady, "breaks").cautions()).isEmpty();
        assertThat(panel(steady, "breaks").tables().get(0).rows().toString()).contains("none is clear");
        assertThat(panel(faster, "breaks").cautions())
                .singleElement()
                .asString()
                .contains("8 of the 8", "at the start");
        assertThat(panel(faster, "breaks").tables().get(0).rows().toString()).contains("speeding up");
        assertThat(panel(faster, "breaks").drawings().get(0).lines().get(0).y())
                .hasSize(8)
                .startsWith(1.0, 1.2);
        assertThat(faster.twin().toString()).contains("At that growth");
    }
}
