package org.ropetwin.mechanics.beam;

/**
 * How zones are solved.
 *
 * @param density 1 for the usual mesh, 2 for elements of half the size
 * @param plain sums fibre by fibre and raises the load in steps: the reference for the fast path
 */
record Solver(IntactCurve intact, Formulation formulation, double density, boolean plain) {
    Equilibrium model(Zone zone) {
        double[] nodes = formulation == Formulation.PAPER
                ? Mesh.paper(zone, (int) Math.round(10 * density))
                : Mesh.refined(zone, density);
        Section section = plain ? new PlainSection(zone.fibres()) : new MomentSection(zone.fibres());
        return new Equilibrium(new Beam(zone, nodes, formulation, section), intact);
    }

    /** At the first break, or at this share of the intact strength if that comes first. */
    Equilibrium toFailure(Zone zone, double limitRatio) {
        Equilibrium state = model(zone);
        double limit = limitRatio * zone.fibres().rope.breakingLoadN();
        if (plain) {
            state.stepToFailure(limit);
        } else {
            state.toFailure(limit);
        }
        return state;
    }
}
