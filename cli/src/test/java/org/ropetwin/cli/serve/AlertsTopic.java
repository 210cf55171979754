package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Json;

/** Reads the alerts topic as a user's own consumer would. */
final class AlertsTopic {
    private AlertsTopic() {}

    static Properties embeddedClient(Served service) throws IOException {
        Properties client = new Properties();
        try (Reader file = Files.newBufferedReader(service.data().resolve("kafka-client.properties"))) {
            client.load(file);
        }
        return client;
    }

    /** The topic holds each revision of each alert that the API lists exactly once, and no other. */
    static void check(Properties client, Served service) {
        await().atMost(Served.PATIENCE).pollDelay(Duration.ZERO).untilAsserted(() -> {
            List<String> listed = service.get("/alerts?closed=true")
                    .json()
                    .path("alerts")
                    .valueStream()
                    .flatMap(alert -> IntStream.rangeClosed(
                                    1, alert.path("revision").asInt())
                            .mapToObj(revision -> alert.path("id").asText() + " " + revision))
                    .sorted()
                    .toList();
            assertThat(read(client).stream()
                            .map(alert -> alert.path("id").asText() + " " + alert.path("revision"))
                            .sorted()
                            .toList())
                    .isEqualTo(listed);
        });
    }

    static List<JsonNode> read(Properties client) {
        Properties properties = (Properties) client.clone();
        properties.putAll(Map.of(
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "enable.metrics.push",
                "false",
                "fetch.max.wait.ms",
                "20"));
        List<JsonNode> alerts = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor("ropetwin-alerts").stream()
                    .map(found -> new TopicPartition(found.topic(), found.partition()))
                    .toList());
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            await().atMost(Served.PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record -> alerts.add(Json.read(record.value(), JsonNode.class)));
                return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
            });
        }
        return alerts;
    }
}
