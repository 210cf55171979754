package org.ropetwin.mechanics.rope;

import java.util.List;

/** How far friction takes to reload a broken strand in a jacketed fibre rope, after Eq 11 to 14 of Beltrán and Bravo. */
public final class RecoveryLength {
    static final String ASSUMPTION = "The recovery length";

    private static final double FRICTION = 0.1;
    private static final double JACKET_THICKNESS = 0.02;

    private RecoveryLength() {}

    /** Under constant contact force, with the rope's nominal stress in the jacket: the reading nearest to Table 1. */
    public static double estimateM(Rope rope) {
        return estimateM(subropes(rope), rope.diameterM(), rope.breakingLoadN());
    }

    static double estimateM(List<Layer> layers, double diameterM, double breakingLoadN) {
        double jacketShare = 4 * JACKET_THICKNESS;
        return strandForceN(layers, breakingLoadN)
                / (FRICTION * contact(layers, diameterM, jacketShare * breakingLoadN));
    }

    /**
     * With a jacket that carries this share of the breaking load, and the strand's own helix adding to the contact.
     *
     * @param asPrinted keeps the friction coefficient that Eq 11 wrongly has inside its logarithm
     */
    public static double withJacketM(Rope rope, double jacketShare, boolean asPrinted) {
        List<Layer> layers = subropes(rope);
        Layer outer = layers.get(layers.size() - 1);
        double curvature = Math.pow(Math.sin(outer.layAngleRad()), 2) / outer.strandHelixRadiusM();
        double helix = curvature * strandForceN(layers, rope.breakingLoadN()) * (asPrinted ? FRICTION : 1);
        return Math.log1p(helix / contact(layers, rope.diameterM(), jacketShare * rope.breakingLoadN()))
                / (FRICTION * curvature);
    }

    private static List<Layer> subropes(Rope rope) {
        Require.that(rope.construction().isFibre(), "this recovery length is for parallel-subrope ropes only");
        return rope.layers();
    }

    private static double strandForceN(List<Layer> layers, double breakingLoadN) {
        int subropes = layers.stream().mapToInt(Layer::count).sum();
        return breakingLoadN / (3 * subropes * Math.cos(layers.get(0).layAngleRad()));
    }

    /** C1 of Eq 14: the jacket's squeeze on one strand, in N/m. */
    private static double contact(List<Layer> layers, double diameterM, double jacketN) {
        Layer outer = layers.get(layers.size() - 1);
        Layer second = layers.get(Math.min(1, layers.size() - 1));
        double squeeze =
                2.0 * second.count() / outer.count() * jacketN / (Math.PI * diameterM) * outer.diameterM() / diameterM;
        return 4 * squeeze * Math.cos(outer.layAngleRad()) / 3;
    }
}
