package org.ropetwin.stream.kafka;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Where topics end, and how far groups are behind. */
public record Offsets(Admin admin) {
    private static final int PROBE_MILLIS = 5_000;

    /** The offset after the last committed record. */
    public CompletableFuture<Map<TopicPartition, Long>> ends(Collection<TopicPartition> partitions) {
        return ends(partitions, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED));
    }

    private CompletableFuture<Map<TopicPartition, Long>> ends(
            Collection<TopicPartition> partitions, ListOffsetsOptions options) {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        partitions.forEach(partition -> asked.put(partition, OffsetSpec.latest()));
        return admin.listOffsets(asked, options)
                .all()
                .toCompletionStage()
                .toCompletableFuture()
                .handle((found, failure) -> {
                    if (failure != null) {
                        throw Futures.unavailable(failure);
                    }
                    Map<TopicPartition, Long> ends = new HashMap<>();
                    found.forEach((partition, end) -> ends.put(partition, end.offset()));
                    return ends;
                });
    }

    /** In records, the marks that end transactions among them. Blocks for a few seconds at most. */
    public long lag(String group, Collection<TopicPartition> partitions) {
        Map<TopicPartition, Long> ends =
                Futures.await(ends(partitions, new ListOffsetsOptions().timeoutMs(PROBE_MILLIS)));
        Map<TopicPartition, OffsetAndMetadata> done = Futures.await(
                admin.listConsumerGroupOffsets(group, new ListConsumerGroupOffsetsOptions().timeoutMs(PROBE_MILLIS))
                        .partitionsToOffsetAndMetadata());
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
            OffsetAndMetadata place = done.get(end.getKey());
            lag += Math.max(0, end.getValue() - (place == null ? 0 : place.offset()));
        }
        return lag;
    }
}
