package org.ropetwin.stream.kafka;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * How one instance joins a fleet.
 *
 * @param client properties for every Kafka client: the servers, TLS, SASL
 * @param instance the same after each restart, and unlike that of any other instance
 * @param alone no other instance can exist, as on the embedded Kafka
 * @param state where the twins' stores are kept; all of it can be rebuilt from Kafka
 * @param threads how many run twins here; with none, this instance only talks to those that do
 * @param standbys how many other instances keep a copy of each store ready
 */
public record StreamSettings(
        Map<String, String> client,
        Layout layout,
        String instance,
        boolean alone,
        Path state,
        int threads,
        int standbys) {
    /** How long the others wait for an instance that has gone quiet before they take over its work. */
    public static final int SESSION_MILLIS = 8_000;

    /**
     * The topics. Partitions and replicas count only when they are first made.
     *
     * @param replicas 0 for three, or as many brokers as there are if fewer
     * @param keepEvents null for ever
     * @param keepNewEvents in place of {@code keepEvents}, for a log that began in data format 8 or later
     * @param archived old samples leave the twins' stores, so their changelog is worth compacting each week
     */
    public record Layout(
            String prefix,
            int partitions,
            int replicas,
            @Nullable Duration keepEvents,
            @Nullable Duration keepRefused,
            @Nullable Duration keepNewEvents,
            boolean archived) {
        public Layout(
                String prefix,
                int partitions,
                int replicas,
                @Nullable Duration keepEvents,
                @Nullable Duration keepRefused) {
            this(prefix, partitions, replicas, keepEvents, keepRefused, keepEvents, false);
        }

        public Layout withArchive() {
            return new Layout(prefix, partitions, replicas, keepEvents, keepRefused, keepNewEvents, true);
        }
    }

    /** Leaves out the client's properties, which hold secrets. */
    @Override
    public String toString() {
        return layout + " as " + instance;
    }

    public Map<String, Object> common() {
        Map<String, Object> properties = new HashMap<>();
        properties.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        properties.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
        properties.put(CommonClientConfigs.RETRY_BACKOFF_MS_CONFIG, alone ? 20 : 100);
        properties.putAll(client);
        return properties;
    }

    public KafkaProducer<String, byte[]> producer(Map<String, Object> own) {
        Map<String, Object> properties = common();
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.LARGEST_RECORD);
        properties.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        properties.putAll(own);
        return new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
    }

    public KafkaConsumer<String, byte[]> consumer(Map<String, Object> own) {
        Map<String, Object> properties = common();
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2_000);
        properties.putAll(own);
        return new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer());
    }
}
