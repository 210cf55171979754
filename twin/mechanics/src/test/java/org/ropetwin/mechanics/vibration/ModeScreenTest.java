package org.ropetwin.mechanics.vibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModeScreenTest {
    /** A mode that the air drives at random, in some noise. */
    private static List<ModeScreen.Peak> windows(double frequencyHz, double damping, int count, long seed) {
        Random random = new Random(seed);
        double radius = Math.exp(-damping * 2 * Math.PI * frequencyHz / 20);
        double turn = 2 * radius * Math.cos(2 * Math.PI * frequencyHz / 20);
        double[] state = new double[2];
        return IntStream.range(0, count)
                .mapToObj(window -> ModeScreen.of(
                        List.of(IntStream.range(0, 12_000)
                                .mapToDouble(i -> {
                                    double next = turn * state[0] - radius * radius * state[1] + random.nextGaussian();
                                    state[1] = state[0];
                                    state[0] = next;
                                    return next + 10 * random.nextGaussian();
                                })
                                .toArray()),
                        20))
                .flatMap(List::stream)
                .filter(peak -> Math.abs(peak.frequencyHz() / frequencyHz - 1) < 0.03)
                .toList();
    }

    @Test
    void theWorkedExampleIsReproducedFromTwoAxesAmongOtherModes() {
        double[] times = IntStream.range(0, 60_000).mapToDouble(i -> i / 100.0).toArray();
        List<double[]> axes = Stream.of(0.6, 0.8)
                .map(share -> Arrays.stream(times)
                        .map(t -> 9.81
                                + 0.001 * t
                                + share * 4.697 * Math.sin(2 * Math.PI * 1.3874 * t)
                                + Math.sin(2 * Math.PI * 0.6937 * t)
                                + 2 * Math.sin(2 * Math.PI * 2.0811 * t))
                        .toArray())
                .toList();
        ModeScreen.Peak peak = ModeScreen.of(axes, 100).stream()
                .filter(each -> Math.abs(each.frequencyHz() - 1.3874) < 0.01)
                .findFirst()
                .orElseThrow();
        ModeShape shape = new ModeShape(2, peak.frequencyHz(), 200, 10);
        double amplitude = shape.amplitudeM(peak.highest());
        assertThat(amplitude).isCloseTo(0.2, withinPercentage(1));
        assertThat(shape.angleRad(amplitude)).isCloseTo(6.283e-3, withinPercentage(1));
        assertThat(ModeShape.bendingStressPa(shape.angleRad(amplitude), 195e9, 700e6))
                .isCloseTo(146.8e6, withinPercentage(1));
        assertThat(ModeShape.scruton(75, 0.002, 0.2)).isCloseTo(3.06, within(0.005));
        assertThat(new ModeShape(20, 14, 200, 10).isSeen()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.01})
    void sixHoursGiveTheDampingWithinAFifth(double damping) {
        for (int seed = 0; seed < 5; seed++) {
            List<ModeScreen.Peak> peaks = windows(1, damping, 36, seed);
            ModeDamping found = ModeDamping.of(peaks.stream()
                            .filter(peak -> peak.lagSeconds() == 4)
                            .toList())
                    .orElseThrow();
            assertThat(found.ratio())
                    .isCloseTo(damping, withinPercentage(20))
                    .isCloseTo(damping, within(4 * found.standardError()));
        }
    }
}
