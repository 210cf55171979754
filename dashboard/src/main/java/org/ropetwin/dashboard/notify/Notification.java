package org.ropetwin.dashboard.notify;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Evidence;
import org.ropetwin.core.view.Severity;
import org.ropetwin.dashboard.history.Revisions;
import org.ropetwin.report.PanelText;

/**
 * What a receiver gets. In each factory, {@code dashboard} is its address, with no slash at the end.
 *
 * @param id the same each time this revision of this alert is sent, by whatever instance
 * @param link to the alert in the dashboard
 * @param evidence the alert's, in words and units
 */
record Notification(int version, String id, Kind kind, String time, Alert alert, String link, List<Fact> evidence) {
    /** Stands for the asset in news of the service itself. */
    private static final String SERVICE = "ropetwin";

    enum Kind {
        ALERT,
        ESCALATION,
        SERVICE,
        TEST;

        @JsonValue
        String word() {
            return Fields.word(this);
        }
    }

    record Fact(String title, String value) {}

    static Notification of(Alert alert, String dashboard) {
        return about(alert, Kind.ALERT, identity(alert, alert.revision()), dashboard);
    }

    /** The alert as it stands now. The id is that of the {@code revision} that nobody answered, so a repeat keeps it. */
    static Notification escalation(Alert alert, int revision, String dashboard) {
        return about(alert, Kind.ESCALATION, identity(alert, revision) + " escalation", dashboard);
    }

    /** With the time raised, since a fresh installation numbers its alerts from 1 again. */
    private static String identity(Alert alert, int revision) {
        return alert.id() + " " + alert.raised() + " " + revision;
    }

    private static Notification about(Alert alert, Kind kind, String identity, String dashboard) {
        return new Notification(
                1,
                UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                        .toString(),
                kind,
                Times.text(Revisions.time(alert)),
                alert,
                dashboard + "/#/alerts?id=" + URLEncoder.encode(alert.id(), StandardCharsets.UTF_8),
                PanelText.of(Evidence.of(alert)).rows().stream()
                        .map(row -> new Fact(row.get(0), row.get(1)))
                        .toList());
    }

    /** It has the shape of an alert, since that is what receivers are written for. */
    static Notification ofService(
            Kind kind, String subject, Severity severity, String message, long now, String dashboard) {
        String id = UUID.randomUUID().toString();
        String time = Times.text(now);
        Alert alert = new Alert(
                SERVICE + "~" + id,
                SERVICE,
                kind.word(),
                subject,
                severity,
                Alert.State.UNACKNOWLEDGED,
                true,
                false,
                time,
                null,
                time,
                message,
                Map.of(),
                null,
                null,
                1,
                true,
                List.of(new Alert.Step(time, Alert.Step.AUTOMATIC, Alert.Action.RAISED, null)));
        return new Notification(1, id, kind, time, alert, dashboard + "/#/service", List.of());
    }

    /** For the chat tools that take any JSON with this field. */
    @JsonProperty
    String text() {
        return SlackMessage.text(this);
    }

    boolean isOfAnAlert() {
        return kind == Kind.ALERT || kind == Kind.ESCALATION;
    }
}
