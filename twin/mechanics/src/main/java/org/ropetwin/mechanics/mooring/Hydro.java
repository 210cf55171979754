package org.ropetwin.mechanics.mooring;

/**
 * How the water acts on a line, with the coefficients as MoorDyn defines them.
 *
 * @param diameterM of the cylinder that displaces as much water
 * @param axialDrag on the circumference
 */
public record Hydro(double diameterM, double drag, double addedMass, double axialDrag, double axialAddedMass) {}
