package org.ropetwin.core.reliability;

import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** The chance of a failure by tension fatigue, given survival and inspections. */
public final class ReliabilityMechanism implements Mechanism {
    @Override
    public String name() {
        return "reliability";
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return out -> {};
    }
}
