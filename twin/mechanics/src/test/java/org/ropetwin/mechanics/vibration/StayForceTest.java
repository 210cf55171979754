package org.ropetwin.mechanics.vibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.mechanics.vibration.Stay.Ends;

/** Reference frequencies are eigenvalues of finite elements, printed by beam_frequencies.py. Records are simulated. */
class StayForceTest {
    private static final Stay SHORT = new Stay(30, 40, Ends.CLAMPED, 0, 0);
    private static final Map<Integer, double[]> CLAMPED_BY_SLENDERNESS = Map.of(
            10, new double[] {0.51259, 1.1412, 1.95563, 2.9872, 4.24988, 5.75039, 7.49221},
            20, new double[] {0.88371, 1.82976, 2.89148, 4.10926, 5.51147, 7.11737, 8.93987},
            50, new double[] {2.0501, 4.12452, 6.24704, 8.44035, 10.7257, 13.12261, 15.64871},
            100, new double[] {4.01053, 8.03298, 12.07922, 16.16096, 20.28975, 24.4769, 28.73341},
            200, new double[] {7.9371, 15.88008, 23.83484, 31.80725, 39.80314, 47.82833, 55.88861});
    private static final double[] SAGGING_CLAMPED = {0.74171, 1.10025, 1.66271, 2.20981, 2.77287, 3.33784, 3.91226};
    private static final double[] SAGGING_PINNED = {0.73751, 1.08165, 1.63506, 2.1724, 2.72596, 3.28123, 3.84587};

    private static Stay sagging(Ends ends) {
        return new Stay(100, 60, ends, 1.2e9, Math.toRadians(20));
    }

    private static double tension(int slenderness) {
        return 2e5 * slenderness * slenderness / 900;
    }

    private static double[] modes(Stay stay, double tension, double bending) {
        return IntStream.rangeClosed(1, 7)
                .mapToDouble(mode -> stay.frequencyHz(mode, tension, bending))
                .toArray();
    }

    /** Ten minutes of modes with 0.3 % damping under random forcing, gravity, and noise as large as each mode. */
    private static double[] record(double[] frequencies, double rateHz, Random random) {
        double[] samples = new double[(int) (600 * rateHz)];
        Arrays.setAll(samples, i -> 9.81 + random.nextGaussian());
        for (double frequency : frequencies) {
            double turn = 2 * Math.PI * frequency / rateHz;
            double decay = Math.exp(-0.003 * turn);
            double cos = decay * Math.cos(turn);
            double sin = decay * Math.sin(turn);
            double push = Math.sqrt(2 * (1 - decay * decay));
            double x = random.nextGaussian();
            double y = random.nextGaussian();
            for (int i = 0; i < samples.length; i++) {
                double next = cos * x - sin * y;
                y = sin * x + cos * y + push * random.nextGaussian();
                x = next;
                samples[i] += x;
            }
        }
        return samples;
    }

    @Test
    void frequenciesEqualThoseOfFiniteElements() {
        CLAMPED_BY_SLENDERNESS.forEach((slenderness, expected) ->
                assertThat(modes(SHORT, tension(slenderness), 2e5)).containsExactly(expected, within(1e-4)));
        assertThat(modes(sagging(Ends.CLAMPED), 7e5, 5e5)).containsExactly(SAGGING_CLAMPED, within(1e-4));
        assertThat(modes(sagging(Ends.PINNED), 7e5, 5e5)).containsExactly(SAGGING_PINNED, within(1e-4));
    }

