package org.ropetwin.core.alert;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Alert;

/** Every alert that an asset has had, by number, and each revision of it. */
public final class AlertRecords {
    private static final String ALERT = "aa";
    private static final String REVISION = "ar";

    /** An alert as it stood from a time on, without its audit trail. */
    record Revision(long time, Alert alert) {}

    private final Store store;

    AlertRecords(Store store) {
        this.store = store;
    }

    void keep(int number, Alert alert, long now) {
        String key = Stored.sortable(number);
        Stored.put(store, ALERT + key, alert);
        Stored.put(
                store,
                REVISION + key + Stored.sortable(alert.revision()),
                new Revision(now, withAudit(alert, List.of())));
    }

    Optional<Alert> find(int number) {
        return Stored.get(store, ALERT + Stored.sortable(number), Alert.class);
    }

    /** Oldest first. */
    public List<Alert> all() {
        return Stored.all(store, ALERT, Alert.class);
    }

    /** Every alert as it stood at a time. */
    public List<Alert> asOf(long time) {
        Map<String, Alert> then = new LinkedHashMap<>();
        Stored.all(store, REVISION, Revision.class).stream()
                .filter(revision -> revision.time() <= time)
                .forEach(revision -> then.put(revision.alert().id(), revision.alert()));
        return all().stream()
                .filter(alert -> then.containsKey(alert.id()))
                .map(alert -> withAudit(
                        Objects.requireNonNull(then.get(alert.id())),
                        alert.audit().stream()
                                .filter(step -> Times.parse("time", step.time()) <= time)
                                .toList()))
                .toList();
    }

    private static Alert withAudit(Alert a, List<Alert.Step> audit) {
        return new Alert(
                a.id(),
                a.asset(),
                a.rule(),
                a.subject(),
                a.severity(),
                a.state(),
                a.active(),
                a.late(),
                a.occurred(),
                a.raised(),
                a.message(),
                a.evidence(),
                a.shelvedUntil(),
                a.decision(),
                a.revision(),
                a.announce(),
                audit);
    }
}
