package org.ropetwin.stream.topology;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.store.MemoryStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The tasks that run on this instance now, and what they have done. */
public final class LocalTwins {
    private static final Logger LOG = LoggerFactory.getLogger(LocalTwins.class);
    private static final long QUIET_MILLIS = 10_000;

    private final Map<Integer, TwinTask> tasks = new ConcurrentHashMap<>();
    private final LongAdder events = new LongAdder();
    private final LongAdder samples = new LongAdder();
    private final LongAdder failures = new LongAdder();
    private volatile long lastLogged;

    static HostedTwin undefined(String asset) {
        return new HostedTwin(asset, new MemoryStore(), new Object());
    }

    void opened(int partition, TwinTask task) {
        tasks.put(partition, task);
    }

    void closed(int partition, TwinTask task) {
        tasks.remove(partition, task);
    }

    @Nullable
    public TwinTask task(int partition) {
        return tasks.get(partition);
    }

    void applied(RecordedEvent recorded) {
        events.increment();
        if (recorded.event() instanceof Event.Readings readings) {
            samples.add(readings.samples().size());
        }
    }

    /**
     * Notes a failure that concerns one record or twin. Throws it again if the record is not to blame: Kafka's own
     * failures must abort the transaction, and what a newer release wrote must wait for that release.
     */
    void survive(String what, Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof KafkaException || cause instanceof NewerFormatException) {
                throw (RuntimeException) cause;
            }
        }
        failures.increment();
        long now = System.currentTimeMillis();
        if (now - lastLogged > QUIET_MILLIS) {
            lastLogged = now;
            LOG.error(what, failure);
        }
    }

    public void report(Map<String, Double> metrics) {
        metrics.put(
                "ropetwin_twins",
                tasks.values().stream().mapToDouble(TwinTask::size).sum());
        metrics.put("ropetwin_twin_events_total", events.doubleValue());
        metrics.put("ropetwin_twin_samples_total", samples.doubleValue());
        metrics.put("ropetwin_twin_failures_total", failures.doubleValue());
    }
}
