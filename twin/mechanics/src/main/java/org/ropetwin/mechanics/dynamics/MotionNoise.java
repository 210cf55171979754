package org.ropetwin.mechanics.dynamics;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.mooring.StaticLine;

/**
 * Judges a fairlead's path by its acceleration along the line, which is what the tension answers to. Waves put little of that
 * near 0.5 Hz, so what is found there is taken for noise, spread evenly over all frequencies. The limits are our proposals.
 *
 * @param noise the part of it that the filter lets through, and {@code signal} the rest, as root mean squares in m/s²
 * @param cutoffHz of that filter
 */
public record MotionNoise(double noise, double signal, double cutoffHz) {
    private static final double HIGHEST_HZ = 0.5;
    private static final double CUTOFF_HZ = 0.375;
    private static final double NARROW_CUTOFF_HZ = 0.28;

    /** Of the signal's variance. Noise raises the damage by up to seven times its share. */
    private static final double MOST_SHARE = 0.05;

    private static final double SMALL_SHARE = 0.01;

    /** In m/s². It does about a hundredth of the damage of a 2 m sea. */
    private static final double HARMLESS = 0.01;

    /** {@code rateHz} is that of the samples which the track was made from. */
    public static MotionNoise of(MooringLine line, Track track, double rateHz) {
        double[] power = power(line, track);
        double binHz = 0.5 / track.frameSeconds() / power.length;
        double top = Math.min(HIGHEST_HZ, rateHz / 2);
        double floor = floor(power, binHz, 0.75 * top, top, rateHz);
        MotionNoise wide = upTo(power, binHz, floor, CUTOFF_HZ, top);
        boolean onlyNoise = top > CUTOFF_HZ && floor(power, binHz, NARROW_CUTOFF_HZ, CUTOFF_HZ, rateHz) < 2 * floor;
        return onlyNoise && wide.share() > SMALL_SHARE ? upTo(power, binHz, floor, NARROW_CUTOFF_HZ, top) : wide;
    }

    /** The variance of the acceleration in each band of frequency. */
    private static double[] power(MooringLine line, Track track) {
        Position mean = track.mean();
        double angle = new StaticLine(line).at(mean).angleRad();
        double level = Math.cos(angle) / mean.horizontalDistanceTo(line.anchor());
        double[] along = {
            level * (mean.x() - line.anchor().x()),
            level * (mean.y() - line.anchor().y()),
            Math.sin(angle)
        };
        int size = track.frames() - 2;
        double[][] parts = new double[2][Integer.highestOneBit(size - 1) * 2];
        for (int i = 0; i < size; i++) {
            double acceleration = 0;
            for (int axis = 0; axis < 3; axis++) {
                double[] path = track.axis(axis);
                acceleration += along[axis] * (path[i] - 2 * path[i + 1] + path[i + 2]);
            }
            // Welch's window, whose mean square is 8/15.
            double place = 2.0 * (i + 0.5) / size - 1;
            parts[0][i] = (1 - place * place) * acceleration / (track.frameSeconds() * track.frameSeconds());
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] power = new double[parts[0].length / 2];
        Arrays.setAll(
                power, i -> (parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i]) * 15 / 8 / size / power.length);
        return power;
    }

    /** The variance of position for each hertz, as it was before the spline smoothed it. */
    private static double floor(double[] power, double binHz, double fromHz, double toHz, double rateHz) {
        return IntStream.range((int) Math.ceil(fromHz / binHz), (int) Math.ceil(toHz / binHz))
                .mapToDouble(bin -> {
                    double phase = Math.PI * bin * binHz / rateHz;
                    double spline = Math.pow(Math.sin(phase) / phase, 4) * 3 / (2 + Math.cos(2 * phase));
                    return power[bin] / binHz / Math.pow(2 * Math.PI * bin * binHz, 4) / (spline * spline);
                })
                .average()
                .orElse(0);
    }

    private static MotionNoise upTo(double[] power, double binHz, double floor, double cutoffHz, double topHz) {
        double limit = Math.min(cutoffHz, topHz);
        double noise = floor * Math.pow(2 * Math.PI, 4) * Math.pow(limit, 5) / 5;
        double all = Arrays.stream(power, 0, (int) (limit / binHz)).sum();
        return new MotionNoise(Math.sqrt(noise), Math.sqrt(Math.max(0, all - noise)), cutoffHz);
    }

    private double share() {
        return noise * noise / (signal * signal);
    }

    /** Whether the damage that the filtered path gives can be relied on. */
    public boolean isSmall() {
        return noise <= HARMLESS || share() <= MOST_SHARE;
    }

    /** For a message. */
    public String describe() {
        return String.format(
                Locale.ROOT,
                "The motion is too noisy or too coarsely interpolated, or its waves too short: the fairlead's acceleration has %.3f m/s2 of noise to %.3f m/s2 of waves.",
                noise,
                signal);
    }

    /** Through a fourth-order Butterworth filter, forward and back, which shifts nothing in time. */
    public Track filtered(Track track) {
        return new Track(
                track.frameSeconds(),
                filtered(track.x(), track.frameSeconds()),
                filtered(track.y(), track.frameSeconds()),
                filtered(track.z(), track.frameSeconds()));
    }

    private double[] filtered(double[] path, double frameSeconds) {
        // Mirrored through each end, so that the filter meets no step.
        int margin = Math.min(path.length - 1, (int) (4 / cutoffHz / frameSeconds));
        int last = path.length - 1;
        double[] values = new double[path.length + 2 * margin];
        Arrays.setAll(
                values,
                i -> i < margin
                        ? 2 * path[0] - path[margin - i]
                        : i - margin > last ? 2 * path[last] - path[2 * last + margin - i] : path[i - margin]);
        double warped = Math.tan(Math.PI * cutoffHz * frameSeconds);
        for (int way : new int[] {1, -1}) {
            section(values, way, warped, 2 * Math.cos(Math.PI / 8));
            section(values, way, warped, 2 * Math.cos(3 * Math.PI / 8));
        }
        return Arrays.copyOfRange(values, margin, margin + path.length);
    }

    private static void section(double[] values, int way, double warped, double damping) {
        double scale = 1 / (1 + damping * warped + warped * warped);
        double gain = warped * warped * scale;
        double first = 2 * (warped * warped - 1) * scale;
        double second = (1 - damping * warped + warped * warped) * scale;
        int start = way > 0 ? 0 : values.length - 1;
        double base = values[start];
        double held = 0;
        double heldLonger = 0;
        for (int i = start; i >= 0 && i < values.length; i += way) {
            double in = gain * (values[i] - base);
            double out = in + held;
            held = 2 * in - first * out + heldLonger;
            heldLonger = in - second * out;
            values[i] = base + out;
        }
    }
}
