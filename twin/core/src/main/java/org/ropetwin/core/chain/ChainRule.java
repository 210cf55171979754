package org.ropetwin.core.chain;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on what is estimated of a chain. Being estimates, they are critical at most. */
public enum ChainRule implements Rule {
    CHAIN_WEAR_TREND,
    MEAN_LOAD_FATIGUE;

    @Override
    public Manner manner() {
        return Manner.LASTING;
    }
}
