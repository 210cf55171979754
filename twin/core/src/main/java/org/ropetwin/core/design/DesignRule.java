package org.ropetwin.core.design;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on the design. */
enum DesignRule implements Rule {
    ABOVE_DESIGN;

    @Override
    public Manner manner() {
        return Manner.EPISODIC;
    }
}
