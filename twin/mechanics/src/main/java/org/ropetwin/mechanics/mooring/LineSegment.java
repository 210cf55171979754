package org.ropetwin.mechanics.mooring;

/**
 * A length of one kind of line.
 *
 * @param lengthM unstretched
 * @param stiffnessN EA under a steady load
 * @param dynamicStiffnessN EA under waves, which is higher in fibre rope
 * @param endLoadN at its lower end: a clump's wet weight is positive, a buoy's lift negative
 */
public record LineSegment(
        double lengthM, double massKgPerM, double wetWeightNPerM, double stiffnessN, double dynamicStiffnessN, double endLoadN, Hydro hydro) {}
