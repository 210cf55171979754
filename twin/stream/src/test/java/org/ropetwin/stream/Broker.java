package org.ropetwin.stream;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.ropetwin.stream.kafka.StreamSettings;

/** One real Kafka node on loopback, in this process. */
final class Broker implements AutoCloseable {
    private final KafkaRaftServer server;
    private final Path folder;
    private final String address = "127.0.0.1:" + freePort();

    Broker(Path folder) throws Exception {
        this(folder, Map.of());
    }

    Broker(Path folder, Map<String, String> more) throws Exception {
        this.folder = folder;
        String logs = folder.resolve("kafka").toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .addDirectory(logs)
                .setMetadataLogDirectory(logs)
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
        Properties config = new Properties();
        config.load(new StringReader("""
                process.roles=broker,controller
                node.id=1
                listeners=PLAINTEXT://%1$s,CONTROLLER://127.0.0.1:%2$d
                controller.quorum.voters=1@127.0.0.1:%2$d
                controller.listener.names=CONTROLLER
                metric.reporters=
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                group.initial.rebalance.delay.ms=0
                log.cleaner.dedupe.buffer.size=8000000
                controlled.shutdown.enable=false
                """.formatted(address, freePort())));
        config.putAll(more);
        config.put("log.dirs", logs);
        server = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
        server.startup();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** One of several instances of the fleet of that name. With no threads it runs no twins. */
    StreamSettings instance(String fleet, String name, int threads) {
        return instance(new StreamSettings.Layout(fleet, 2, 1, null, null), name, threads);
    }

    StreamSettings instance(StreamSettings.Layout layout, String name, int threads) {
        return new StreamSettings(
                Map.of("bootstrap.servers", address),
                layout,
                name,
                false,
                folder.resolve(layout.prefix() + "-" + name),
                threads,
                0);
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
