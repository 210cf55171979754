package org.ropetwin.dashboard.api.live;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import org.ropetwin.dashboard.access.Reach;

/** Which changes one listener is told of. */
final class LimitedView {
    private final Reach reach;
    private final Set<String> shown = ConcurrentHashMap.newKeySet();
    private volatile boolean outdated;

    LimitedView(Reach reach) {
        this.reach = reach;
        if (reach.isLimited()) {
            shown.addAll(reach.twins());
        }
    }

    boolean admits(Alert alert) {
        return reach.hasTwin(alert.asset());
    }

    boolean admits(Summary summary) {
        if (!reach.isLimited()) {
            return true;
        }
        boolean within = reach.hasStructure(summary.structure());
        if (within ? shown.add(summary.asset()) && summary.alerts() > 0 : shown.remove(summary.asset())) {
            outdated = true;
        }
        return within;
    }

    /** A rope has left, or has come with alerts. No event says that, so the listener must load the lists again. */
    boolean isOutdated() {
        return outdated;
    }
}
