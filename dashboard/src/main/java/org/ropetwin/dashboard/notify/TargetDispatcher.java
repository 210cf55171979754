package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.corrosion.Place;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.view.Alert;
import org.ropetwin.dashboard.history.Revisions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the alerts for one target, in order. The log is its queue: a batch that throws comes again, also after a restart. */
final class TargetDispatcher implements Follower {
    private static final Logger LOG = LoggerFactory.getLogger(TargetDispatcher.class);
    private static final long WAIT_FOR_A_DEFINITION = 5 * Times.SECOND;
    private static final long LONGEST_SILENCE = 2 * Times.MINUTE;

    final Target target;
    final Courier courier;
    private final Fleet fleet;
    private final String dashboard;
    private final InstantSource clock;
    private final Positions positions;
    private final @Nullable Escalations escalations;
    private final Map<String, Long> undefinedSince = new HashMap<>();
    private volatile long lastTick = Times.DAWN;

    TargetDispatcher(Fleet fleet, Target target, Courier courier, String dashboard, InstantSource clock) {
        this.fleet = fleet;
        this.target = target;
        this.courier = courier;
        this.dashboard = dashboard;
        this.clock = clock;
        positions = new Positions(fleet, target);
        Double after = target.interest.escalateAfterSeconds();
        escalations = after == null ? null : new Escalations(fleet, target, after, dashboard, clock);
    }

    @Override
    public void take(Batch batch) throws IOException {
        // Another instance may have had these partitions until a moment ago.
        TargetRecords.await(fleet.catchUp());
        long since = Times.parse("since", courier.status().since());
        Map<Integer, Place> reached = new HashMap<>();
        Map<Integer, Long> latest = new HashMap<>();
        for (int i = 0; i < batch.alerts().size(); i++) {
            Alert alert = batch.alerts().get(i);
            Place place = batch.alertPlaces().get(i);
            if (positions.passed(alert, place)) {
                continue;
            }
            long time = Revisions.time(alert);
            long latestHere = latest.merge(place.partition(), time, Math::max);
            reached.put(place.partition(), place);
            boolean wanted = time >= since && wants(alert);
            if (escalations != null) {
                escalations.note(alert, wanted);
            } else if (wanted && alert.announce()) {
                courier.deliver(Notification.of(alert, dashboard));
                positions.pass(place, latestHere);
                reached.remove(place.partition());
            }
        }
        for (Place place : reached.values()) {
            positions.pass(place, latest.getOrDefault(place.partition(), Times.DAWN));
        }
    }

    /** A new rope's first alert can overtake its definition, which names its structure. A deleted rope's never comes. */
    private boolean wants(Alert alert) throws IOException {
        String asset = alert.asset();
        if (!target.interest.structures().isEmpty()
                && !Structures.isKey(asset)
                && fleet.asset(asset).isEmpty()
                && now() - undefinedSince.computeIfAbsent(asset, unused -> now()) < WAIT_FOR_A_DEFINITION) {
            throw new IOException("the structure of " + asset + " is not known yet");
        }
        return target.interest.takes(alert, fleet);
    }

    @Override
    public void tick(Share share) throws IOException {
        positions.adopt(share.offsets(), now());
        if (escalations != null) {
            escalations.sendThoseDue(share, courier);
        }
        courier.stopWaiting(share.assets());
        lastTick = now();
    }

    Optional<String> obstacle() {
        return courier.status().waiting() != null || now() - lastTick > LONGEST_SILENCE
                ? Optional.of("Notifications to " + target.name + " are not going out.")
                : Optional.empty();
    }

    Notifier.Tested test(Notification notification) {
        String answer;
        try {
            answer = target.newTransport().send(notification);
        } catch (IOException | RuntimeException e) {
            return new Notifier.Tested(target.name, false, AlertTransport.problem(e));
        }
        try {
            courier.passedATest();
        } catch (IOException e) {
            LOG.warn("{} passed a test, but still shows as failing: {}", target, e.getMessage());
        }
        return new Notifier.Tested(target.name, true, answer);
    }

    private long now() {
        return Times.micros(clock.instant());
    }
}
