package org.ropetwin.core.inspection;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts on inspections. */
enum InspectionRule implements Rule {
    INSPECTION_OVERDUE;

    @Override
    public Manner manner() {
        return Manner.LASTING;
    }
}
