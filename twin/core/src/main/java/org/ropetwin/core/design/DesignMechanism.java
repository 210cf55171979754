package org.ropetwin.core.design;

import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** Compares the measured damage with the design's, year by year. */
public final class DesignMechanism implements Mechanism {
    @Override
    public String name() {
        return "design";
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return out -> {};
    }
}
