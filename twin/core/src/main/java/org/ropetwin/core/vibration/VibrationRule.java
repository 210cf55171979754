package org.ropetwin.core.vibration;

import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Rule;

/** The alerts on a stay's vibration. */
enum VibrationRule implements Rule {
    VIBRATION_AMPLITUDE,
    DAMPING_FALL,
    LOW_DAMPING;

    @Override
    public Condition.Manner manner() {
        return this == VIBRATION_AMPLITUDE ? Condition.Manner.PASSING : Condition.Manner.DROP;
    }
}
