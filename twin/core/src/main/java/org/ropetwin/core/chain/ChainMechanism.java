package org.ropetwin.core.chain;

import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;

/** Sets what inspections found of a chain beside what its design assumed. */
public final class ChainMechanism implements Mechanism {
    @Override
    public String name() {
        return "chain";
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return out -> {};
    }
}
