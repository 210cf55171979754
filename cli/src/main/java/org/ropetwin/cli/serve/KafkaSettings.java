package org.ropetwin.cli.serve;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.stream.kafka.StreamSettings.Layout;

/**
 * The {@code kafka} and {@code retention} sections of the configuration.
 *
 * @param servers null for the embedded Kafka
 */
record KafkaSettings(
        @Nullable String servers, Map<String, String> client, Layout layout, int threads, int standbys, boolean fsync) {
    /** The guarantees rest on these. */
    private static final Set<String> FIXED = Set.of(
            "bootstrap.servers",
            "acks",
            "enable.idempotence",
            "isolation.level",
            "enable.auto.commit",
            "auto.offset.reset",
            "group.id",
            "group.instance.id",
            "transactional.id",
            "partitioner.class",
            "partitioner.ignore.keys");

    static KafkaSettings read(Fields kafka, Fields retention) {
        kafka.allow("servers", "client", "prefix", "partitions", "replicas", "threads", "standbys", "fsync");
        retention.allow("events", "refused");
        String servers = kafka.optionalText("servers").orElse(null);
        if (servers != null && !servers.matches("[^\\s,/]+:\\d{1,5}(\\s*,\\s*[^\\s,/]+:\\d{1,5})*")) {
            throw kafka.error("servers", "must be like kafka-1:9092,kafka-2:9092");
        }
        for (String key : servers == null ? Set.of("client", "replicas", "standbys") : Set.of("fsync")) {
            if (kafka.has(key)) {
                throw kafka.error(
                        key,
                        servers == null
                                ? "is for a cluster, so it needs kafka.servers or --kafka"
                                : "is for the embedded Kafka only");
            }
        }
        String prefix = kafka.optionalText("prefix").orElse("ropetwin");
        if (!prefix.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}")) {
            throw kafka.error("prefix", "may hold up to 64 letters, digits, _ and -");
        }
        Layout layout = new Layout(
                prefix,
                number(kafka, "partitions", servers == null ? 2 : 12, 1, 10_000),
                number(kafka, "replicas", 0, 1, 100),
                keepEvents(retention, null),
                keep(retention, "refused", Duration.ofDays(30)),
                keepEvents(retention, Duration.ofDays(7)),
                servers == null);
        return new KafkaSettings(
                servers,
                client(kafka.section("client")),
                layout,
                number(kafka, "threads", Math.max(1, Runtime.getRuntime().availableProcessors() / 2), 1, 1_000),
                number(kafka, "standbys", servers == null ? 0 : 1, 0, 100),
                kafka.flag("fsync", true));
    }

    private static Map<String, String> client(Fields section) {
        Map<String, String> client = new HashMap<>();
        for (String key : section.keys()) {
            Set<String> known = new TreeSet<>(ProducerConfig.configNames());
            known.addAll(ConsumerConfig.configNames());
            known.addAll(AdminClientConfig.configNames());
            if (FIXED.contains(key)) {
                throw section.error(key, "is set by ropetwin and cannot be changed");
            }
            if (!known.contains(key)) {
                throw section.error(key, "is not a property of Kafka's clients. " + Spelling.suggest(key, known));
            }
            client.put(key, section.text(key));
        }
        return client;
    }

    /** Benchmarks cannot wait for a day, and say {@code 0 s}. Even then only events that have been taken are deleted. */
    private static @Nullable Duration keepEvents(Fields retention, @Nullable Duration otherwise) {
        return retention.has("events") && retention.text("events").equals("0 s")
                ? Duration.ZERO
                : keep(retention, "events", otherwise);
    }

    private static @Nullable Duration keep(Fields retention, String key, @Nullable Duration otherwise) {
        if (!retention.has(key) || retention.text(key).equals("forever")) {
            return retention.has(key) ? null : otherwise;
        }
        Duration keep = Duration.ofSeconds((long) retention.positive(key, Dimension.TIME));
        if (keep.toDays() < 1) {
            throw retention.error(key, "must be 1 day or more, or forever");
        }
        return keep;
    }

    static int number(Fields fields, String key, int otherwise, int least, int most) {
        if (fields.has(key) && (fields.count(key) < least || fields.count(key) > most)) {
            throw fields.error(key, "must be from " + least + " to " + most + ", but is " + fields.text(key));
        }
        return fields.has(key) ? fields.count(key) : otherwise;
    }

    /** Leaves out the client's properties, which hold secrets. */
    @Override
    public String toString() {
        return servers == null ? "the embedded Kafka" : "Kafka at " + servers;
    }
}
