package org.ropetwin.mechanics.mooring;

/**
 * How the water acts on a line, with the coefficients as MoorDyn defines them.
 *
 * @param diameterM of the cylinder that displaces as much water
 * @param axialDrag on the circumference
 */
public record Hydro(double diameterM, double drag, double addedMass, double axialDrag, double axialAddedMass) {
    /** Of sea water. */
    public static final double WATER_KG_PER_M3 = 1025;

    /** As MoorDyn's inputs have it, in m/s². */
    public static final double GRAVITY = 9.81;

    public double displacedKgPerM() {
        return WATER_KG_PER_M3 * Math.PI * diameterM * diameterM / 4;
    }
}
