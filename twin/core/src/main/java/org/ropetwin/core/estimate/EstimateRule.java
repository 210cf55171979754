package org.ropetwin.core.estimate;

import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Rule;

/** The alerts on estimated tension. */
enum EstimateRule implements Rule {
    ESTIMATE_MISMATCH;

    @Override
    public Condition.Manner manner() {
        return Condition.Manner.EPISODIC;
    }
}
