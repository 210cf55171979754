package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.view.Panel;

/** A taut string of 100 m and 10 kg/m under 400 kN, whose modes are at 1, 2, 3... Hz. */
class VibrationScreenTest {
    private static final double RATE_HZ = 10;
    private static final String STAY = Rig.STAY
                    .replace("  T: {measures: tension, unit: kN}", "  acc: {measures: acceleration, unit: m/s2}")
                    .replace("  breaks: {measures: broken-wires}\n", "")
            + "vibration: {ends: pinned, direction: lateral, mass: 10 kg/m, bending-stiffness: 5 kNm2}\npipe: {diameter: 100 mm}\n";

    /** Four modes that are shaken at random, each with a damping ratio. */
    private static double[] ambient(Random random, double seconds, double damping) {
        double[] sum = new double[(int) (RATE_HZ * seconds)];
        for (int mode = 1; mode <= 4; mode++) {
            double turn = 2 * Math.PI * mode / RATE_HZ;
            double decay = Math.exp(-damping * turn);
            double last = 0;
            double before = 0;
            for (int i = 0; i < sum.length; i++) {
                double next = 2 * decay * Math.cos(turn) * last - decay * decay * before + 1e-3 * random.nextGaussian();
                before = last;
                last = next;
                sum[i] += next;
            }
        }
        return sum;
    }

    /** Half an hour in which the second mode swings by 50 mm. At 10 m it has sin(0.2 pi) of that. */
    private static Rig swung(String screen) {
        double[] values = ambient(new Random(1), 7200, 0.003);
        IntStream.range(36_000, 54_000)
                .forEach(i -> values[i] += 0.05
                        * Math.sin(0.2 * Math.PI)
                        * Math.pow(4 * Math.PI, 2)
                        * Math.sin(4 * Math.PI * i / RATE_HZ + 0.3));
        return new Rig(STAY + "vibration-screen: {sensor-at: 10 m" + screen + "}").send("acc", 0, RATE_HZ, values);
    }

    private static Panel panel(Rig rig) {
        return rig.twin().panels().stream()
                .filter(panel -> panel.mechanism().equals("vibration-screen"))
                .findFirst()
                .orElseThrow();
    }

    private static double figure(Rig rig, int mode, String column) {
        Panel.Table modes = panel(rig).tables().get(0);
        return modes.rows()
                .get(mode - 1)
                .get(modes.columns().stream().map(Panel.Column::name).toList().indexOf(column))
                .number();
    }

    @Test
    void withNoLimitTheFiguresShowAndNothingIsRaised() {
        Rig rig = swung("");
        assertThat(figure(rig, 2, "amplitudeM")).isCloseTo(0.05, withinPercentage(5));
        assertThat(figure(rig, 2, "angleMrad")).isCloseTo(1000 * 0.05 * 2 * Math.PI / 100, withinPercentage(5));
        assertThat(panel(rig).cautions()).anyMatch(caution -> caution.startsWith("No limit"));
        assertThat(rig.raised("vibration-amplitude")).isEmpty();
    }

    @Test
    void aSwingOverTheOwnersLimitRaisesAnAlertThatACalibrationTakesBack() {
        Rig rig = swung(", amplitude-limit: 40 mm");
        assertThat(rig.only("vibration-amplitude").message()).contains("mode 2");
        String before = Times.text(rig.now);
        rig.pass(5).say("{type: calibration, channel: acc, gain: 0.5}");
        assertThat(figure(rig, 2, "amplitudeM")).isCloseTo(0.025, withinPercentage(5));
        assertThat(rig.twin("asOf", before).panels().toString())
                .isNotEqualTo(rig.twin().panels().toString());
    }

    @Test
    void bendingIsSummedOnlyWithTheOwnersStress() {
        // 3,600 cycles of 2 x 30 MPa x 3.14 mrad. The damage goes with the fourth power of the angle.
        assertThat(swung(", stress-per-mrad: 30 MPa").twin().fatigue().budget().factored())
                .isGreaterThan(0.8 * 3600 * Rig.damage(60 * Math.PI));
        assertThat(swung("").twin().toString()).contains("It is in no Miner sum");
    }

    @Test
    void aLastingFallOfDampingRaisesAnAlertAndTheForceGoesToTheBridge() {
        Rig rig = new Rig(STAY + "structure: span");
        Random random = new Random(2);
        for (int day = 0; day < 6; day++) {
            assertThat(rig.raised("damping-fall")).isEmpty();
            rig.send("acc", 86_400 * day, RATE_HZ, ambient(random, 7 * 3600, day < 4 ? 0.01 : 0.003));
        }
        assertThat(rig.only("damping-fall").active()).isTrue();
        assertThat(figure(rig, 2, "damping")).isCloseTo(0.003, withinPercentage(30));
        assertThat(figure(rig, 2, "scruton"))
                .isCloseTo(10 * figure(rig, 2, "damping") / (1.225 * 0.01), withinPercentage(3));
        assertThat(rig.sent.stream()
                        .map(Map.Entry::getValue)
                        .filter(Event.HourlyForces.class::isInstance)
                        .flatMapToDouble(each -> Arrays.stream(((Event.HourlyForces) each).forcesN()))
                        .boxed())
                .hasSizeGreaterThan(35)
                .allMatch(forceN -> Math.abs(forceN - 400e3) < 8e3);
    }
}
