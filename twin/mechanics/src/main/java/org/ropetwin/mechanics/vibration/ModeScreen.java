package org.ropetwin.mechanics.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits a window of a stay's acceleration into its modes, and follows each one's amplitude. Each mode is taken out at its own
 * frequency, since integrating the whole signal twice would turn a sensor's drift into metres.
 */
public final class ModeScreen {
    /** Of a window, each with its own amplitude. */
    public static final int PARTS = 10;

    /** How many lags, each twice the one before, a mode's correlation is kept for. */
    public static final int LAGS = 5;

    private static final int MOST_PEAKS = 8;
    private static final int FEWEST_SAMPLES = 1024;
    private static final int STEPS_PER_FILTER = 4;

    /**
     * One mode in one window. Amplitudes are of acceleration, in m/s², with the axes combined.
     *
     * @param parts the root mean square amplitude in each tenth of the window
     * @param lagSeconds the first lag of {@code correlation}, which is that of the mode's complex amplitude
     */
    public record Peak(double frequencyHz, double highest, double[] parts, double lagSeconds, double[] correlation) {}

    private ModeScreen() {}

    /** {@code axes} are one or two records of equal length, evenly sampled. None is found if over 2 % of one is NaN. */
    public static List<Peak> of(List<double[]> axes, double rateHz) {
        List<double[]> centred = new ArrayList<>();
        for (double[] axis : axes) {
            DoubleSummaryStatistics present =
                    Arrays.stream(axis).filter(Double::isFinite).summaryStatistics();
            if (present.getCount() < Math.max(FEWEST_SAMPLES, 0.98 * axis.length)) {
                return List.of();
            }
            double mean = present.getAverage();
            centred.add(Arrays.stream(axis)
                    .map(value -> Double.isFinite(value) ? value - mean : 0)
                    .toArray());
        }
        Spectrum spectrum = centred.stream()
                .map(axis -> Spectrum.of(axis, rateHz))
                .reduce((one, other) -> new Spectrum(
                        one.binHz(),
                        IntStream.range(0, one.density().length)
                                .mapToDouble(i -> one.density()[i] + other.density()[i])
                                .toArray()))
                .orElseThrow();
        double[] found = spectrum.peaks(3 * MOST_PEAKS);
        // The lowest, and of the others those that move most, since rain and vortices can drive a high one alone.
        return IntStream.range(0, found.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> i < MOST_PEAKS / 2
                        ? Double.NEGATIVE_INFINITY
                        : -spectrum.density()[(int) Math.round(found[i] / spectrum.binHz())] / (found[i] * found[i])))
                .limit(MOST_PEAKS)
                .sorted()
                .map(i -> follow(
                        centred,
                        rateHz,
                        found[i],
                        Math.min(
                                found[i] - (i > 0 ? found[i - 1] : 0),
                                i + 1 < found.length ? found[i + 1] - found[i] : Double.MAX_VALUE)))
                .toList();
    }

    private static Peak follow(List<double[]> axes, double rateHz, double frequencyHz, double roomHz) {
        int size = axes.get(0).length;
        // A power of two, so that one window's lags are the next one's.
        double filterSeconds = Math.pow(2, Math.ceil(Math.log(3 / roomHz) / Math.log(2)));
        int hop = (int) Math.max(
                1, Math.round(Math.min(filterSeconds * rateHz, size / (2.0 * PARTS)) / STEPS_PER_FILTER));
        int length = STEPS_PER_FILTER * hop;
        double[] cosine = new double[length];
        double[] sine = new double[length];
        for (int i = 0; i < length; i++) {
            double weight = 4.0 / length * Math.pow(Math.sin(Math.PI * (i + 0.5) / length), 2);
            cosine[i] = weight * Math.cos(2 * Math.PI * frequencyHz * i / rateHz);
            sine[i] = weight * Math.sin(2 * Math.PI * frequencyHz * i / rateHz);
        }
        int steps = (size - length) / hop + 1;
        double[] squared = new double[steps];
        double[][] lagged = new double[2][LAGS];
        for (double[] axis : axes) {
            double[][] amplitude = new double[2][steps];
            for (int step = 0; step < steps; step++) {
                for (int i = 0; i < length; i++) {
                    amplitude[0][step] += cosine[i] * axis[step * hop + i];
                    amplitude[1][step] += sine[i] * axis[step * hop + i];
                }
                squared[step] += amplitude[0][step] * amplitude[0][step] + amplitude[1][step] * amplitude[1][step];
            }
            correlate(amplitude, lagged);
        }
        double[] parts = IntStream.range(0, PARTS)
                .mapToDouble(part -> Math.sqrt(Arrays.stream(squared, part * steps / PARTS, (part + 1) * steps / PARTS)
                        .average()
                        .orElse(0)))
                .toArray();
        return new Peak(
                frequencyHz,
                Math.sqrt(Arrays.stream(squared).max().orElseThrow()),
                parts,
                length / rateHz,
                IntStream.range(0, LAGS)
                        .mapToDouble(lag -> Math.hypot(lagged[0][lag], lagged[1][lag]))
                        .toArray());
    }

    /** A lag of over an eighth of the window is left at zero. */
    private static void correlate(double[][] amplitude, double[][] sums) {
        double[] real = amplitude[0];
        double[] imaginary = amplitude[1];
        for (int lag = 0; lag < LAGS && 8 * (STEPS_PER_FILTER << lag) < real.length; lag++) {
            int apart = STEPS_PER_FILTER << lag;
            for (int i = apart; i < real.length; i++) {
                sums[0][lag] +=
                        (real[i] * real[i - apart] + imaginary[i] * imaginary[i - apart]) / (real.length - apart);
                sums[1][lag] +=
                        (imaginary[i] * real[i - apart] - real[i] * imaginary[i - apart]) / (real.length - apart);
            }
        }
    }
}
