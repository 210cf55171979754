package org.ropetwin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.utils.Utils;
import org.awaitility.Awaitility;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Json;
import org.ropetwin.testing.Outside;

/** The packaged {@code ropetwin serve} as a process of its own, on free ports of loopback. It keeps them across restarts. */
public final class Served implements AutoCloseable {
    public static final String TOKEN = "admin-token-for-tests-only";
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    static {
        // Paho's receiver can throw as its client closes, which says nothing of a condition that is awaited next.
        Awaitility.doNotCatchUncaughtExceptionsByDefault();
    }

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Below the range that the system gives to outgoing connections, which could take a port during a restart. */
    private static final AtomicInteger PORTS =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(12_000, 30_000));

    public record Answer(int status, String body) {
        /** The body of an answer that must be a success. */
        public JsonNode json() {
            assertThat(status).as(body).isBetween(200, 299);
            return Json.read((body.isEmpty() ? "{}" : body).getBytes(UTF_8), JsonNode.class);
        }
    }

    private final Path folder;
    private final List<String> options;
    private final Map<String, String> environment = new HashMap<>(Map.of("ROPETWIN_ADMIN_TOKEN", TOKEN));
    private final int port = freePort();
    private final int mqttPort = freePort();
    private List<String> program = List.of("-jar", jar().toString());
    private Process process;

    /** Not yet started. The data folder and the log go into {@code folder}. */
    public Served(Path folder, Object... options) {
        this.folder = folder;
        this.options = Arrays.stream(options).map(String::valueOf).toList();
    }

    public static Served start(Path folder, Object... options) {
        return new Served(folder, options).start();
    }

    public static int freePort() {
        while (true) {
            try (ServerSocket socket = new ServerSocket(PORTS.incrementAndGet(), 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                assertThat(PORTS.get()).as("a free port").isLessThan(32_768);
            }
        }
    }

    /** The command that starts a JVM. A test is over before the optimising compiler would pay. */
    public static List<String> java() {
        return new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx768m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
    }

    public static Path jar() {
        return Outside.root().resolve("cli/target/ropetwin.jar");
    }

    /** What follows {@link #java()} to run the packaged program with the tests' classes in reach. */
    public static List<String> withTestClasses(String javaOption) {
        return List.of(
                javaOption,
                "-cp",
                jar() + File.pathSeparator + jar().resolveSibling("test-classes"),
                Main.class.getName());
    }

    /** In place of {@code -jar} and the jar. */
    public Served program(List<String> arguments) {
        program = arguments;
        return this;
    }

    public Served environment(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Starts it, or starts it again, and waits until it is ready. */
    public Served start() {
        return launch().awaitReady();
    }

    /** Starts it without waiting. */
    public Served launch(String... moreOptions) {
        List<String> command = java();
        try {
            // Native libraries are unpacked there, and a killed process leaves them behind.
            Path temporary = folder.resolve("tmp");
            if (process != null && !process.isAlive()) {
                Utils.delete(temporary.toFile());
            }
            command.add("-Djava.io.tmpdir=" + Files.createDirectories(temporary));
            command.addAll(program);
            command.addAll(
                    List.of("serve", "--data", data().toString(), "--port", "" + port, "--mqtt-port", "" + mqttPort));
            command.addAll(options);
            command.addAll(List.of(moreOptions));
            ProcessBuilder builder = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(
                            folder.resolve("serve.log").toFile()));
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        return this;
    }

    public Served awaitReady() {
        try {
            await().atMost(PATIENCE)
                    .pollInterval(Duration.ofMillis(50))
                    .failFast(() -> !process.isAlive())
                    .ignoreExceptions()
                    .until(() -> send("GET", "/health", null, null).status() == 200);
            return this;
        } catch (RuntimeException e) {
            kill();
            throw new AssertionError("serve did not become ready:\n" + log(), e);
        }
    }

    public Path data() {
        return folder.resolve("data");
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public int mqttPort() {
        return mqttPort;
    }

    public String mqttUrl() {
        return "tcp://127.0.0.1:" + mqttPort;
    }

    /** All that it has printed, over all its starts. */
    public String log() {
        try {
            return Files.readString(folder.resolve("serve.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code path} is below /api/v1, here and in {@link #post} and {@link #put}. */
    public Answer get(String path) {
        return send("GET", "/api/v1" + path, TOKEN, null);
    }

    public Answer post(String path, Object body) {
        return send("POST", "/api/v1" + path, TOKEN, body);
    }

    public Answer put(String path, Object body) {
        return send("PUT", "/api/v1" + path, TOKEN, body);
    }

    /** Creates the asset in a file, and gives its id. */
    public String define(Path assetFile) {
        JsonNode asset = Documents.read(assetFile);
        put("/assets/" + asset.path("id").asText(), asset).json();
        return asset.path("id").asText();
    }

    /** A definition as it would be edited. */
    public String yaml(String path) {
        return HTTP.sendAsync(
                        HttpRequest.newBuilder(URI.create(url() + "/api/v1" + path))
                                .headers("Authorization", "Bearer " + TOKEN, "Accept", "application/yaml")
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join()
                .body();
    }

    public JsonNode twin(String asset) {
        return get("/assets/" + asset + "/twin").json();
    }

    /** {@code token} and {@code body} may be null. Text and bytes go as they are, anything else as JSON. */
    public Answer send(String method, String path, String token, Object body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url() + path))
                .timeout(PATIENCE)
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(
                                        body instanceof byte[] bytes
                                                ? bytes
                                                : body instanceof String text
                                                        ? text.getBytes(UTF_8)
                                                        : Json.bytes(body)));
        if (body != null) {
            request.header("Content-Type", body instanceof byte[] ? "application/octet-stream" : "application/json");
        }
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** As {@code kill -9} does. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Asks it to stop, as Ctrl-C does, and gives its exit code. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    public int awaitExit() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    @Override
    public void close() {
        if (process != null) {
            kill();
        }
    }
}
