package org.ropetwin.dashboard.notify;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.dashboard.history.Revisions;

/**
 * What a receiver gets.
 *
 * @param link to the alert in the dashboard
 * @param id the same each time this revision of this alert is sent, by whatever instance
 */
record Notification(int version, String id, String time, Alert alert, String link) {
    /** {@code dashboard} is its address, with no slash at the end. */
    static Notification of(Alert alert, String dashboard) {
        // With the time raised, since a fresh installation numbers its alerts from 1 again.
        String identity = alert.id() + " " + alert.raised() + " " + alert.revision();
        return new Notification(
                1,
                UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                        .toString(),
                Times.text(Revisions.time(alert)),
                alert,
                dashboard + "/#/alerts?id=" + URLEncoder.encode(alert.id(), StandardCharsets.UTF_8));
    }
}
