package org.ropetwin.core.alert;

import org.ropetwin.core.view.Alert;

/** An alert that is not closed, and what ties it to its cause. */
record OpenAlert(Alert alert, Tracking tracking) {
    int number() {
        return tracking.number();
    }

    boolean isAcknowledged() {
        return alert.state() == Alert.State.ACKNOWLEDGED;
    }

    boolean covers(Excursion excursion) {
        return tracking.spans().overlaps(excursion.span());
    }
}
