package org.ropetwin.mechanics.beam;

/** How the rope is cut into elements and loaded. */
public enum Formulation {
    /** A mesh that resolves each pitch, sections about the intact axis, and the line load in self-balanced form. */
    REFINED,
    /**
     * As Beltrán and Bravo describe it, for comparison: ten prismatic elements to a recovery length, each bending about
     * its own centroid, and the line load applied directly. Parallel-subrope ropes only.
     */
    PAPER
}
