package org.ropetwin.dashboard.history;

import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;

/** Places the revisions of an alert in time. */
public final class Revisions {
    private Revisions() {}

    /** That of the latest step in its audit trail. */
    public static long time(Alert alert) {
        return Times.parse(
                "time",
                alert.audit().isEmpty()
                        ? alert.raised()
                        : alert.audit().get(alert.audit().size() - 1).time());
    }
}
