package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.Uuid;
import org.ropetwin.cli.Served;

/** Three Kafka brokers on loopback, each a process. Clients must come with TLS and SASL. */
final class Brokers implements AutoCloseable {
    static final String PASSWORD = "kafka-password-for-tests";

    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    final List<Child> nodes = new ArrayList<>();
    private final Path keys;

    Brokers(Path folder) throws IOException {
        keys = folder.resolve("kafka.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        PASSWORD)
                .start();
        assertThat(keytool.onExit().join().exitValue()).isZero();
        int[] controllers = IntStream.generate(Served::freePort).limit(3).toArray();
        String voters = IntStream.range(0, 3)
                .mapToObj(node -> node + "@127.0.0.1:" + controllers[node])
                .collect(Collectors.joining(","));
        String cluster = Uuid.randomUuid().toString();
        for (int node = 0; node < 3; node++) {
            Path logs = folder.resolve("broker-" + node);
            int port = Served.freePort();
            EmbeddedKafka.format(logs, node, cluster);
            Path config = Files.writeString(folder.resolve("broker-" + node + ".properties"), """
                    process.roles=broker,controller
                    node.id=%d
                    log.dirs=%s
                    controller.quorum.voters=%s
                    listeners=CLIENT://127.0.0.1:%d,BROKER://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                    listener.security.protocol.map=CLIENT:SASL_SSL,BROKER:PLAINTEXT,CONTROLLER:PLAINTEXT
                    controller.listener.names=CONTROLLER
                    inter.broker.listener.name=BROKER
                    listener.name.client.sasl.enabled.mechanisms=PLAIN
                    listener.name.client.plain.sasl.jaas.config=%s user_ropetwin="%s";
                    ssl.keystore.location=%s
                    ssl.keystore.password=%s
                    auto.create.topics.enable=false
                    offsets.topic.num.partitions=3
                    transaction.state.log.num.partitions=3
                    group.initial.rebalance.delay.ms=0
                    broker.session.timeout.ms=5000
                    broker.heartbeat.interval.ms=500
                    log.cleaner.dedupe.buffer.size=8000000
                    """.formatted(
                    node, logs, voters, port, Served.freePort(), controllers[node], LOGIN, PASSWORD, keys, PASSWORD));
            List<String> command = Served.java();
            command.addAll(List.of(
                    "-Djava.io.tmpdir=" + folder, "-cp", Served.jar().toString(), "kafka.Kafka", config.toString()));
            nodes.add(new Child(command, folder.resolve("broker-" + node + ".log"), port));
        }
    }

    String servers() {
        return nodes.stream().map(node -> "127.0.0.1:" + node.port).collect(Collectors.joining(","));
    }

    Map<String, String> security() {
        return Map.of(
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN + " username=\"ropetwin\" password=\"" + PASSWORD + "\";",
                "ssl.truststore.location",
                keys.toString(),
                "ssl.truststore.password",
                PASSWORD);
    }

    Properties client() {
        Properties client = new Properties();
        client.putAll(security());
        client.put("bootstrap.servers", servers());
        return client;
    }

    /** Until all three are in the cluster and hold every partition, so that the next may be lost. */
    void awaitWhole() {
        nodes.forEach(Child::awaitListening);
        try (Admin admin = Admin.create(client())) {
            await().atMost(Served.PATIENCE).ignoreExceptions().untilAsserted(() -> {
                assertThat(admin.describeCluster().nodes().get()).hasSize(3);
                admin.describeTopics(admin.listTopics(new ListTopicsOptions().listInternal(true))
                                .names()
                                .get())
                        .allTopicNames()
                        .get()
                        .values()
                        .forEach(topic -> assertThat(topic.partitions())
                                .allSatisfy(
                                        partition -> assertThat(partition.isr()).hasSize(3)));
            });
        }
    }

    @Override
    public void close() {
        nodes.forEach(Child::close);
    }
}
