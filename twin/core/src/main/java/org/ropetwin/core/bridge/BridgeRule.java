package org.ropetwin.core.bridge;

import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Rule;

/** The alerts on a bridge's learned baseline: the first is a stay's, and the second the bridge's. */
enum BridgeRule implements Rule {
    FORCE_SHIFT,
    DECK_SHIFT;

    @Override
    public Condition.Manner manner() {
        return Condition.Manner.DROP;
    }
}
