package org.ropetwin.dashboard;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.access.Access;
import org.ropetwin.dashboard.history.HistoryStore;
import org.ropetwin.dashboard.notify.Notifier;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.mechanics.BadInputException;

/** The HTTP server: the API, the pages and the health checks. */
public final class Dashboard implements AutoCloseable {
    private static final String WEBJARS = "classpath:META-INF/resources/webjars";

    /** Which routes an instance answers. Every instance has the health checks and metrics. */
    public enum Serves {
        ALL,
        INGEST,
        DASHBOARD,
        HEALTH
    }

    public record Tls(Path certificatePem, Path keyPem) {}

    /**
     * What one caller may ask of the server.
     *
     * @param bodyBytes of readings or a fleet sheet, once unpacked
     * @param uploadBytes of a data file
     * @param requestsPerSecond for each token, on each instance
     * @param questionBudget how long a twin may take over a question that is not asked as a job
     */
    public record Limits(long bodyBytes, long uploadBytes, int requestsPerSecond, Duration questionBudget) {
        public static final Limits DEFAULT = new Limits(16L << 20, 16L << 30, 10_000);

        public Limits(long bodyBytes, long uploadBytes, int requestsPerSecond) {
            this(bodyBytes, uploadBytes, requestsPerSecond, Duration.ofSeconds(30));
        }
    }

    /**
     * Where and how the server listens.
     *
     * @param port 0 for any that is free
     * @param scratch a folder of this instance's own, where files wait while they are read or sent
     */
    public record Settings(String host, int port, @Nullable Tls tls, Serves serves, Limits limits, Path scratch) {}

    /** {@code meters} has those of the service's other parts; the server adds its own, and gives all out. */
    public record Parts(
            Fleet fleet,
            Access access,
            Intake intake,
            @Nullable HistoryStore history,
            @Nullable Notifier notifier,
            PrometheusMeterRegistry meters,
            @Nullable BackupDownloads backups) {
        public Parts(
                Fleet fleet,
                Access access,
                Intake intake,
                @Nullable HistoryStore history,
                @Nullable Notifier notifier,
                PrometheusMeterRegistry meters) {
            this(fleet, access, intake, history, notifier, meters, null);
        }
    }

    private final ApplicationContext context;
    private final int port;

    private Dashboard(ApplicationContext context, int port) {
        this.context = context;
        this.port = port;
    }

    /**
     * Returns once the port is open.
     *
     * @throws BadInputException if the port is busy, or the certificate or key cannot be used
     */
    public static Dashboard start(Settings settings, Parts parts) {
        checkFree(settings.host(), settings.port());
        // Nothing outside the service's own configuration may move the address or switch off TLS.
        ApplicationContext context = ApplicationContext.builder()
                .deduceEnvironment(false)
                .deduceCloudEnvironment(false)
                .banner(false)
                .bootstrapEnvironment(false)
                .enableDefaultPropertySources(false)
                .environmentPropertySource(false)
                .properties(properties(settings))
                .build();
        context.registerSingleton(Settings.class, settings, null, false)
                .registerSingleton(Parts.class, parts, null, false)
                .registerSingleton(Fleet.class, parts.fleet(), null, false)
                .registerSingleton(Access.class, parts.access(), null, false)
                .registerSingleton(Intake.class, parts.intake(), null, false);
        try {
            return new Dashboard(
                    context,
                    context.start().getBean(EmbeddedServer.class).start().getPort());
        } catch (RuntimeException e) {
            context.close();
            Tls tls = settings.tls();
            if (tls == null) {
                throw e;
            }
            throw new BadInputException(
                    "HTTPS cannot start with the certificate " + tls.certificatePem() + " and the key " + tls.keyPem()
                            + ". Both must be PEM, and the key must have no password: " + e.getMessage(),
                    e);
        }
    }

    /** Micronaut would log a page about a busy port before it gave up. */
    private static void checkFree(String host, int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot listen for HTTP on " + host + ", port " + port + ": " + e.getMessage()
                            + ". Choose another with --port",
                    e);
        }
    }

    private static Map<String, Object> properties(Settings settings) {
        Map<String, Object> all = new HashMap<>();
        all.put("micronaut.server.host", settings.host());
        all.put("micronaut.server.port", settings.port());
        all.put(
                "micronaut.server.max-request-size",
                Math.max(settings.limits().uploadBytes(), settings.limits().bodyBytes()));
        all.put("micronaut.server.max-request-buffer-size", settings.limits().bodyBytes() + (1 << 20));
        // A back-fill of years says nothing for a long time, and neither does a client that waits for it.
        all.put("micronaut.server.idle-timeout", "2h");
        all.put("micronaut.server.read-idle-timeout", "2h");
        all.put("micronaut.server.write-idle-timeout", "2h");
        // The access filter checks origins itself. Micronaut's own rule would refuse every page served through a proxy.
        all.put("micronaut.server.cors.localhost-pass-through", true);
        all.put("micronaut.server.netty.compression-level", 1);
        // A draft report has its remarks in the address.
        all.put("micronaut.server.netty.max-initial-line-length", 64 << 10);
        // Netty would pass on the first part of a gzip that was cut short, as if it were whole.
        all.put("micronaut.server.netty.request-decompression-enabled", false);
        for (String group : List.of("default", "parent")) {
            all.put("micronaut.netty.event-loops." + group + ".shutdown-quiet-period", "0s");
        }
        if (settings.serves() == Serves.ALL || settings.serves() == Serves.DASHBOARD) {
            serve(all, "pages", "/**", "classpath:pages");
            serve(all, "webjars", "/webjars/**", WEBJARS);
            serve(all, "api-docs", "/api-docs/**", "classpath:api-docs");
        }
        Tls tls = settings.tls();
        if (tls != null) {
            all.put("micronaut.server.ssl.enabled", true);
            all.put("micronaut.server.ssl.port", settings.port());
            all.put("micronaut.server.ssl.key-store.certificate-path", location(tls.certificatePem(), "CERTIFICATE"));
            all.put("micronaut.server.ssl.key-store.key-path", location(tls.keyPem(), "PRIVATE KEY"));
        }
        return all;
    }

    private static void serve(Map<String, Object> properties, String name, String mapping, String from) {
        properties.put("micronaut.router.static-resources." + name + ".mapping", mapping);
        properties.put("micronaut.router.static-resources." + name + ".paths", from);
    }

    private static String location(Path pem, String label) {
        try {
            String text = Files.readString(pem, StandardCharsets.ISO_8859_1);
            if (!text.contains(label + "-----") || text.contains("ENCRYPTED")) {
                throw new BadInputException(pem + ": holds no " + label + " in PEM form without a password");
            }
            Optional<String> converted = label.equals("PRIVATE KEY") ? TlsKey.fromSec1(pem, text) : Optional.empty();
            if (converted.isPresent()) {
                return "string:" + converted.get();
            }
        } catch (IOException e) {
            throw new BadInputException(pem + ": no such file, or it cannot be read", e);
        }
        return "file:" + pem.toAbsolutePath();
    }

    public int port() {
        return port;
    }

    ApplicationContext context() {
        return context;
    }

    @Override
    public void close() {
        context.close();
    }
}
