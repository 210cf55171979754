package org.ropetwin.core.reliability;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on the probability of failure. */
public enum ReliabilityRule implements Rule {
    CRACK,
    FAILURE_PROBABILITY;

    @Override
    public Manner manner() {
        return Manner.LASTING;
    }
}
