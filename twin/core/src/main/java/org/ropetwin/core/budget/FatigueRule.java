package org.ropetwin.core.budget;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on fatigue. */
enum FatigueRule implements Rule {
    FATIGUE(Manner.LASTING),
    DESIGN_LIFE(Manner.LASTING);

    private final Manner manner;

    FatigueRule(Manner manner) {
        this.manner = manner;
    }

    @Override
    public Manner manner() {
        return manner;
    }
}
