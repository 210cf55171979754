package org.ropetwin.stream;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.stream.follow.FollowerThread;
import org.ropetwin.stream.kafka.Offsets;
import org.ropetwin.stream.kafka.Topics;

/** Asks Kafka how far the twins and the followers are behind. While it does not answer, no lag is given out. */
final class LagProbe implements Runnable {
    private final Offsets offsets;
    private final Topics topics;
    private final LongSupplier deferredEvents;
    private final List<FollowerThread> followers;
    private final MultiGauge twinLag;
    private final MultiGauge followerLags;
    private volatile boolean reachable = true;

    LagProbe(
            Offsets offsets,
            Topics topics,
            LongSupplier deferredEvents,
            List<FollowerThread> followers,
            MeterRegistry meters) {
        this.offsets = offsets;
        this.topics = topics;
        this.deferredEvents = deferredEvents;
        this.followers = followers;
        twinLag = MultiGauge.builder("ropetwin.twin.lag.events").register(meters);
        followerLags = MultiGauge.builder("ropetwin.follower.lag.records").register(meters);
        Gauge.builder("ropetwin.kafka.reachable", () -> reachable ? 1 : 0).register(meters);
    }

    boolean reachable() {
        return reachable;
    }

    @Override
    public void run() {
        try {
            long unread = offsets.lag(topics.prefix(), topics.partitionsOf(topics.events()));
            twinLag.register(List.of(MultiGauge.Row.of(Tags.empty(), unread + deferredEvents.getAsLong())), true);
            followers.removeIf(FollowerThread::stopped);
            List<MultiGauge.Row<?>> rows = new ArrayList<>();
            for (FollowerThread follower : followers) {
                rows.add(MultiGauge.Row.of(
                        Tags.of("follower", follower.group()),
                        offsets.lag(FollowerThread.groupId(topics, follower.group()), follower.partitions())));
            }
            followerLags.register(rows, true);
            reachable = true;
        } catch (UnavailableException e) {
            twinLag.register(List.of(), true);
            followerLags.register(List.of(), true);
            reachable = false;
        }
    }
}
