package org.ropetwin.mechanics.mooring;

/** One hanging length of uniform elastic line. {@code v} is the vertical pull at its top, and {@code h} the horizontal one. */
final class Catenary {
    /** A length that weighs less than this share of its tension is straight. */
    private static final double STRAIGHT = 1e-7;

    private Catenary() {}

    static double run(double h, double v, double lengthM, double weightNPerM, double stiffnessN) {
        double below = v - weightNPerM * lengthM;
        double top = tension(h, v);
        double stretch = h * lengthM / stiffnessN;
        if (Math.abs(v - below) < STRAIGHT * top) {
            return h * lengthM / top + stretch;
        }
        return h / weightNPerM * Math.log(rise(h, v) / rise(h, below)) + stretch;
    }

    /** The exponential of asinh(v / h), in a form that loses no digits. */
    private static double rise(double h, double v) {
        return v >= 0 ? (v + tension(h, v)) / h : h / (tension(h, v) - v);
    }

    static double drop(double h, double v, double lengthM, double weightNPerM, double stiffnessN) {
        double below = v - weightNPerM * lengthM;
        return lengthM * (v + below) * (1 / (tension(h, v) + tension(h, below)) + 0.5 / stiffnessN);
    }

    static double tension(double h, double v) {
        return Math.sqrt(h * h + v * v);
    }
}
