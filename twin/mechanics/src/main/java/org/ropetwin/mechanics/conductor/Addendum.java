package org.ropetwin.mechanics.conductor;

/** Rawlins's addendum, in which the wires' bending and torsion add to a layer's radial stiffness (Eq A15). */
public enum Addendum {
    /** The 1994 theory without it. */
    NONE,
    /** As printed, with 1 + 2G/E. */
    PRINTED,
    /** With 1 − 2G/E, which is what differentiating Eq A1 gives. */
    DERIVED;

    private static final double SHEAR_OVER_YOUNG = 0.375;

    /** What a layer's radial stiffness is multiplied by. */
    public double factor(int wires, double layAngleRad) {
        if (this == NONE) {
            return 1;
        }
        double torsion = 1 + (this == PRINTED ? 2 : -2) * SHEAR_OVER_YOUNG;
        double sin = Math.sin(layAngleRad);
        return 1 + 9 / (4.0 * wires * wires) * (1 - sin * sin) * (1 - 2 * torsion * sin * sin);
    }
}
