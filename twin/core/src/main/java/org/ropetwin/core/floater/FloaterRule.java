package org.ropetwin.core.floater;

import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Rule;

/** The alerts on a floater's position. */
enum FloaterRule implements Rule {
    WATCH_CIRCLE,
    POSITION_STEP,
    POSITION_DRIFT,
    POSITION_JUMP;

    @Override
    public Condition.Manner manner() {
        return this == WATCH_CIRCLE ? Condition.Manner.PASSING : Condition.Manner.DROP;
    }
}
