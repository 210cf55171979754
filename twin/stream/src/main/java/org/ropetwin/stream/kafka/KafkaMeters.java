package org.ropetwin.stream.kafka;

import io.micrometer.core.instrument.config.MeterFilter;
import java.util.Set;

/** The few of the Kafka clients' own metrics that are given out. The rest run to thousands of series. */
public final class KafkaMeters {
    private static final Set<String> KEPT = Set.of(
            "kafka.producer.buffer.available.bytes",
            "kafka.producer.record.error.total",
            "kafka.producer.record.retry.total",
            "kafka.producer.request.latency.avg",
            "kafka.producer.request.latency.max",
            "kafka.consumer.coordinator.rebalance.total",
            "kafka.stream.alive.stream.threads",
            "kafka.stream.failed.stream.threads",
            "kafka.stream.thread.commit.latency.avg",
            "kafka.stream.thread.commit.latency.max",
            "kafka.stream.thread.commit.ratio",
            "kafka.stream.thread.poll.ratio",
            "kafka.stream.thread.process.ratio",
            "kafka.stream.thread.punctuate.ratio",
            "kafka.stream.thread.punctuate.latency.max");

    /** Give it to the registry before any meter is made. */
    public static final MeterFilter FILTER =
            MeterFilter.deny(id -> id.getName().startsWith("kafka.") && !KEPT.contains(id.getName()));

    private KafkaMeters() {}
}
