package org.ropetwin.dashboard.notify;

import java.util.List;
import java.util.Locale;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.view.Alert;

/** What every kind of message says to a person. It is plain text, which each kind escapes in its own way. */
final class Wording {
    private Wording() {}

    /** On one line. */
    static String title(Notification notification) {
        Alert alert = notification.alert();
        String severity = "[" + alert.severity().word().toUpperCase(Locale.ROOT) + "] ";
        return oneLine(
                switch (notification.kind()) {
                    case ALERT, SERVICE -> severity + twin(alert);
                    case ESCALATION -> severity + "Not acknowledged: " + twin(alert);
                    case TEST -> "[TEST] " + twin(alert);
                });
    }

    private static String twin(Alert alert) {
        return Structures.isKey(alert.asset()) ? Structures.name(alert.asset()) : alert.asset();
    }

    static List<String> details(Notification notification) {
        Alert alert = notification.alert();
        if (!notification.isOfAnAlert()) {
            return List.of("Time: " + notification.time());
        }
        return List.of(
                (Structures.isKey(alert.asset()) ? "Structure: " : "Asset: ") + twin(alert),
                oneLine("Rule: " + alert.rule() + " (" + alert.subject() + ")"),
                "Severity: " + alert.severity().word(),
                "State: " + alert.state().word(),
                "Occurred: " + alert.occurred() + (alert.late() ? " (found late)" : ""),
                "Alert: " + alert.id());
    }

    static List<String> evidence(Notification notification) {
        return notification.evidence().stream()
                .map(fact -> oneLine(fact.title() + ": " + fact.value()))
                .toList();
    }

    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }

    /** At most so many characters, and never half of one. */
    static String cut(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        int end = most - 3;
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
    }
}
