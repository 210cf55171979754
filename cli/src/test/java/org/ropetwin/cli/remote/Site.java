package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.ropetwin.cli.remote.Ropes.withField;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Json;

/** One real service with a webhook listening to it, shared by the tests of the jobs. Each test uses assets of its own. */
final class Site implements AutoCloseable {
    static final Duration PATIENCE = Served.PATIENCE;

    private final Path folder = Files.createTempDirectory("ropetwin-site");
    private final HttpServer webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<JsonNode> notifications = new CopyOnWriteArrayList<>();
    private final Served served;
    private volatile int webhookStatus = 204;

    private Site() throws IOException {
        webhook.createContext("/", exchange -> {
            int status = webhookStatus;
            JsonNode alert = Json.MAPPER.readTree(exchange.getRequestBody()).path("alert");
            if (status == 204) {
                notifications.add(alert);
            }
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        webhook.start();
        served = Served.start(
                folder,
                "--config",
                Files.writeString(
                        folder.resolve("ropetwin.yaml"),
                        "notify: {duty: {webhook: 'http://127.0.0.1:"
                                + webhook.getAddress().getPort() + "/', secret: a-secret-for-tests-only}}"));
    }

    /** Gives the site to a test's constructor. JUnit closes it after the last test. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Site.class;
        }

        @Override
        public Site resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .getOrComputeIfAbsent(
                            Site.class,
                            key -> {
                                try {
                                    return new Site();
                                } catch (IOException e) {
                                    throw new UncheckedIOException(e);
                                }
                            },
                            Site.class);
        }
    }

    Served served() {
        return served;
    }

    void define(String id, String yaml) {
        served.put("/assets/" + id, yaml).json();
    }

    void send(String asset, String channel, Instant start, double rateHz, int samples, IntToDoubleFunction value) {
        post(
                "/assets/" + asset + "/readings",
                Map.of(
                        "channel",
                        channel,
                        "time",
                        start.toString(),
                        "rateHz",
                        rateHz,
                        "values",
                        IntStream.range(0, samples).mapToDouble(value).toArray()));
    }

    JsonNode get(String path) {
        return served.get(path).json();
    }

    JsonNode post(String path, Object body) {
        return served.post(path, body).json();
    }

    JsonNode twin(String asset) {
        return get("/assets/" + asset + "/twin");
    }

    JsonNode awaitAlert(String asset, String rule) {
        return withField(
                await().atMost(PATIENCE)
                        .until(
                                () -> get("/alerts?asset=" + asset).path("alerts"),
                                alerts -> alerts.findValuesAsText("rule").contains(rule)),
                "rule",
                rule);
    }

    /** The alerts of an asset that the webhook has taken. */
    List<JsonNode> notified(String asset) {
        return notifications.stream()
                .filter(alert -> alert.path("asset").asText().equals(asset))
                .toList();
    }

    void webhookAnswers(int status) {
        webhookStatus = status;
    }

    /** Runs a command against the service. An array among the words is spread out. */
    Run runWith(String token, Object... words) {
        return Run.ropetwin(Stream.concat(spread(words), Stream.of("--to", served.url(), "--token", token))
                .toArray());
    }

    private static Stream<Object> spread(Object word) {
        return word instanceof Object[] several ? Stream.of(several).flatMap(Site::spread) : Stream.of(word);
    }

    Run run(Object... words) {
        Run run = runWith(Served.TOKEN, words);
        assertThat(run.exit()).as(run.err()).isZero();
        return run;
    }

    JsonNode json(Object... words) {
        return run(words, "--json").json();
    }

    /** The message of a command that must exit with 2. */
    String refusal(Object... words) {
        Run run = runWith(Served.TOKEN, words);
        assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(2);
        return run.err();
    }

    void crashAndRestart() {
        served.kill();
        served.start();
    }

    @Override
    public void close() throws IOException {
        served.close();
        webhook.stop(0);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
