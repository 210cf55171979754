package org.ropetwin.mechanics.reliability;

import org.apache.commons.math3.special.Erf;

/**
 * The upper tail of the standard normal distribution, to a relative 1e-9. The library's own takes twenty times as long, and its
 * logarithm is lost beyond 38 deviations, so this interpolates the tail over exp(−z²/2), which is smooth.
 */
final class NormalTail {
    private static final double DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);
    private static final int STEPS_PER_UNIT = 64;
    private static final int TABULATED_TO = 10;
    private static final double[] SCALED = new double[TABULATED_TO * STEPS_PER_UNIT + 1];

    static {
        for (int i = 0; i < SCALED.length; i++) {
            double z = (double) i / STEPS_PER_UNIT;
            SCALED[i] = Erf.erfc(z / Math.sqrt(2)) / 2 * Math.exp(z * z / 2);
        }
    }

    private NormalTail() {}

    /** 1 − Φ(z). */
    static double above(double z) {
        return z < 0 ? 1 - above(-z) : z > 40 ? 0 : scaled(z) * Math.exp(-z * z / 2);
    }

    static double logAbove(double z) {
        return z < 0 ? Math.log1p(-above(-z)) : Math.log(scaled(z)) - z * z / 2;
    }

    private static double scaled(double z) {
        if (z >= TABULATED_TO) {
            // Laplace's continued fraction: Abramowitz and Stegun, 26.2.14.
            return DENSITY_AT_ZERO / (z + 1 / (z + 2 / (z + 3 / (z + 4 / (z + 5 / (z + 6 / z))))));
        }
        int i = (int) (z * STEPS_PER_UNIT);
        double t = z * STEPS_PER_UNIT - i;
        double rise = SCALED[i + 1] - SCALED[i];
        return SCALED[i] + t * (rise + (1 - t) * ((1 - t) * (slope(i) - rise) - t * (slope(i + 1) - rise)));
    }

    /** Per step of the table. */
    private static double slope(int i) {
        return (SCALED[i] * i / STEPS_PER_UNIT - DENSITY_AT_ZERO) / STEPS_PER_UNIT;
    }
}
