package org.ropetwin.mechanics.socket;

import org.ropetwin.mechanics.Inputs;

/**
 * The zinc-copper cone in a socket, after Komura, Wada, Takano and Sakamoto (1990). The whole cone is taken to bear.
 *
 * @param diameterM at mid-length
 * @param taperRad the half-angle
 * @param frictionRad the friction angle between alloy and socket
 */
public record Cone(double diameterM, double lengthM, double taperRad, double frictionRad) {
    public static final double USUAL_TAPER_RAD = Math.toRadians(7.5);
    public static final double USUAL_FRICTION_RAD = Math.toRadians(16.7);

    /** The alloy's share of the section at mid-length; wires fill the rest. */
    private static final double ALLOY_SHARE = 0.75;

    public Cone {
        Inputs.positive("cone diameter", diameterM);
        Inputs.positive("cone length", lengthM);
        checkAngles(taperRad, frictionRad);
        Inputs.require(
                lengthM * Math.tan(taperRad) < diameterM,
                "the cone is so long that it tapers to nothing. Give a larger cone diameter or a smaller taper");
    }

    /** With the paper's taper and friction. */
    public Cone(double diameterM, double lengthM) {
        this(diameterM, lengthM, USUAL_TAPER_RAD, USUAL_FRICTION_RAD);
    }

    private static void checkAngles(double taperRad, double frictionRad) {
        Inputs.between("taper in degrees", Math.toDegrees(taperRad), 1, 30);
        Inputs.between("friction angle in degrees", Math.toDegrees(frictionRad), 0, 45);
    }

    /** The diameter at which wires of this area fill a quarter of the section, as the paper finds for most sizes. */
    public static double diameterFor(double metalAreaM2) {
        return Math.sqrt(4 * Inputs.positive("metal area", metalAreaM2) / (Math.PI * (1 - ALLOY_SHARE)));
    }

    /** The length at which this tension gives this pressure: Eq 1 solved for it. */
    public static double lengthFor(
            double tensionN, double pressurePa, double diameterM, double taperRad, double frictionRad) {
        checkAngles(taperRad, frictionRad);
        double area = tensionN / pressurePa * Math.cos(frictionRad) / Math.sin(taperRad + frictionRad);
        return area * Math.cos(taperRad) / (Math.PI * diameterM);
    }

    /** The length over which a wire's bond equals its strength: Eq 2. */
    public static double bondLengthM(double wireDiameterM, double wireStrengthPa, double bondStrengthPa) {
        return Inputs.positive("wire diameter", wireDiameterM)
                * Inputs.positive("wire strength", wireStrengthPa)
                / (4 * Inputs.positive("bond strength", bondStrengthPa));
    }

    public double contactAreaM2() {
        return Math.PI * diameterM * lengthM / Math.cos(taperRad);
    }

    /** Eq 1. */
    public double pressurePa(double tensionN) {
        return tractionPa(tensionN) * Math.cos(frictionRad);
    }

    /** Pressure and friction together: Eq 4. */
    public double tractionPa(double tensionN) {
        return tensionN / (contactAreaM2() * Math.sin(taperRad + frictionRad));
    }

    /** The share of the contact area behind mid-length: A'/A of Eq 11, as we read it. */
    public double rearShare() {
        return 0.5 + lengthM * Math.tan(taperRad) / (4 * diameterM);
    }

    /** How far the cone slides when the bore's radius grows by {@code bulgeM}: Eq 5. */
    public double slipFromBulgeM(double bulgeM) {
        return bulgeM / Math.tan(taperRad);
    }

    /** How far it slides when the alloy is compressed by {@code strain}: Eq 7, with Eq 6 rebuilt from its symbols. */
    public double slipFromAlloyM(double strain) {
        return ALLOY_SHARE * diameterM * strain / (2 * Math.tan(taperRad));
    }
}
