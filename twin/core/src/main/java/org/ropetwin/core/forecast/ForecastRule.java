package org.ropetwin.core.forecast;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on how fast damage grows. */
enum ForecastRule implements Rule {
    WIRE_BREAK_RATE(Manner.LASTING);

    private final Manner manner;

    ForecastRule(Manner manner) {
        this.manner = manner;
    }

    @Override
    public Manner manner() {
        return manner;
    }
}
