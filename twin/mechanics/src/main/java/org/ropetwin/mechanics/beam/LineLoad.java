package org.ropetwin.mechanics.beam;

/**
 * The unbalanced line load of Eq 10 and 18. Each strand of a subrope presses inward with its force times the curvature
 * of its helix; where one is missing, the other two no longer cancel.
 */
final class LineLoad {
    private LineLoad() {}

    /** The load (y, z) in N/m at {@code x}, per newton that a whole strand carries along the rope's axis. */
    static double[] perNewton(Fibres fibres, Slice slice, double x) {
        double y = 0;
        double z = 0;
        for (int i = 0; slice.netArea < 1 && i < fibres.strandPressY.length; i++) {
            double loss = 1 - slice.capacityN[i] / (fibres.breakingN[i] * fibres.cos[0]);
            y += loss * fibres.strandPressY[i];
            z += loss * fibres.strandPressZ[i];
        }
        double angle = 2 * Math.PI * x / fibres.pitchM;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new double[] {y * cos - z * sin, y * sin + z * cos};
    }
}
