package org.ropetwin.core.strength;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on what has been seen of a rope. */
public enum StrengthRule implements Rule {
    STRENGTH_UNKNOWN(Manner.ARRIVAL),
    RESIDUAL_STRENGTH(Manner.LASTING),
    UNASSESSED_FINDING(Manner.LASTING),
    CHAIN_DIAMETER(Manner.LASTING),
    IMPLAUSIBLE_DIAMETER(Manner.LASTING),
    DISCARD_CRITERION(Manner.LASTING);

    private final Manner manner;

    StrengthRule(Manner manner) {
        this.manner = manner;
    }

    @Override
    public Manner manner() {
        return manner;
    }
}
