package org.ropetwin.core.line;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on a lasting drop in tension. */
enum LineRule implements Rule {
    LINE_FAILURE(Manner.DROP),
    POSSIBLE_SENSOR_FAULT(Manner.DROP);

    private final Manner manner;

    LineRule(Manner manner) {
        this.manner = manner;
    }

    @Override
    public Manner manner() {
        return manner;
    }
}
