package org.ropetwin.core.inspection;

import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** Turns what the other mechanisms find into inspections that are due. */
public final class InspectionMechanism implements Mechanism {
    @Override
    public String name() {
        return "inspection";
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return out -> {};
    }
}