    @Test
    void theFirstTwoModesCrossWhereIrvineSays() {
        double axial = 4 * Math.PI * Math.PI / new Stay(100, 60, Ends.PINNED, 1, 0).irvine(7e5);
        double[] modes = modes(new Stay(100, 60, Ends.PINNED, axial, 0), 7e5, 1e-3);
        assertThat(modes[0]).isCloseTo(modes[1], withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 20, 50, 100, 200})
    void findsAClampedStaysForceInNoiseWithoutItsFirstMode(int slenderness) {
        double[] frequencies = Arrays.copyOfRange(CLAMPED_BY_SLENDERNESS.get(slenderness), 1, 7);
        double rate = slenderness > 50 ? 128 : 40;
        for (int seed = 0; seed < Integer.getInteger("ropetwin.seeds", 3); seed++) {
            double[] record = record(frequencies, rate, new Random(seed));
            StayForce force = StayForce.estimate(SHORT, 2e5, 2e7, record, rate);
            assertThat(force.tensionN()).as(force.declined()).isCloseTo(tension(slenderness), withinPercentage(2));
            assertThat(force.modes()).extracting(StayForce.Mode::number).containsExactly(2, 3, 4, 5, 6, 7);
            StayForce fitted = StayForce.estimate(SHORT, null, 2e7, record, rate);
            if (slenderness > 10 || fitted.tensionN() != null) {
                assertThat(fitted.tensionN())
                        .as(fitted.declined())
                        .isCloseTo(tension(slenderness), withinPercentage(2));
            }
        }
    }

    @Test
    void allowsForSagAndLeavesOutADeckMode() {
        double[] frequencies = Arrays.copyOf(SAGGING_CLAMPED, 8);
        frequencies[7] = 0.41;
        StayForce force =
                StayForce.estimate(sagging(Ends.CLAMPED), 5e5, 1e7, record(frequencies, 20, new Random(1)), 20);
        assertThat(force.tensionN()).as(force.declined()).isCloseTo(7e5, withinPercentage(1));
        assertThat(force.modes()).hasSize(7);
    }

    @Test
    void aSensorAtMidspanSeesOnlyOddModes() {
        double[] all = CLAMPED_BY_SLENDERNESS.get(50);
        double[] record = record(new double[] {all[0], all[2], all[4], all[6]}, 40, new Random(2));
        StayForce force = StayForce.estimate(SHORT, 2e5, 2e7, record, 40);
        assertThat(force.tensionN()).as(force.declined()).isCloseTo(tension(50), withinPercentage(2));
    }

    @Test
    void declinesWhatItCannotRead() {
        Random random = new Random(3);
        double[] good = record(CLAMPED_BY_SLENDERNESS.get(50), 40, random);
        double[] holed = good.clone();
        Arrays.fill(holed, 0, 1000, Double.NaN);
        assertThat(declined(record(new double[0], 40, random), 2e7)).contains("peaks in the spectrum: 0");
        assertThat(declined(record(new double[] {2.05}, 40, random), 2e7)).contains("peaks in the spectrum: 1");
        assertThat(declined(new double[5000], 2e7)).contains("peaks in the spectrum: 0");
        assertThat(declined(Arrays.copyOf(good, 500), 2e7)).contains("500 samples");
        assertThat(declined(holed, 2e7)).contains("missing");
        assertThat(declined(good, 1e5)).contains("more than the stay can carry");
    }

    private static String declined(double[] record, double maxTensionN) {
        StayForce force = StayForce.estimate(SHORT, 2e5, maxTensionN, record, 40);
        assertThat(force.tensionN()).isNull();
        return force.declined();
    }

    @Test
    void seldomTakesUnrelatedPeaksForModes() {
        Random random = new Random(4);
        int trials = 20 * Integer.getInteger("ropetwin.seeds", 3);
        int given = 0;
        int fitted = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[] record = record(random.doubles(3 + trial % 8, 0.5, 9).toArray(), 20, random);
            given += StayForce.estimate(SHORT, 2e5, 2e7, record, 20).tensionN() == null ? 0 : 1;
            fitted += StayForce.estimate(SHORT, null, 2e7, record, 20).tensionN() == null ? 0 : 1;
        }
        assertThat(given + fitted).isLessThanOrEqualTo(trials / 100);
    }
}
