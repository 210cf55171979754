package org.ropetwin.mechanics.dynamics;

import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.ropetwin.mechanics.Inputs;
import org.ropetwin.mechanics.mooring.Position;

/** A fairlead's path: where it is at each of some evenly spaced moments, called frames. The arrays are not copied. */
public record Track(double frameSeconds, double[] x, double[] y, double[] z) {
    public Track {
        Inputs.positive("time between frames", frameSeconds);
        Inputs.require(
                x.length >= 4 && y.length == x.length && z.length == x.length,
                "a track needs x, y and z at four moments or more");
    }

    /**
     * Values at rising times, brought to even ones by a cubic spline. Straight lines between samples would jerk the line at each
     * one, and multiply its damage.
     */
    public static double[] resampled(double[] seconds, double[] values, double from, double step, int frames) {
        PolynomialFunction[] pieces =
                new SplineInterpolator().interpolate(seconds, values).getPolynomials();
        double[] even = new double[frames];
        for (int frame = 0, piece = 0; frame < frames; frame++) {
            double time = from + frame * step;
            while (piece < pieces.length - 1 && time >= seconds[piece + 1]) {
                piece++;
            }
            even[frame] = pieces[piece].value(time - seconds[piece]);
        }
        return even;
    }

    public int frames() {
        return x.length;
    }

    public Position at(int frame) {
        return new Position(x[frame], y[frame], z[frame]);
    }

    public Position mean() {
        return new Position(mean(x), mean(y), mean(z));
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    double[] axis(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }
}
