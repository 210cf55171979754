package org.ropetwin.dashboard.history;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.Follower.Feed;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds a history from the fleet's log. Its place in the log moves only once a batch is stored, so an outage loses nothing. */
public final class HistoryRecorder implements MeterBinder, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryRecorder.class);

    private final HistoryStore history;
    private final List<Fleet.Subscription> subscriptions = new ArrayList<>();
    private final Set<String> failing = ConcurrentHashMap.newKeySet();
    private final AtomicLong failures = new AtomicLong();

    private HistoryRecorder(HistoryStore history) {
        this.history = history;
    }

    public static HistoryRecorder start(Fleet fleet, HistoryStore history) {
        HistoryRecorder recorder = new HistoryRecorder(history);
        recorder.follow(fleet, figuresGroup(history), Set.of(Feed.SUMMARIES, Feed.ALERTS));
        if (history.keepsReadings()) {
            // Apart, so that figures and alerts do not queue behind a back-fill.
            recorder.follow(fleet, readingsGroup(history), Set.of(Feed.READINGS));
        }
        return recorder;
    }

    /** Makes the next recorder start from the beginning of the log. None may be running for this history. */
    public static void rewind(Fleet fleet, HistoryStore history) {
        fleet.rewind(figuresGroup(history));
        if (history.keepsReadings()) {
            fleet.rewind(readingsGroup(history));
        }
    }

    private static String figuresGroup(HistoryStore history) {
        return "history-" + history.id();
    }

    private static String readingsGroup(HistoryStore history) {
        return "readings-" + history.id();
    }

    private void follow(Fleet fleet, String group, Set<Feed> feeds) {
        subscriptions.add(fleet.follow(group, feeds, batch -> write(group, batch)));
    }

    private void write(String group, Follower.Batch batch) throws IOException {
        try {
            history.write(batch);
        } catch (IOException | RuntimeException e) {
            failures.incrementAndGet();
            if (failing.add(group)) {
                LOG.warn("History is delayed, and will catch up: {}", e.getMessage());
            }
            throw e;
        }
        if (failing.remove(group)) {
            LOG.info("History is being written again");
        }
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("ropetwin.history.failing", () -> failing.isEmpty() ? 0 : 1)
                .register(meters);
        FunctionCounter.builder("ropetwin.history.failures", failures, AtomicLong::get)
                .register(meters);
        FunctionCounter.builder("ropetwin.history.rejected.points", history, HistoryStore::rejected)
                .register(meters);
    }

    /** Leaves the history open. */
    @Override
    public void close() {
        subscriptions.forEach(Fleet.Subscription::close);
    }
}
