package org.ropetwin.dashboard.notify;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.io.IOException;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.view.Severity;

/** Sends alerts to their targets. Each target follows the log by itself, so one that fails holds up no other. */
public final class Notifier implements MeterBinder, AutoCloseable {
    private final List<TargetDispatcher> dispatchers = new ArrayList<>();
    private final List<Fleet.Subscription> subscriptions = new ArrayList<>();
    private final List<NoticeQueue> notices = new ArrayList<>();
    private final Fleet fleet;
    private final List<Target> targets;
    private final String dashboard;
    private final InstantSource clock;
    private volatile @Nullable Heartbeat heartbeat;

    /** What came of a test: what the receiver said, or why it could not be asked. */
    public record Tested(String target, boolean delivered, String answer) {}

    private Notifier(Fleet fleet, List<Target> targets, String dashboard, InstantSource clock) {
        this.fleet = fleet;
        this.targets = targets;
        this.dashboard = dashboard;
        this.clock = clock;
    }

    /** The fleet's shared tables must be loaded. A target with a new name hears of what happens from now on. */
    public static Notifier start(Fleet fleet, List<Target> targets, String dashboard) {
        return start(fleet, targets, dashboard, InstantSource.system());
    }

    static Notifier start(Fleet fleet, List<Target> targets, String dashboard, InstantSource clock) {
        Notifier notifier = new Notifier(fleet, targets, dashboard, clock);
        SharedTable table = Delivery.table(fleet);
        Map<String, Delivery> known = new HashMap<>();
        Delivery.all(fleet).forEach(delivery -> known.put(delivery.target(), delivery));
        try {
            for (Target target : targets) {
                Delivery stored = known.remove(target.name);
                Delivery status = stored == null
                        ? Delivery.added(
                                target,
                                clock.instant().truncatedTo(ChronoUnit.MILLIS).toString())
                        : stored.configured(target);
                if (!status.equals(stored)) {
                    Courier.save(table, status);
                }
                TargetDispatcher dispatcher = new TargetDispatcher(
                        fleet, target, new Courier(target, table, clock, status), dashboard, clock);
                notifier.notices.add(new NoticeQueue(target));
                notifier.dispatchers.add(dispatcher);
                notifier.subscriptions.add(
                        fleet.follow("notify-" + target.name, Set.of(Follower.Feed.ALERTS), dispatcher));
            }
            // An instance with no targets says nothing about those of the others.
            for (Delivery left : known.values()) {
                if (!targets.isEmpty() && !left.equals(left.removed())) {
                    Courier.save(table, left.removed());
                }
            }
        } catch (IOException e) {
            notifier.close();
            throw new UnavailableException("Notifications cannot start: " + e.getMessage(), e);
        }
        return notifier;
    }

    /** Starts the heartbeat. Call it once. */
    public void beat(Heartbeat.Schedule schedule) {
        heartbeat = new Heartbeat(schedule, this::obstacle, clock);
    }

    /** Why an alert raised now might not reach its targets. */
    Optional<String> obstacle() {
        return fleet.troubles().stream()
                .filter(trouble -> trouble.kind().holdsUpAlerts())
                .map(Trouble::message)
                .findFirst()
                .or(() -> fleet.ready() ? Optional.empty() : Optional.of("The service is not ready."))
                .or(() -> dispatchers.stream()
                        .flatMap(dispatcher -> dispatcher.obstacle().stream())
                        .findFirst());
    }

    /**
     * Sends news of the service itself. It never blocks, and goes round Kafka, which may be what has failed.
     *
     * @param occasion a word for programs, such as {@code twins-stalled-began}
     * @param message goes to the targets of every structure, so it should name no rope
     */
    public void tell(String occasion, Severity severity, String message) {
        Notification notice =
                Notification.ofService(Notification.Kind.SERVICE, occasion, severity, message, now(), dashboard);
        notices.forEach(queue -> queue.offer(notice));
    }

    /** Sends one message now, whatever the target takes, and waits for the answer. Empty if there is no such target. */
    public Optional<Tested> test(String name, String by) {
        String message = by + " is testing the target " + name + ". Nothing is wrong, and there is nothing to do.";
        return dispatchers.stream()
                .filter(dispatcher -> dispatcher.target.name.equals(name))
                .findFirst()
                .map(dispatcher -> dispatcher.test(Notification.ofService(
                        Notification.Kind.TEST, name, Severity.INFO, message, now(), dashboard)));
    }

    public Routing routing() {
        Heartbeat beating = heartbeat;
        return Routing.of(targets, fleet, beating == null ? null : beating.pulse());
    }

    private long now() {
        return Times.micros(clock.instant());
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        dispatchers.forEach(dispatcher -> dispatcher.courier.bindTo(meters));
        if (!targets.isEmpty()) {
            Gauge.builder(
                            "ropetwin.alerts.unrouted",
                            () -> Routing.unrouted(targets, fleet).size())
                    .register(meters);
        }
    }

    @Override
    public void close() {
        Heartbeat beating = heartbeat;
        if (beating != null) {
            beating.close();
        }
        notices.forEach(NoticeQueue::close);
        subscriptions.forEach(Fleet.Subscription::close);
    }
}
