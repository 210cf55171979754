package org.ropetwin.core.force;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on a stay's force. */
enum ForceRule implements Rule {
    FORCE_DEVIATION(Manner.EPISODIC),
    LIFT_OFF_MISMATCH(Manner.LASTING);

    private final Manner manner;

    ForceRule(Manner manner) {
        this.manner = manner;
    }

    @Override
    public Manner manner() {
        return manner;
    }
}
