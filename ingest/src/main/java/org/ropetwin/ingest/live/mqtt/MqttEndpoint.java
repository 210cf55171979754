package org.ropetwin.ingest.live.mqtt;

import io.micrometer.core.instrument.Counter;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.mqtt.MqttServer;
import io.vertx.mqtt.MqttServerOptions;
import java.net.BindException;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.mechanics.BadInputException;

/** Where sensors publish. It is not a broker: it has no subscriptions, sessions or retained messages. */
public final class MqttEndpoint implements AutoCloseable {
    /** Port 0 takes any free one. With a certificate and its key, the port speaks only TLS. */
    public record Settings(
            String host,
            int port,
            @Nullable Path certificatePem,
            @Nullable Path keyPem) {}

    static final int LARGEST_MESSAGE = 4 << 20;

    static final int MQTT_5 = 5;

    private final Vertx vertx;
    private final int port;

    private MqttEndpoint(Vertx vertx, int port) {
        this.vertx = vertx;
        this.port = port;
    }

    /** Returns once it listens. A taken port, or a certificate that cannot be used, is a {@link BadInputException}. */
    public static MqttEndpoint start(Settings settings, Intake intake, SensorTokens tokens) {
        MqttServerOptions options = new MqttServerOptions()
                .setHost(settings.host())
                .setPort(settings.port())
                .setMaxMessageSize(LARGEST_MESSAGE)
                .setMaxClientIdLength(65_535)
                .setAutoClientId(false)
                .setTimeoutOnConnect(20);
        Path certificate = settings.certificatePem();
        Path key = settings.keyPem();
        if (certificate != null && key != null) {
            options.setKeyCertOptions(new PemKeyCertOptions()
                            .setCertPath(certificate.toString())
                            .setKeyPath(key.toString()))
                    .setSsl(true);
        } else if (certificate != null || key != null) {
            throw new BadInputException("MQTT: TLS needs both a certificate and its key");
        }
        Vertx vertx = Vertx.vertx(new VertxOptions()
                .setEventLoopPoolSize(1)
                .setWorkerPoolSize(1)
                .setInternalBlockingPoolSize(1)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        Counter rejected = intake.counters().counter("ropetwin.mqtt.rejected");
        MqttConnection.Shared shared = new MqttConnection.Shared(intake, tokens);
        vertx.setPeriodic(1_000, timer -> shared.closeThoseWithoutAToken());
        MqttServer server = MqttServer.create(vertx, options)
                .exceptionHandler(failure -> rejected.increment())
                .endpointHandler(client -> {
                    String secret = client.auth() == null ? null : client.auth().getPassword();
                    if (secret != null && tokens.check(secret).isPresent()) {
                        new MqttConnection(client, secret, vertx.getOrCreateContext(), shared).accept();
                    } else {
                        rejected.increment();
                        client.reject(
                                client.protocolVersion() == MQTT_5
                                        ? MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USERNAME_OR_PASSWORD
                                        : MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USER_NAME_OR_PASSWORD);
                    }
                });
        try {
            return new MqttEndpoint(
                    vertx,
                    server.listen()
                            .toCompletionStage()
                            .toCompletableFuture()
                            .join()
                            .actualPort());
        } catch (CompletionException e) {
            stop(vertx);
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new BadInputException(
                    "MQTT cannot listen on " + settings.host() + ", port " + settings.port() + ": " + cause.getMessage()
                            + (cause instanceof BindException
                                    ? ". Stop what is using it, or give another --mqtt-port"
                                    : certificate != null
                                            ? ". Check the certificate " + certificate + " and the key " + key
                                            : ""),
                    e);
        }
    }

    public int port() {
        return port;
    }

    /** What was not yet acknowledged stays with its senders, who send it again. */
    @Override
    public void close() {
        stop(vertx);
    }

    private static void stop(Vertx vertx) {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }
}
