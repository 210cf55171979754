package org.ropetwin.mechanics.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** A one-sided power spectral density by Welch's method, in (m/s²)²/Hz. Bin i is at i × {@code binHz}. */
record Spectrum(double binHz, double[] density) {
    /** With seven or more segments averaged, noise passes this many times its median in about one bin in a billion. */
    private static final double PROMINENCE = 6;

    static Spectrum of(double[] samples, double rateHz) {
        int size = Math.min(1 << 17, Integer.highestOneBit(samples.length / 4));
        int segments = (int) Math.ceil(2.0 * samples.length / size) - 1;
        double[] hann = new double[size];
        Arrays.setAll(hann, i -> Math.pow(Math.sin(Math.PI * i / size), 2));
        double[] density = new double[size / 2];
        double scale = 2 / (0.375 * size * rateHz * segments);
        for (int segment = 0; segment < segments; segment++) {
            int start = (int) ((long) segment * (samples.length - size) / (segments - 1));
            double mean = Arrays.stream(samples, start, start + size).sum() / size;
            double[][] parts = new double[2][size];
            Arrays.setAll(parts[0], i -> (samples[start + i] - mean) * hann[i]);
            FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int i = 0; i < density.length; i++) {
                density[i] += scale * (parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i]);
            }
        }
        return new Spectrum(rateHz / size, density);
    }

    double topHz() {
        return binHz * density.length;
    }

    /** The frequencies of the lowest peaks that stand clear of the spectrum around them. */
    double[] peaks(int most) {
        // Far enough below the strongest peak there is only rounding error.
        double audible = 1e-9 * Arrays.stream(density).max().orElse(0);
        List<Double> peaks = new ArrayList<>();
        for (int i = 6; i < density.length - 3 && peaks.size() < most; i++) {
            if (density[i] > audible && highestAround(i) && density[i] > PROMINENCE * background(i)) {
                peaks.add(binHz * centre(i));
            }
        }
        return peaks.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private boolean highestAround(int bin) {
        for (int step = 1; step <= Math.max(3, bin / 40); step++) {
            if (density[bin - step] >= density[bin]
                    || (bin + step < density.length && density[bin + step] > density[bin])) {
                return false;
            }
        }
        return true;
    }

    /** The higher of the medians on either side, so that a slope or the edge of a filter is not taken for a peak. */
    private double background(int bin) {
        int reach = Math.max(24, bin / 5);
        return Math.max(median(Math.max(1, bin - reach), bin), median(bin + 1, Math.min(density.length, bin + reach)));
    }

    private double median(int from, int to) {
        double[] sorted = Arrays.copyOfRange(density, from, to);
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    /** The centre of power, which finds a peak to a small part of a bin. */
    private double centre(int bin) {
        int reach = Math.max(2, bin / 100);
        double power = 0;
        double moment = 0;
        for (int i = bin - reach; i <= Math.min(density.length - 1, bin + reach); i++) {
            power += density[i];
            moment += i * density[i];
        }
        return moment / power;
    }

    /** At most {@code points} points up to a frequency, each the highest of the bins that it stands for. */
    StayForce.Drawing thinned(double upToHz, int points) {
        int bins = (int) Math.min(density.length, upToHz / binHz) - 1;
        int step = (bins + points - 1) / points;
        double[] frequencies = new double[bins / step];
        double[] densities = new double[frequencies.length];
        for (int point = 0; point < frequencies.length; point++) {
            int best = 1 + point * step;
            for (int i = best + 1; i <= (point + 1) * step; i++) {
                best = density[i] > density[best] ? i : best;
            }
            frequencies[point] = best * binHz;
            densities[point] = density[best];
        }
        return new StayForce.Drawing(frequencies, densities);
    }
}
