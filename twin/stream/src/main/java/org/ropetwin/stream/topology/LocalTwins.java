package org.ropetwin.stream.topology;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.stream.archive.SampleArchive;
import org.ropetwin.stream.fairness.BackgroundTurns;
import org.ropetwin.stream.fairness.Backlog;
import org.ropetwin.stream.fairness.LateRecords;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.log.LogEnd;
import org.ropetwin.stream.question.TwinHost;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The tasks that run on this instance now, and what they share. */
public final class LocalTwins implements TwinHost {
    private static final Logger LOG = LoggerFactory.getLogger(LocalTwins.class);
    private static final long QUIET_MILLIS = 10_000;

    /** What the tasks of one stream thread have in common. */
    record ThreadShare(LateRecords late, BackgroundTurns turns) {}

    private final Topics topics;
    private final IntFunction<LogEnd> ends;
    private final boolean alone;
    private final SampleArchive archive;
    private final Clock clock;
    private final Map<Integer, TwinTask> tasks = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // Its threads end with this object.
    private final ThreadLocal<ThreadShare> shares = ThreadLocal.withInitial(() -> {
        LateRecords late = new LateRecords();
        return new ThreadShare(late, new BackgroundTurns(late));
    });

    private final Counter events;
    private final Counter samples;
    private final Counter failures;
    private volatile long lastLogged;

    /** {@code ends} gives each partition's; they are the whole truth if this instance is {@code alone}. */
    public LocalTwins(
            Topics topics,
            IntFunction<LogEnd> ends,
            boolean alone,
            SampleArchive archive,
            Clock clock,
            MeterRegistry meters) {
        this.topics = topics;
        this.ends = ends;
        this.alone = alone;
        this.archive = archive;
        this.clock = clock;
        events = meters.counter("ropetwin.twin.events");
        samples = meters.counter("ropetwin.twin.samples");
        failures = meters.counter("ropetwin.twin.failures");
        Gauge.builder("ropetwin.twins", () -> twins().count()).register(meters);
        Gauge.builder("ropetwin.twin.deferred.events", this::deferredEvents).register(meters);
    }

    private Stream<HostedTwin> twins() {
        return tasks.values().stream().flatMap(task -> task.twins().stream());
    }

    public long deferredEvents() {
        return twins().mapToLong(twin -> twin.deferred().size()).sum();
    }

    /** By partition, a count that rises for as long as its task runs. */
    public Map<Integer, Long> steps() {
        return tasks.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, task -> task.getValue().steps()));
    }

    SampleArchive archive() {
        return archive;
    }

    Clock clock() {
        return clock;
    }

    long now() {
        return Times.micros(clock.instant());
    }

    int partition(String asset) {
        return topics.partition(asset);
    }

    ThreadShare ofThisThread() {
        return shares.get();
    }

    Backlog backlog(int partition, TaskPosition from) {
        return new Backlog(() -> ends.apply(partition), alone, from.offset(), from.newestMillis() * 1_000, now());
    }

    void opened(int partition, TwinTask task) {
        tasks.put(partition, task);
    }

    void closed(int partition, TwinTask task) {
        tasks.remove(partition, task);
    }

    @Override
    public OptionalLong hostedSinceMillis(String asset) {
        TwinTask task = tasks.get(partition(asset));
        return task == null ? OptionalLong.empty() : OptionalLong.of(task.openedMillis());
    }

    @Override
    public boolean hasJudged(String asset, long offset) {
        TwinTask task = tasks.get(partition(asset));
        return task != null && task.settled(asset, offset);
    }

    @Override
    public <A> Optional<A> answer(String asset, Question<A> question, Progress progress) {
        TwinTask task = tasks.get(partition(asset));
        return task == null ? Optional.empty() : Optional.ofNullable(task.answer(asset, question, progress));
    }

    void applied(RecordedEvent recorded) {
        events.increment();
        if (recorded.event() instanceof Event.Readings readings) {
            samples.increment(readings.samples().size());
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
        long now = clock.millis();
        if (Math.abs(now - lastLogged) > QUIET_MILLIS) {
            lastLogged = now;
            LOG.error(what, failure);
        }
    }
}
