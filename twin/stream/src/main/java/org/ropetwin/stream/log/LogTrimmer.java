package org.ropetwin.stream.log;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.Offsets;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deletes the old events that the twins and every follower have taken. Kafka's own retention goes by age alone, so after
 * an outage it would delete events that nobody has applied. For one thread.
 */
public final class LogTrimmer implements Runnable {
    public static final String TABLE = "event-log";

    private static final Logger LOG = LoggerFactory.getLogger(LogTrimmer.class);

    /** Holds the id of a log that began under a release that trims. Older logs were promised for ever. */
    private static final String NEW_LOG = "new";

    private static final Duration SHORTEST = Duration.ofSeconds(1);

    private final Admin admin;
    private final Offsets offsets;
    private final Topics topics;
    private final List<TopicPartition> partitions;
    private final LogClaims claims;
    private final Supplier<Set<String>> localReaders;
    private final Clock clock;
    private final boolean runsTwins;
    private final @Nullable Duration keep;
    private boolean segmentsSet;
    private boolean failing;

    /**
     * Call before this instance appends anything, since a log is known to be new by being empty.
     *
     * @param localReaders the consumer groups of this instance's followers that read the log
     */
    public LogTrimmer(
            StreamSettings settings,
            Admin admin,
            Topics topics,
            SharedTable table,
            Supplier<Set<String>> localReaders,
            Clock clock) {
        this.admin = admin;
        this.topics = topics;
        this.localReaders = localReaders;
        this.clock = clock;
        offsets = new Offsets(admin);
        partitions = topics.partitionsOf(topics.events());
        claims = new LogClaims(table, clock);
        runsTwins = settings.threads() > 0;
        keep = isNew(table)
                ? settings.layout().keepNewEvents()
                : settings.layout().keepEvents();
    }

    private boolean isNew(SharedTable table) {
        TextNode id = TextNode.valueOf(topics.logId());
        if (table.get(NEW_LOG).filter(id::equals).isPresent()) {
            return true;
        }
        boolean empty =
                Futures.await(offsets.ends(partitions)).values().stream().allMatch(end -> end == 0);
        if (empty) {
            Futures.await(table.put(NEW_LOG, id));
        }
        return empty;
    }

    /** How often to run it. */
    public Duration period() {
        return Duration.ZERO.equals(keep) ? SHORTEST : Duration.ofMinutes(10);
    }

    @Override
    public void run() {
        try {
            claims.renew(localReaders.get());
            if (runsTwins) {
                if (keep != null) {
                    trim(clock.instant().minus(keep));
                }
                setSegments();
            }
            failing = false;
        } catch (RuntimeException e) {
            if (!failing && keep != null && !Thread.currentThread().isInterrupted()) {
                LOG.warn(
                        "Old events cannot be deleted, so the event log grows. Nothing else is held up. {}",
                        e.getCause() instanceof AuthorizationException
                                ? "Allow Kafka's user all operations on the topics and groups that start with "
                                        + topics.prefix() + ", or set retention.events to forever."
                                : e.getMessage());
            }
            failing = true;
        }
    }

    private void trim(Instant before) {
        // Asked first, so that whatever arrives while the rest is asked lies beyond it.
        Map<TopicPartition, Long> cuts = offsets.done(topics.prefix());
        cuts.keySet().retainAll(partitions);
        for (String reader : claims.standing()) {
            Map<TopicPartition, Long> taken = offsets.done(reader);
            cuts.replaceAll((partition, cut) -> Math.min(cut, taken.getOrDefault(partition, 0L)));
        }
        Map<TopicPartition, Long> young = offsets.firstSince(partitions, before);
        Map<TopicPartition, Long> starts = offsets.starts(partitions);
        Map<TopicPartition, RecordsToDelete> old = new HashMap<>();
        cuts.forEach((partition, taken) -> {
            long cut = Math.min(taken, young.getOrDefault(partition, taken));
            if (cut > starts.getOrDefault(partition, 0L)) {
                old.put(partition, RecordsToDelete.beforeOffset(cut));
            }
        });
        if (!old.isEmpty()) {
            Futures.await(admin.deleteRecords(old).all());
        }
    }

    /** Kafka frees only whole segments, and never the newest. In a log that is kept, each one would cost an open file. */
    private void setSegments() {
        if (!segmentsSet) {
            topics.endEventSegments(admin, keep == null ? null : keep.isZero() ? SHORTEST : Duration.ofDays(1));
            segmentsSet = true;
        }
    }
}
