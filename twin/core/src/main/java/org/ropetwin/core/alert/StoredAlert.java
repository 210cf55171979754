package org.ropetwin.core.alert;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Value;

/** An alert as a twin's store holds it. It changes only with the data format, whatever the API's {@link Alert} gains. */
record StoredAlert(
        String id,
        String asset,
        String rule,
        String subject,
        Severity severity,
        Alert.State state,
        boolean active,
        boolean late,
        String occurred,
        @Nullable String lastOccurred,
        String raised,
        String message,
        Map<String, Value> evidence,
        @Nullable String shelvedUntil,
        @Nullable String decision,
        int revision,
        boolean announce,
        List<Step> audit) {
    record Step(
            String time,
            String by,
            Alert.Action action,
            @Nullable String comment,
            @Nullable String until,
            @Nullable String id) {}

    static StoredAlert of(Alert alert) {
        return new StoredAlert(
                alert.id(),
                alert.asset(),
                alert.rule(),
                alert.subject(),
                alert.severity(),
                alert.state(),
                alert.active(),
                alert.late(),
                alert.occurred(),
                alert.lastOccurred(),
                alert.raised(),
                alert.message(),
                alert.evidence(),
                alert.shelvedUntil(),
                alert.decision(),
                alert.revision(),
                alert.announce(),
                alert.audit().stream()
                        .map(step -> new Step(
                                step.time(), step.by(), step.action(), step.comment(), step.until(), step.id()))
                        .toList());
    }

    Alert view() {
        return new Alert(
                id,
                asset,
                rule,
                subject,
                severity,
                state,
                active,
                late,
                occurred,
                lastOccurred,
                raised,
                message,
                evidence,
                shelvedUntil,
                decision,
                revision,
                announce,
                audit.stream()
                        .map(step -> new Alert.Step(
                                step.time(), step.by(), step.action(), step.comment(), step.until(), step.id()))
                        .toList());
    }
}
