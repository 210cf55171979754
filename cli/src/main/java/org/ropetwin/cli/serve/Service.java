package org.ropetwin.cli.serve;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.time.Clock;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.internals.Exit;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.serve.ServiceSettings.Role;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.view.Severity;
import org.ropetwin.dashboard.Dashboard;
import org.ropetwin.dashboard.access.Access;
import org.ropetwin.dashboard.access.Reach;
import org.ropetwin.dashboard.history.HistoryRecorder;
import org.ropetwin.dashboard.history.HistoryStore;
import org.ropetwin.dashboard.notify.Notifier;
import org.ropetwin.ingest.live.bridge.Bridge;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.ingest.live.intake.Sender;
import org.ropetwin.ingest.live.mqtt.MqttEndpoint;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.KafkaFleet;
import org.ropetwin.stream.archive.ArchiveSettings;
import org.ropetwin.stream.archive.MarkedFiles;
import org.ropetwin.stream.kafka.KafkaMeters;
import org.ropetwin.stream.kafka.StreamSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance: the parts that its roles call for, wired together. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    private final ServiceSettings settings;

    /** The last to start is the first to stop, so nothing is accepted that could not be stored. */
    private final Deque<AutoCloseable> parts;

    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final KafkaFleet fleet;
    private final Access access;
    private final Dashboard dashboard;
    private final @Nullable MqttEndpoint mqtt;
    private @Nullable ServiceBackups backups;

    /** Returns once readings are accepted and twins can be read. */
    public static Service start(ServiceSettings settings) {
        Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();
        try {
            return new Service(settings, parts);
        } catch (IOException e) {
            stop(parts);
            throw DataFolder.unusable(settings.data, e);
        } catch (RuntimeException e) {
            stop(parts);
            throw e instanceof CompletionException && e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Service(ServiceSettings settings, Deque<AutoCloseable> parts) throws IOException {
        this.settings = settings;
        this.parts = parts;
        Logs.level(settings.logLevel);
        DataFolder folder = own(parts, DataFolder.open(settings.data));
        checkPorts(settings);
        DiskWatch disk = new DiskWatch(
                folder.root(), settings.freeDiskBytes, folder.root().toFile()::getUsableSpace);
        parts.push(disk);
        disk.problem().ifPresent(problem -> {
            throw new UnavailableException(problem, null);
        });
        folder.markFormat();
        ServiceBackups.note(folder, settings.backupSource);
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        meters.config().meterFilter(KafkaMeters.FILTER);
        Gauge.builder("ropetwin.disk.free.bytes", disk::freeBytes).register(meters);
        CompletableFuture<@Nullable HistoryStore> opening = CompletableFuture.supplyAsync(() -> {
            measureProcess(meters, parts);
            return openHistory(settings, folder, parts);
        });
        ArchivePlace archive = !settings.roles.contains(Role.TWIN)
                ? null
                : own(
                        parts,
                        new ArchivePlace(
                                settings.archive, settings.kafka.servers() == null, folder.root(), folder.instance()));
        fleet = own(
                parts,
                startFleet(
                        settings,
                        archive == null ? ArchiveSettings.NONE : archive.settings(),
                        folder,
                        disk,
                        meters,
                        parts));
        disk.start(fleet::hold);
        if (backups != null) {
            fleet.report(backups::troubles);
            own(parts, backups).start(meters);
        }
        HistoryStore history = opening.join();
        if (archive != null) {
            archive.belongTo(fleet.table(MarkedFiles.TABLE));
        }
        access = Access.open(fleet, settings.adminToken, settings.oidc);
        Notifier notifier = null;
        if (history != null) {
            if (settings.rebuildHistory) {
                HistoryRecorder.rewind(fleet, history);
            }
            own(parts, HistoryRecorder.start(fleet, history)).bindTo(meters);
            notifier = own(parts, Notifier.start(fleet, settings.targets, settings.publicUrl()));
            notifier.bindTo(meters);
            if (settings.heartbeat != null) {
                notifier.beat(settings.heartbeat);
            }
        }
        Intake intake = new Intake(fleet, meters);
        Dashboard.Tls tls = settings.tls;
        mqtt = !settings.roles.contains(Role.INGEST)
                ? null
                : own(
                        parts,
                        MqttEndpoint.start(
                                new MqttEndpoint.Settings(
                                        settings.host,
                                        settings.mqttPort,
                                        tls == null ? null : tls.certificatePem(),
                                        tls == null ? null : tls.keyPem()),
                                intake,
                                secret -> access.check(secret)
                                        .map(grant -> new Sender(grant.name(), new Reach(grant, fleet)::maySend))));
        if (mqtt != null) {
            settings.bridges.forEach(spec -> own(parts, Bridge.start(spec, intake)));
        }
        dashboard = own(
                parts,
                Dashboard.start(
                        new Dashboard.Settings(
                                settings.host,
                                settings.httpPort,
                                tls,
                                settings.serves(),
                                settings.limits,
                                folder.emptyScratch()),
                        new Dashboard.Parts(
                                fleet,
                                access,
                                intake,
                                history,
                                notifier,
                                meters,
                                backups == null ? null : backups.downloads)));
        Optional<Notifier> targets = Optional.ofNullable(notifier);
        own(
                        parts,
                        new TroubleNotices(
                                fleet::troubles,
                                (occasion, message) ->
                                        targets.ifPresent(all -> all.tell(occasion, Severity.CRITICAL, message)),
                                Clock.systemUTC()))
                .start();
        awaitTwins(fleet);
    }

    private static void awaitTwins(KafkaFleet fleet) {
        CompletableFuture<Void> failure = fleet.failure();
        for (int waits = 1; !fleet.ready(); waits++) {
            failure.getNow(null);
            LockSupport.parkNanos(10_000_000);
            if (waits % 6_000 == 0) {
                LOG.info(
                        "Still reading the twins back from Kafka. ROPETWIN_LOG_LEVEL=debug shows how far that has come.");
            }
        }
    }

    private static <T extends AutoCloseable> T own(Deque<AutoCloseable> parts, T part) {
        parts.push(part);
        return part;
    }

    /** Before the slow parts start, so that the answer comes at once. */
    private static void checkPorts(ServiceSettings settings) throws IOException {
        InetAddress address;
        try {
            address = InetAddress.getByName(settings.host);
        } catch (UnknownHostException e) {
            throw new BadInputException("host: '" + settings.host + "' is not an address or a known name.", e);
        }
        try (ServerSocket http = new ServerSocket();
                ServerSocket mqtt = new ServerSocket()) {
            bind(http, new InetSocketAddress(address, settings.httpPort), "HTTP", "--port");
            if (settings.roles.contains(Role.INGEST)) {
                bind(mqtt, new InetSocketAddress(address, settings.mqttPort), "MQTT", "--mqtt-port");
            }
        }
        if (!address.isLoopbackAddress() && settings.tls == null) {
            LOG.warn(
                    "Listening on {} without TLS, so tokens cross the network in the clear. Set tls, or put a proxy in front.",
                    settings.host);
        }
    }

    private static void bind(ServerSocket socket, InetSocketAddress address, String protocol, String option) {
        try {
            socket.bind(address);
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot listen for " + protocol + " on " + address.getHostString() + ", port " + address.getPort()
                            + ": " + e.getMessage() + ". Choose another with " + option + ".",
                    e);
        }
    }

    private static void measureProcess(MeterRegistry meters, Deque<AutoCloseable> parts) {
        List.of(
                        new JvmMemoryMetrics(),
                        own(parts, new JvmGcMetrics()),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new FileDescriptorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(meters));
    }

    /** Runs while Kafka starts. */
    private static @Nullable HistoryStore openHistory(
            ServiceSettings settings, DataFolder folder, Deque<AutoCloseable> parts) {
        if (settings.roles.contains(Role.TWIN)) {
            KafkaFleet.warmUp();
        }
        if (!settings.roles.contains(Role.DASHBOARD)) {
            return null;
        }
        return own(
                parts,
                settings.influx == null
                        ? HistoryStore.sqlite(folder.root().resolve(DataFolder.HISTORY))
                        : HistoryStore.influx(settings.influx));
    }

    private KafkaFleet startFleet(
            ServiceSettings settings,
            ArchiveSettings archive,
            DataFolder folder,
            DiskWatch disk,
            MeterRegistry meters,
            Deque<AutoCloseable> parts)
            throws IOException {
        KafkaSettings kafka = settings.kafka;
        Map<String, String> client = new HashMap<>(kafka.client());
        if (kafka.servers() == null) {
            // Kafka ends the process when it cannot write, having logged only its own view of why.
            Exit.setHaltProcedure((status, message) -> {
                LOG.error(
                        "{} Nothing that was acknowledged is lost.",
                        disk.problem().orElse("The embedded Kafka cannot go on with " + folder.root() + "."));
                Runtime.getRuntime().halt(1);
            });
            EmbeddedKafka node = own(parts, EmbeddedKafka.start(folder, kafka.fsync()));
            client.putAll(node.client());
            backups = new ServiceBackups(folder, into -> node.cut(folder.root(), into), settings.backup);
        } else {
            client.put("bootstrap.servers", kafka.servers());
        }
        try {
            return KafkaFleet.start(
                    new StreamSettings(
                            client,
                            archive.files() == null
                                    ? kafka.layout()
                                    : kafka.layout().withArchive(),
                            folder.instance(),
                            kafka.servers() == null,
                            folder.state(),
                            settings.roles.contains(Role.TWIN) ? kafka.threads() : 0,
                            kafka.standbys()),
                    archive,
                    Clock.systemUTC(),
                    meters);
        } catch (UnavailableException | KafkaException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new UnavailableException("Cannot start on " + kafka + ": " + cause.getMessage(), e);
        }
    }

    public Fleet fleet() {
        return fleet;
    }

    public Access access() {
        return access;
    }

    /** Where this machine reaches the HTTP server, with no slash at the end. */
    public String url() {
        return (settings.tls == null ? "http://" : "https://") + host() + ":" + dashboard.port();
    }

    /** Where this machine reaches the MQTT endpoint; null without the ingest role. */
    public @Nullable String mqttUrl() {
        return mqtt == null ? null : (settings.tls == null ? "tcp://" : "ssl://") + host() + ":" + mqtt.port();
    }

    public int mqttPort() {
        if (mqtt == null) {
            throw new BadInputException("roles: this needs the ingest role");
        }
        return mqtt.port();
    }

    private String host() {
        if (settings.host.equals("0.0.0.0") || settings.host.equals("::")) {
            return "127.0.0.1";
        }
        return settings.host.contains(":") ? "[" + settings.host + "]" : settings.host;
    }

    /** Waits for a signal or for {@link #close}, then stops cleanly. Throws if the service could not go on. */
    public void runUntilStopped() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "ropetwin-stop"));
        try {
            CompletableFuture.anyOf(stopped, fleet.failure()).join();
        } catch (CompletionException e) {
            close();
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public synchronized void close() {
        stop(parts);
        stopped.complete(null);
    }

    private static void stop(Deque<AutoCloseable> parts) {
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LOG.warn("{} did not stop cleanly", part.getClass().getSimpleName(), e);
            }
        }
    }
}
