package org.ropetwin.cli.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.ServerSocketFactory;
import org.apache.kafka.server.common.EligibleLeaderReplicasVersion;
import org.apache.kafka.server.common.MetadataVersion;
import org.ropetwin.cli.backup.copy.Cut;
import org.slf4j.LoggerFactory;

/**
 * A real Kafka node in this process. It listens on loopback only, whatever the service's own address, and asks for a
 * password that is new at each start.
 */
final class EmbeddedKafka implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String CLIENT_FILE = "kafka-client.properties";

    private final ControllerServer controller;
    private final BrokerServer broker;
    private final Map<String, String> client;
    private volatile boolean closing;

    /** Puts a node together as {@link KafkaRaftServer} does, which cannot act between starting its controller and its broker. */
    private EmbeddedKafka(KafkaConfig config, InetSocketAddress voter, Map<String, String> client) {
        this.client = client;
        var stored = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
        SharedServer shared = new SharedServer(
                config,
                stored._1(),
                Time.SYSTEM,
                Server.initializeMetrics(
                        config, Time.SYSTEM, stored._1().clusterId().orElseThrow()),
                CompletableFuture.completedFuture(Map.of(1, voter)),
                List.of(),
                new StandardFaultHandlerFactory(),
                ServerSocketFactory.INSTANCE);
        broker = new BrokerServer(shared);
        controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), stored._2());
    }

    static EmbeddedKafka start(DataFolder folder, boolean fsync) throws IOException {
        Path logs = folder.root().resolve(DataFolder.KAFKA);
        if (!Files.exists(logs)) {
            folder.checkNeverUsed();
            Path draft = folder.root().resolve(DataFolder.KAFKA + ".new");
            Utils.delete(draft.toFile());
            format(draft, 1, Uuid.randomUuid().toString());
            DataFolder.keepPrivate(draft);
            Files.move(draft, logs);
        }
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        String password = HexFormat.of().formatHex(secret);
        String login =
                "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"ropetwin\" password=\""
                        + password + "\"";
        String broker;
        InetSocketAddress voter;
        try (ServerSocket first = freePort();
                ServerSocket second = freePort()) {
            broker = LOOPBACK + ":" + first.getLocalPort();
            voter = new InetSocketAddress(second.getInetAddress(), second.getLocalPort());
        }
        String controller = LOOPBACK + ":" + voter.getPort();
        Map<String, String> config = oneNode(fsync);
        config.put("log.dirs", logs.toString());
        config.put("listeners", "BROKER://" + broker + ",CONTROLLER://" + controller);
        config.put("controller.quorum.voters", "1@" + controller);
        for (String listener : new String[] {"broker", "controller"}) {
            config.put(
                    "listener.name." + listener + ".plain.sasl.jaas.config",
                    login + " user_ropetwin=\"" + password + "\";");
        }
        Map<String, String> client = new TreeMap<>(Map.of(
                "bootstrap.servers",
                broker,
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login + ";"));
        folder.write(
                CLIENT_FILE,
                client.entrySet().stream().map(entry -> entry + "\n").collect(Collectors.joining()));
        EmbeddedKafka node = new EmbeddedKafka(new KafkaConfig(config, false), voter, client);
        try {
            node.controller.startup();
            forgetFormerBroker(node.controller);
            node.broker.startup();
        } catch (RuntimeException e) {
            node.close();
            throw e;
        }
        return node;
    }

    /**
     * Kafka 4.4 takes a partition with no leader for a deleted one, and ends a transaction without marking it there, which
     * blocks its readers for ever. So the broker must never lose its leaderships while it coordinates transactions. Left
     * alone it would: it starts with those of its former self, and loses them when that one times out.
     */
    private static void forgetFormerBroker(ControllerServer server) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        ControllerRequestContext context =
                new ControllerRequestContext(new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
        boolean forgotten = false;
        while (!forgotten || server.metadataCache().currentImage().cluster().broker(1) != null) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException(
                        "The embedded Kafka's controller did not start. Try again with ROPETWIN_LOG_LEVEL=debug.");
            }
            forgotten = forgotten
                    || (server.controller().isActive()
                            && server.controller()
                                    .unregisterBroker(context, 1)
                                    .handle((done, failure) ->
                                            failure == null || failure instanceof BrokerIdNotRegisteredException)
                                    .join());
            LockSupport.parkNanos(5_000_000);
        }
    }

    private static ServerSocket freePort() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getAllByName(LOOPBACK)[0]);
    }

    static void format(Path logs, int node, String cluster) throws IOException {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(node)
                    .setClusterId(cluster)
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setFeatureLevel(EligibleLeaderReplicasVersion.FEATURE_NAME, (short) 0)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        } catch (Exception e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Map<String, String> oneNode(boolean fsync) {
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("controller.listener.names", "CONTROLLER");
        config.put("inter.broker.listener.name", "BROKER");
        config.put("listener.security.protocol.map", "BROKER:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT");
        config.put("sasl.enabled.mechanisms", "PLAIN");
        config.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        config.put("sasl.mechanism.controller.protocol", "PLAIN");
        config.put("auto.create.topics.enable", "false");
        config.put("metric.reporters", "");
        for (String internal :
                new String[] {"offsets.topic", "transaction.state.log", "share.coordinator.state.topic"}) {
            config.put(internal + ".replication.factor", "1");
            config.put(internal + ".num.partitions", "1");
            config.put(internal + ".segment.bytes", String.valueOf(8 << 20));
        }
        config.put("transaction.state.log.min.isr", "1");
        config.put("share.coordinator.state.topic.min.isr", "1");
        config.put("group.initial.rebalance.delay.ms", "0");
        // However long the service is stopped, it goes on from where it was.
        config.put("offsets.retention.minutes", String.valueOf(Integer.MAX_VALUE));
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        // Neither a long pause nor a stop may take the broker's leaderships away: see forgetFormerBroker.
        config.put("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
        config.put("controlled.shutdown.enable", "false");
        config.put("num.network.threads", "2");
        config.put("num.io.threads", "4");
        config.put("background.threads", "2");
        config.put("group.coordinator.threads", "1");
        config.put("log.cleaner.dedupe.buffer.size", String.valueOf(64 << 20));
        config.put("log.cleaner.io.max.bytes.per.second", String.valueOf(20 << 20));
        // Trimmed segments go at this check, which by default is five minutes away.
        config.put("log.retention.check.interval.ms", "5000");
        config.put("log.index.size.max.bytes", String.valueOf(1 << 20));
        config.put("metadata.log.segment.bytes", String.valueOf(8 << 20));
        config.put("metadata.max.retention.bytes", String.valueOf(16 << 20));
        if (fsync) {
            // On every topic: a power cut that kept a commit but lost the state written before it would corrupt a twin.
            config.put("log.flush.interval.messages", "1");
        }
        return config;
    }

    Cut cut(Path data, Path into) throws IOException {
        Cut cut = new KafkaCut(broker.logManager(), data, into).take();
        // A cut is not to be trusted if the logs were closed under it.
        if (closing) {
            throw new IOException("The service is stopping");
        }
        return cut;
    }

    Map<String, String> client() {
        return client;
    }

    @Override
    public void close() {
        closing = true;
        broker.shutdown();
        controller.shutdown();
        broker.awaitShutdown();
        controller.awaitShutdown();
    }
}
