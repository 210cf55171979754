package org.ropetwin.dashboard.notify;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.view.Alert;
import org.ropetwin.dashboard.history.Revisions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Delivers to one target, in order. The log is its queue: a batch that throws comes again, also after a restart. */
final class TargetDispatcher implements Follower {
    private static final Logger LOG = LoggerFactory.getLogger(TargetDispatcher.class);
    private static final long LONGEST_PAUSE = 60 * Times.SECOND;
    /** After this many refusals, one notification no longer holds up those behind it. */
    private static final int MOST_REFUSALS = 5;

    private final Target target;
    private final String dashboard;
    private final SharedTable table;
    private final InstantSource clock;
    private final Delivery first;
    private final Set<String> doneInBatch = new HashSet<>();
    private final AtomicLong delivered = new AtomicLong();
    private final AtomicLong failed = new AtomicLong();
    private final AtomicLong givenUp = new AtomicLong();
    private int failuresInARow;
    private int refusals;
    private long notBefore;

    TargetDispatcher(Target target, String dashboard, SharedTable table, InstantSource clock, Delivery first) {
        this.dashboard = dashboard;
        this.target = target;
        this.table = table;
        this.clock = clock;
        this.first = first;
    }

    @Override
    public void take(Batch batch) throws IOException {
        long since = Times.parse("since", status().since());
        for (Alert alert : batch.alerts()) {
            if (target.wants(alert) && Revisions.time(alert) >= since) {
                Notification notification = Notification.of(alert, dashboard);
                if (!doneInBatch.contains(notification.id())) {
                    deliver(notification);
                }
            }
        }
        doneInBatch.clear();
    }

    private void deliver(Notification notification) throws IOException {
        if (now() < notBefore) {
            throw new IOException(target + " is failing, and is tried again at " + Times.text(notBefore));
        }
        try {
            target.transport.send(notification);
        } catch (IOException | RuntimeException e) {
            fail(notification, e);
            return;
        }
        if (failuresInARow > 0) {
            LOG.info("Notifications reach {} again", target);
        }
        failuresInARow = 0;
        done(notification);
        delivered.incrementAndGet();
        save(table, status().delivered(Times.text(now())));
    }

    /** Returns only if the notification is given up. */
    private void fail(Notification notification, Exception cause) throws IOException {
        Alert alert = notification.alert();
        String now = Times.text(now());
        String why = cause instanceof IOException
                ? String.valueOf(cause.getMessage())
                : cause.getClass().getName();
        failed.incrementAndGet();
        int failures = failuresInARow + 1;
        failuresInARow = failures;
        Delivery status = status().failed(now, alert.id(), why);
        if (cause instanceof AlertTransport.RefusedException && ++refusals >= MOST_REFUSALS) {
            LOG.warn("Gave up notifying {} of alert {}: {}", target, alert.id(), why);
            save(table, status.gaveUp(new Delivery.Refused(alert.id(), alert.revision(), now, why)));
            givenUp.incrementAndGet();
            failuresInARow = 1;
            done(notification);
            return;
        }
        if (failures == 1) {
            LOG.warn("Cannot notify {}, and will keep trying: {}", target, why);
        }
        notBefore = now() + Math.min(LONGEST_PAUSE, (Times.SECOND / 2) << Math.min(failures, 10));
        save(table, status);
        throw new IOException(target + ": " + why);
    }

    private void done(Notification notification) {
        doneInBatch.add(notification.id());
        refusals = 0;
    }

    private Delivery status() {
        return table.get(target.name)
                .map(node -> Json.MAPPER.convertValue(node, Delivery.class))
                .orElse(first);
    }

    static void save(SharedTable table, Delivery status) throws IOException {
        try {
            table.put(status.target(), Json.tree(status)).get(30, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("The status of " + status.target() + " cannot be stored", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("stopped while storing the status of " + status.target());
        }
    }

    private long now() {
        return Times.micros(clock.instant());
    }

    void bindTo(MeterRegistry meters) {
        Tags tags = Tags.of("target", target.name);
        meters.more().counter("ropetwin.deliveries", tags, delivered);
        meters.more().counter("ropetwin.delivery.failures", tags, failed);
        meters.more().counter("ropetwin.deliveries.given.up", tags, givenUp);
        Gauge.builder("ropetwin.delivery.failing", () -> status().state() == Delivery.State.FAILING ? 1 : 0)
                .tags(tags)
                .register(meters);
    }
}
