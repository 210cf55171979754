package org.ropetwin.mechanics.beam;

/** Turns a section's deformation into its six forces and their tangent. The results last until the next call. */
abstract class Section {
    final Fibres fibres;
    final double[] force = new double[6];
    /** 6 × 6, by rows. */
    final double[] tangent = new double[36];
    /** The most strained fibre that can still break; -1 if none can. */
    int worst;
    /** Whether fibres carry no compression. */
    boolean slack;

    Section(Fibres fibres) {
        this.fibres = fibres;
    }

    final void respond(Slice slice, double[] e) {
        sumFibres(slice, e);
        force[1] += slice.ownBending * e[1];
        force[2] += slice.ownBending * e[2];
        tangent[7] += slice.ownBending;
        tangent[14] += slice.ownBending;
        // Keeps the matrix regular when only a core wire is left. Not in the forces, so no result depends on it.
        tangent[21] += 1e-9 * slice.ownBending;
    }

    abstract void sumFibres(Slice slice, double[] e);
}
