package org.ropetwin.mechanics.mooring;

import org.ropetwin.mechanics.Inputs;

/**
 * A length of one kind of line.
 *
 * @param lengthM unstretched
 * @param stiffnessN EA under a steady load
 * @param dynamicStiffnessN EA under waves, which is higher in fibre rope
 * @param endLoadN at its lower end: a clump's wet weight is positive, a buoy's lift negative
 */
public record LineSegment(
        double lengthM,
        double massKgPerM,
        double wetWeightNPerM,
        double stiffnessN,
        double dynamicStiffnessN,
        double endLoadN,
        Hydro hydro) {
    public LineSegment {
        Inputs.positive("length", lengthM);
        Inputs.positive("mass", massKgPerM);
        Inputs.positive("stiffness", stiffnessN);
        Inputs.positive("dynamic stiffness", dynamicStiffnessN);
        Inputs.require(Double.isFinite(wetWeightNPerM + endLoadN), "the wet weight and the end load must be numbers");
    }

    public LineSegment withLength(double metres) {
        return new LineSegment(metres, massKgPerM, wetWeightNPerM, stiffnessN, dynamicStiffnessN, endLoadN, hydro);
    }
}
