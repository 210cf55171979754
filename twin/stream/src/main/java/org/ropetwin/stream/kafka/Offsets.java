package org.ropetwin.stream.kafka;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.ropetwin.core.fleet.UnavailableException;

/** Where topics end, and how far groups are behind. */
public record Offsets(Admin admin) {
    private static final int PROBE_MILLIS = 5_000;

    /** The offset after the last committed record. */
    public CompletableFuture<Map<TopicPartition, Long>> ends(Collection<TopicPartition> partitions) {
        return find(partitions, OffsetSpec.latest(), new ListOffsetsOptions(IsolationLevel.READ_COMMITTED));
    }

    private CompletableFuture<Map<TopicPartition, Long>> find(
            Collection<TopicPartition> partitions, OffsetSpec wanted, ListOffsetsOptions options) {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        partitions.forEach(partition -> asked.put(partition, wanted));
        return admin.listOffsets(asked, options)
                .all()
                .toCompletionStage()
                .toCompletableFuture()
                .handle((found, failure) -> {
                    if (failure != null) {
                        throw Futures.unavailable(failure);
                    }
                    Map<TopicPartition, Long> offsets = new HashMap<>();
                    found.forEach((partition, place) -> offsets.put(partition, place.offset()));
                    return offsets;
                });
    }

    /** Blocks for a few seconds at most, as do all that follow. */
    public Map<TopicPartition, Long> probeEnds(Collection<TopicPartition> partitions, IsolationLevel isolation) {
        return probe(partitions, OffsetSpec.latest(), isolation);
    }

    /** The first offset that has not been deleted. */
    public Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
        return probe(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** The first record that arrived at this time or later, for the partitions that have one. */
    public Map<TopicPartition, Long> firstSince(Collection<TopicPartition> partitions, Instant time) {
        // Kafka gives negative times meanings of their own.
        OffsetSpec since = OffsetSpec.forTimestamp(Math.max(0, time.toEpochMilli()));
        Map<TopicPartition, Long> found = probe(partitions, since, IsolationLevel.READ_UNCOMMITTED);
        found.values().removeIf(offset -> offset < 0);
        return found;
    }

    private Map<TopicPartition, Long> probe(
            Collection<TopicPartition> partitions, OffsetSpec wanted, IsolationLevel isolation) {
        return Futures.await(find(partitions, wanted, new ListOffsetsOptions(isolation).timeoutMs(PROBE_MILLIS)));
    }

    /** Where the group has committed a place. */
    public Map<TopicPartition, Long> done(String group) {
        Map<TopicPartition, Long> done = new HashMap<>();
        Futures.await(admin.listConsumerGroupOffsets(
                                group, new ListConsumerGroupOffsetsOptions().timeoutMs(PROBE_MILLIS))
                        .partitionsToOffsetAndMetadata())
                .forEach((partition, place) -> {
                    if (place != null) {
                        done.put(partition, place.offset());
                    }
                });
        return done;
    }

    /** The partitions that some member of the group has. */
    public Set<TopicPartition> assigned(String group) {
        try {
            return Futures.await(admin.describeConsumerGroups(
                                    List.of(group), new DescribeConsumerGroupsOptions().timeoutMs(PROBE_MILLIS))
                            .all())
                    .values()
                    .stream()
                    .flatMap(found -> found.members().stream())
                    .flatMap(member -> member.assignment().topicPartitions().stream())
                    .collect(Collectors.toSet());
        } catch (UnavailableException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return Set.of();
            }
            throw e;
        }
    }

    /** In records, the marks that end transactions among them. */
    public long lag(String group, Collection<TopicPartition> partitions) {
        Map<TopicPartition, Long> ends = probeEnds(partitions, IsolationLevel.READ_UNCOMMITTED);
        Map<TopicPartition, Long> done = done(group);
        starts(partitions).forEach((partition, start) -> done.merge(partition, start, Math::max));
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - done.getOrDefault(end.getKey(), 0L)))
                .sum();
    }
}
