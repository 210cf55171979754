package org.ropetwin.mechanics.vibration;

import org.ropetwin.mechanics.Inputs;

/**
 * A stay as a tensioned beam with a shallow parabolic sag. The frequencies are the roots of the exact frequency
 * equation, which gives Irvine's cable when there is no bending stiffness and the tensioned beam when there is no sag.
 *
 * @param lengthM the free length, between the points that hold it sideways
 * @param axialStiffnessN EA, through which sag stiffens the symmetric modes. Zero for vibration across the plane of sag
 * @param inclinationRad of the chord, from the horizontal
 */
public record Stay(double lengthM, double massKgPerM, Ends ends, double axialStiffnessN, double inclinationRad) {
    private static final double GRAVITY = 9.80665;

    /** Whether the anchorages let the stay rotate. Frequencies alone cannot tell, yet the force depends on it. */
    public enum Ends {
        PINNED,
        CLAMPED
    }

    public Stay {
        Inputs.positive("length", lengthM);
        Inputs.positive("mass", massKgPerM);
        Inputs.between("axial stiffness", axialStiffnessN, 0, Double.MAX_VALUE);
        Inputs.between("inclination in degrees", Math.toDegrees(inclinationRad), 0, 90);
    }

    /** Modes count from 1. Odd ones are symmetric, and keep their number when sag lifts them past the next. */
    public double frequencyHz(int mode, double tensionN, double bendingStiffnessNm2) {
        Inputs.between("mode", mode, 1, 1000);
        double xi = slenderness(tensionN, bendingStiffnessNm2);
        double beta = wavenumber(mode, xi);
        double irvine = irvine(tensionN);
        if (mode % 2 == 1 && irvine > 1e-6) {
            beta = withSag(beta, wavenumber(mode + 2, xi), xi, irvine);
        }
        return stringScaleHz(tensionN) * circular(beta, xi);
    }

    /** ξ = L √(T/EI). Bending matters little above 200. */
    public double slenderness(double tensionN, double bendingStiffnessNm2) {
        return lengthM
                * Math.sqrt(Inputs.positive("tension", tensionN)
                        / Inputs.positive("bending stiffness", bendingStiffnessNm2));
    }

    /** Irvine's λ². Sag matters little below 1. */
    public double irvine(double tensionN) {
        double weight = 8 * sagRatio(tensionN);
        return weight * weight * axialStiffnessN / (tensionN * (1 + weight * weight / 8));
    }

    /** Sag over length. The model holds up to 1/8. */
    public double sagRatio(double tensionN) {
        return massKgPerM * GRAVITY * lengthM * Math.cos(inclinationRad) / (8 * tensionN);
    }

    double stringScaleHz(double tensionN) {
        return Math.sqrt(tensionN / massKgPerM) / (2 * Math.PI * lengthM);
    }

    /** The frequency without sag, in units of {@link #stringScaleHz}. */
    double tautFrequency(int mode, double xi) {
        return circular(wavenumber(mode, xi), xi);
    }

    private static double circular(double beta, double xi) {
        return beta * Math.sqrt(1 + beta * beta / (xi * xi));
    }

    /** The mode shape is made of sin or cos βx and sinh or cosh αx, with α² = β² + ξ² and x in lengths. */
    private double wavenumber(int mode, double xi) {
        double beta = mode * Math.PI;
        // Each pass cuts the error to a quarter or less.
        for (int i = 0; ends == Ends.CLAMPED && i < 40; i++) {
            double alpha = Math.sqrt(beta * beta + xi * xi);
            double tanh = alpha > 40 ? 1 : Math.tanh(alpha / 2);
            double next = mode * Math.PI + 2 * Math.atan(beta / alpha * (mode % 2 == 0 ? tanh : 1 / tanh));
            if (Math.abs(next - beta) < 1e-12) {
                break;
            }
            beta = next;
        }
        return beta;
    }

    /** Sag adds one spring, so each symmetric mode rises, but never past where the next one was. */
    private double withSag(double own, double next, double xi, double irvine) {
        double low = own;
        double high = next;
        // The root is bracketed, and 36 halvings find it to 1e-10.
        boolean positiveAtHigh = imbalance(high, xi, irvine) > 0;
        for (int i = 0; i < 36; i++) {
            double beta = (low + high) / 2;
            if ((imbalance(beta, xi, irvine) > 0) == positiveAtHigh) {
                high = beta;
            } else {
                low = beta;
            }
        }
        return (low + high) / 2;
    }

    /** For the shape cos βx + b cosh αx / cosh ½α + c: the inertia of c, less the extra tension from stretching. */
    private double imbalance(double beta, double xi, double irvine) {
        double alpha = Math.sqrt(beta * beta + xi * xi);
        double tanh = alpha > 40 ? 1 : Math.tanh(alpha / 2);
        double sin = Math.sin(beta / 2);
        double cos = Math.cos(beta / 2);
        double b = ends == Ends.CLAMPED ? beta * sin / (alpha * tanh) : beta * beta * cos / (alpha * alpha);
        double c = -cos - b;
        double frequency = circular(beta, xi);
        return frequency * frequency * c - irvine * (2 * sin / beta + 2 * b * tanh / alpha + c);
    }
}
