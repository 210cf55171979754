package org.ropetwin.dashboard.notify;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.io.IOException;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.fleet.UnavailableException;

/** Sends alerts to their targets. Each target follows the log by itself, so one that fails holds up no other. */
public final class Notifier implements MeterBinder, AutoCloseable {
    private final List<TargetDispatcher> dispatchers = new ArrayList<>();
    private final List<Fleet.Subscription> subscriptions = new ArrayList<>();

    private Notifier() {}

    /** The fleet's shared tables must be loaded. A target with a new name hears of what happens from now on. */
    public static Notifier start(Fleet fleet, List<Target> targets, String dashboard) {
        return start(fleet, targets, dashboard, InstantSource.system());
    }

    static Notifier start(Fleet fleet, List<Target> targets, String dashboard, InstantSource clock) {
        Notifier notifier = new Notifier();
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
                    TargetDispatcher.save(table, status);
                }
                TargetDispatcher dispatcher = new TargetDispatcher(target, dashboard, table, clock, status);
                notifier.dispatchers.add(dispatcher);
                notifier.subscriptions.add(
                        fleet.follow("notify-" + target.name, Set.of(Follower.Feed.ALERTS), dispatcher));
            }
            // An instance with no targets says nothing about those of the others.
            for (Delivery left : known.values()) {
                if (!targets.isEmpty() && !left.equals(left.removed())) {
                    TargetDispatcher.save(table, left.removed());
                }
            }
        } catch (IOException e) {
            notifier.close();
            throw new UnavailableException("Notifications cannot start: " + e.getMessage(), e);
        }
        return notifier;
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        dispatchers.forEach(dispatcher -> dispatcher.bindTo(meters));
    }

    @Override
    public void close() {
        subscriptions.forEach(Fleet.Subscription::close);
    }
}
