package org.ropetwin.core.overload;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on tension. */
enum OverloadRule implements Rule {
    OVERLOAD(Manner.PASSING);

    private final Manner manner;

    OverloadRule(Manner manner) {
        this.manner = manner;
    }

    @Override
    public Manner manner() {
        return manner;
    }
}
