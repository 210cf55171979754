package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.view.Alert;
import org.ropetwin.dashboard.history.Revisions;

/** The alerts that wait for somebody, on behalf of a target that is told only if nobody comes. */
final class Escalations {
    private static final int VERSION = 1;
    /** A follower that stays away from Kafka for long loses its partitions to another instance. */
    private static final int MOST_AT_ONCE = 10;

    /**
     * @param revision the latest that asked for attention
     * @param since when the first did
     * @param noted when this was written
     * @param told whether the target has heard of that revision
     */
    record Wait(int version, String alert, int revision, long since, long noted, boolean told) {}

    private final Fleet fleet;
    private final TargetRecords<Wait> waits;
    private final long patience;
    private final String dashboard;
    private final InstantSource clock;

    Escalations(Fleet fleet, Target target, double afterSeconds, String dashboard, InstantSource clock) {
        this.fleet = fleet;
        this.dashboard = dashboard;
        this.clock = clock;
        waits = new TargetRecords<>(fleet.table("escalations"), target, Wait.class);
        patience = Times.ofSeconds(afterSeconds);
    }

    /** Takes each revision in order. {@code wanted} says whether the target takes such an alert. */
    void note(Alert alert, boolean wanted) throws IOException {
        Wait wait = waits.get(alert.id()).orElse(null);
        if (wait != null && alert.revision() <= wait.revision()) {
            return;
        }
        if (!wanted || !needsAttention(alert)) {
            if (wait != null) {
                waits.remove(alert.id());
            }
        } else if (alert.announce() || (wait == null && isJustUnshelved(alert))) {
            long since = wait == null ? Revisions.time(alert) : wait.since();
            waits.put(alert.id(), new Wait(VERSION, alert.id(), alert.revision(), since, now(), false));
        }
    }

    /** A peak is over at once, and still nobody has seen it. */
    private static boolean needsAttention(Alert alert) {
        return alert.state() == Alert.State.UNACKNOWLEDGED || alert.state() == Alert.State.RETURNED_UNACKNOWLEDGED;
    }

    /** That is not always announced, and must not be a way to silence an alert for good. */
    private static boolean isJustUnshelved(Alert alert) {
        return !alert.audit().isEmpty()
                && alert.audit().get(alert.audit().size() - 1).action() == Alert.Action.UNSHELVED;
    }

    void sendThoseDue(Follower.Share share, Courier courier) throws IOException {
        if (due(share).isEmpty()) {
            return;
        }
        TargetRecords.await(fleet.catchUp());
        Map<String, Alert> open = fleet.alerts().stream().collect(Collectors.toMap(Alert::id, Function.identity()));
        int sent = 0;
        for (Wait wait : due(share)) {
            Alert alert = open.get(wait.alert());
            if (alert != null && needsAttention(alert) && !wasAnswered(alert, wait.since())) {
                courier.deliver(Notification.escalation(alert, wait.revision(), dashboard));
                waits.put(wait.alert(), new Wait(VERSION, wait.alert(), wait.revision(), wait.since(), now(), true));
                if (++sent == MOST_AT_ONCE) {
                    return;
                }
            } else if (alert == null ? now() - wait.noted() > Times.MINUTE : alert.revision() > wait.revision()) {
                // The list of open alerts can be a moment behind the log, so only what has surely ended is dropped.
                waits.remove(wait.alert());
            }
        }
    }

    private List<Wait> due(Follower.Share share) {
        return waits.all().stream()
                .filter(wait -> !wait.told() && now() - wait.since() >= patience)
                .filter(wait -> share.assets().test(Alert.assetOf(wait.alert())))
                .sorted(Comparator.comparingLong(Wait::since))
                .toList();
    }

    /** It may need attention anew, in revisions that this target has yet to read. */
    private static boolean wasAnswered(Alert alert, long since) {
        return alert.audit().stream()
                .anyMatch(step -> (step.action() == Alert.Action.ACKNOWLEDGED || step.action() == Alert.Action.SHELVED)
                        && Times.parse("time", step.time()) > since);
    }

    private long now() {
        return Times.micros(clock.instant());
    }
}
