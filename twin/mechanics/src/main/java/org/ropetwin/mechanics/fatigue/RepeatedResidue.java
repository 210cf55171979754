package org.ropetwin.mechanics.fatigue;

import org.ropetwin.mechanics.rainflow.Cycles;
import org.ropetwin.mechanics.rainflow.Rainflow;

/** The convention for a history that repeats (ASTM E1049, 5.4.5): the residue closes into whole cycles. */
public final class RepeatedResidue {
    private RepeatedResidue() {}

    /** Use in place of {@link Rainflow#halfCycles}. The residue followed by itself closes these cycles and leaves itself. */
    public static void fullCycles(double[] residue, Cycles cycles) {
        Rainflow twice = new Rainflow(cycles);
        twice.add(residue);
        twice.add(residue);
    }
}
