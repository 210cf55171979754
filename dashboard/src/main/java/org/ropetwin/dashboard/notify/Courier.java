package org.ropetwin.dashboard.notify;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.io.IOException;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.view.Alert;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands notifications to one target, pauses after a failure, and keeps its {@link Delivery}. */
final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final long LONGEST_PAUSE = 60 * Times.SECOND;
    /** After this many refusals, one notification no longer holds up those behind it. */
    static final int MOST_REFUSALS = 5;

    private final Target target;
    private final SharedTable table;
    private final InstantSource clock;
    private final Delivery first;
    private final AtomicLong delivered = new AtomicLong();
    private final AtomicLong failed = new AtomicLong();
    private final AtomicLong givenUp = new AtomicLong();
    private int failuresInARow;
    /** If its position could not be stored, it is offered again. */
    private String doneId = "";

    private String refusedId = "";
    private int refusals;
    private long notBefore;

    Courier(Target target, SharedTable table, InstantSource clock, Delivery first) {
        this.target = target;
        this.table = table;
        this.clock = clock;
        this.first = first;
    }

    /** Returns once it is delivered or given up. */
    void deliver(Notification notification) throws IOException {
        if (notification.id().equals(doneId)) {
            return;
        }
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
        doneId = notification.id();
        delivered.incrementAndGet();
        save(table, status().delivered(Times.text(now())));
    }

    /** Returns only if the notification is given up. */
    private void fail(Notification notification, Exception cause) throws IOException {
        Alert alert = notification.alert();
        String now = Times.text(now());
        String why = AlertTransport.problem(cause);
        if (!notification.id().equals(refusedId)) {
            refusedId = notification.id();
            refusals = 0;
        }
        failed.incrementAndGet();
        int failures = failuresInARow + 1;
        failuresInARow = failures;
        Delivery status = status().failed(now, alert.id(), why);
        if (cause instanceof AlertTransport.RefusedException && ++refusals >= MOST_REFUSALS) {
            LOG.warn("Gave up notifying {} of alert {}: {}", target, alert.id(), why);
            save(table, status.gaveUp(new Delivery.Refused(alert.id(), alert.revision(), now, why)));
            givenUp.incrementAndGet();
            failuresInARow = 1;
            doneId = notification.id();
            return;
        }
        if (failures == 1) {
            LOG.warn("Cannot notify {}, and will keep trying: {}", target, why);
        }
        notBefore = now() + pause(failures);
        save(table, status);
        throw new IOException(target + ": " + why);
    }

    static long pause(int failures) {
        return Math.min(LONGEST_PAUSE, (Times.SECOND / 2) << Math.min(failures, 10));
    }

    /** What was being tried may no longer be wanted, as when an escalation is acknowledged. */
    void stopWaiting(Predicate<String> ofAsset) throws IOException {
        Delivery status = status();
        String waiting = status.waiting();
        if (waiting != null && ofAsset.test(Alert.assetOf(waiting))) {
            save(table, status.withNothingWaiting());
        }
    }

    /** With nothing to try again, only a test can show that a target that failed is mended. */
    void passedATest() throws IOException {
        Delivery status = status();
        if (status.state() == Delivery.State.FAILING && status.waiting() == null) {
            save(table, status.delivered(Times.text(now())));
        }
    }

    Delivery status() {
        return table.get(target.name)
                .map(node -> Json.MAPPER.convertValue(node, Delivery.class))
                .orElse(first);
    }

    static void save(SharedTable table, Delivery status) throws IOException {
        TargetRecords.await(table.put(status.target(), Json.tree(status)));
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
