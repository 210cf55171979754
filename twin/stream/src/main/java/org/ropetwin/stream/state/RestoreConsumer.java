package org.ropetwin.stream.state;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.ropetwin.stream.kafka.StoreNames;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads changelogs into stores, but never into one so far behind that deletions which it needs may have expired
 * (KIP-1259). It calls that store's offset out of range, upon which Kafka Streams wipes the task and reads it from the start.
 *
 * <p>It judges by offsets, since the age of a folder says too little: after a crash a store is only as new as RocksDB's
 * last flush, and a standby can be cut off while it runs.
 */
final class RestoreConsumer extends KafkaConsumer<byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(RestoreConsumer.class);
    private static final long RECHECK_MILLIS = Duration.ofHours(1).toMillis();
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Path folder;
    private final Duration trusted;
    private final Clock clock;
    private final Map<TopicPartition, Long> checkedAt = new HashMap<>();

    RestoreConsumer(Map<String, Object> config, Path folder, Duration trusted, Clock clock) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.folder = folder;
        this.trusted = trusted;
        this.clock = clock;
    }

    @Override
    public void seek(TopicPartition partition, long offset) {
        super.seek(partition, offset);
        checkedAt.remove(partition);
    }

    /** Kafka Streams does this for an empty store. */
    @Override
    public void seekToBeginning(Collection<TopicPartition> partitions) {
        super.seekToBeginning(partitions);
        long now = clock.millis();
        for (TopicPartition partition : partitions) {
            try {
                Files.writeString(Files.createDirectories(folder).resolve(markOf(partition)), String.valueOf(now));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            checkedAt.put(partition, now);
        }
    }

    /** A file that says when the store was last empty, so that a rebuild that was broken off can go on. */
    private static String markOf(TopicPartition partition) {
        return "begun-" + partition;
    }

    private boolean begunSince(TopicPartition partition, long millis) {
        try {
            return Long.parseLong(Files.readString(folder.resolve(markOf(partition)))) >= millis;
        } catch (IOException | NumberFormatException unknown) {
            return false;
        }
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        long now = clock.millis();
        Set<TopicPartition> due = new HashSet<>(assignment());
        due.removeIf(partition ->
                !needsDeletions(partition) || Math.abs(now - checkedAt.getOrDefault(partition, 0L)) < RECHECK_MILLIS);
        if (!due.isEmpty()) {
            Map<TopicPartition, Long> stale;
            try {
                stale = staleAmong(due, now - trusted.toMillis());
            } catch (TimeoutException away) {
                return ConsumerRecords.empty();
            }
            if (!stale.isEmpty()) {
                LOG.warn(
                        "The stores of {} are too old to catch up, so they are read back from Kafka. Nothing is lost.",
                        stale.keySet());
                throw new OffsetOutOfRangeException(stale);
            }
            due.forEach(partition -> checkedAt.put(partition, now));
        }
        return super.poll(timeout);
    }

    /** {@link TieredStore} and {@link DeferredEvents} are right without them. */
    private static boolean needsDeletions(TopicPartition partition) {
        return !partition.topic().endsWith("-" + StoreNames.PASSING + "-changelog");
    }

    /** Those with unread offsets from before the time, and their positions. */
    private Map<TopicPartition, Long> staleAmong(Set<TopicPartition> partitions, long sinceMillis) {
        Map<TopicPartition, Long> asked = new HashMap<>();
        for (TopicPartition partition : partitions) {
            if (!begunSince(partition, sinceMillis)) {
                asked.put(partition, sinceMillis);
            }
        }
        if (asked.isEmpty()) {
            return Map.of();
        }
        Map<TopicPartition, Long> ends = endOffsets(asked.keySet(), PATIENCE);
        Map<TopicPartition, OffsetAndTimestamp> young = offsetsForTimes(asked, PATIENCE);
        Map<TopicPartition, Long> stale = new HashMap<>();
        ends.forEach((partition, end) -> {
            OffsetAndTimestamp first = young.get(partition);
            long position = position(partition, PATIENCE);
            // A store that has all there is still stands before the mark that ended the last transaction.
            if (position + 1 < (first == null ? end : first.offset())) {
                stale.put(partition, position);
            }
        });
        return stale;
    }
}
