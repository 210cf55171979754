package org.ropetwin.core.alert;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Alert;

/** Every alert that an asset has had, by number, and each revision of it. */
public final class AlertRecords {
    private static final String ALERT = Key.ALERT.prefix;
    private static final String REVISION = Key.ALERT_REVISION.prefix;

    /** An alert as it stood from a time on, without its audit trail. Data formats 1 and 2 kept no tracking. */
    record Revision(long time, Alert alert, @Nullable Tracking tracking) {}

    record StoredRevision(
            long time, StoredAlert alert, @Nullable Tracking tracking) {}

    private final Store store;

    AlertRecords(Store store) {
        this.store = store;
    }

    void keep(int number, Alert alert, @Nullable Tracking tracking, long now) {
        put(number, alert);
        Stored.put(
                store,
                REVISION + Stored.sortable(number) + Stored.sortable(alert.revision()),
                new StoredRevision(now, StoredAlert.of(new AlertDraft(alert).amended(List.of())), tracking));
    }

    void put(int number, Alert alert) {
        Stored.put(store, ALERT + Stored.sortable(number), StoredAlert.of(alert));
    }

    Optional<Alert> find(int number) {
        return Stored.get(store, ALERT + Stored.sortable(number), StoredAlert.class)
                .map(StoredAlert::view);
    }

    /** Oldest first. */
    List<Revision> revisions(int number, long asOf) {
        return Stored.all(store, REVISION + Stored.sortable(number), StoredRevision.class).stream()
                .filter(revision -> revision.time() <= asOf)
                .map(revision -> new Revision(revision.time(), revision.alert().view(), revision.tracking()))
                .toList();
    }

    /** Oldest first. */
    public List<Alert> all() {
        return Stored.all(store, ALERT, StoredAlert.class).stream()
                .map(StoredAlert::view)
                .toList();
    }

    /** Puts an alert back as it stood at a time, and gives that revision. Only for a store whose changes are thrown away. */
    Optional<Revision> rewind(int number, long asOf) {
        List<Revision> known = revisions(number, asOf);
        if (known.isEmpty()) {
            store.delete(ALERT + Stored.sortable(number));
            return Optional.empty();
        }
        Revision last = known.get(known.size() - 1);
        AlertDraft then = new AlertDraft(last.alert());
        if (known.get(0).tracking() == null && last.tracking() == null) {
            then.occurred = Times.text(EarlierAlerts.occurrences(known).getMin());
        }
        Alert alert = then.amended(find(number).orElseThrow().audit().stream()
                .filter(step -> Times.parse("time", step.time()) <= asOf)
                .toList());
        put(number, alert);
        return Optional.of(new Revision(last.time(), alert, last.tracking()));
    }
}
