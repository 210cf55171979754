package org.ropetwin.core.twin;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts about the twin itself. */
public enum TwinRule implements Rule {
    ARCHIVE_UNREADABLE(Manner.ARRIVAL),
    LEDGER_UNREADABLE(Manner.ARRIVAL),
    TWIN_FAILED(Manner.ARRIVAL);

    private final Manner manner;

    TwinRule(Manner manner) {
        this.manner = manner;
    }

    @Override
    public Manner manner() {
        return manner;
    }

    @Override
    public boolean isAboutMonitoring() {
        return true;
    }
}
