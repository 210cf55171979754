package org.ropetwin.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.core.Json;

/** {@code ropetwin serve} as users start it, with its default, durable settings. */
final class Server implements AutoCloseable {
    static final String TOKEN = UUID.randomUUID().toString();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final double startSeconds;
    final int mqttPort;
    private final Process process;
    private final String url;

    Server(Path data) throws IOException {
        this(data, Map.of());
    }

    Server(Path data, Map<String, String> settings) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                System.getProperty("ropetwin.launcher", "ropetwin"),
                "serve",
                "--json",
                "--data",
                data.toString(),
                "--port",
                "0",
                "--mqtt-port",
                "0");
        builder.redirectError(ProcessBuilder.Redirect.INHERIT).environment().put("ROPETWIN_ADMIN_TOKEN", TOKEN);
        builder.environment().putAll(settings);
        long began = System.nanoTime();
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        String ready = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8)).readLine();
        startSeconds = (System.nanoTime() - began) / 1e9;
        if (ready == null) {
            throw new IOException("The service did not start");
        }
        JsonNode started = Json.read(ready.getBytes(UTF_8), JsonNode.class);
        url = started.path("url").asText();
        mqttPort = URI.create(started.path("mqtt").asText()).getPort();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + path)).header("Authorization", "Bearer " + TOKEN);
    }

    private static <T> CompletableFuture<T> send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
        return exchange(request, body).thenApply(HttpResponse::body);
    }

    private static <T> CompletableFuture<HttpResponse<T>> exchange(
            HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
        return HTTP.sendAsync(request.build(), body).thenApply(response -> {
            if (response.statusCode() >= 300) {
                throw new IllegalStateException(response + ": " + response.body());
            }
            return response;
        });
    }

    CompletableFuture<String> define(String id, String asset) {
        return put("/api/v1/assets/" + id, asset);
    }

    CompletableFuture<String> put(String path, String body) {
        return send(request(path).PUT(HttpRequest.BodyPublishers.ofString(body)), HttpResponse.BodyHandlers.ofString());
    }

    /** Runs a command against it. Only its warnings and its progress show. */
    void command(String... words) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(System.getProperty("ropetwin.launcher", "ropetwin"));
        builder.command().addAll(List.of(words));
        builder.environment().putAll(Map.of("ROPETWIN_URL", url, "ROPETWIN_TOKEN", TOKEN));
        int exit = builder.redirectError(ProcessBuilder.Redirect.INHERIT)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (exit != 0) {
            throw new IOException("The command ended with " + exit);
        }
    }

    CompletableFuture<String> post(String path, String body) {
        return send(
                request(path).POST(HttpRequest.BodyPublishers.ofString(body)), HttpResponse.BodyHandlers.ofString());
    }

    /** Posts as a job, follows it to its end, and gives the progress that each look showed. */
    List<Double> job(String path, String body) {
        List<Double> progress = new ArrayList<>();
        HttpRequest.Builder next =
                request(path).header("Prefer", "respond-async").POST(HttpRequest.BodyPublishers.ofString(body));
        while (true) {
            HttpResponse<String> response =
                    exchange(next, HttpResponse.BodyHandlers.ofString()).join();
            if (response.statusCode() != 202) {
                return progress;
            }
            progress.add(Json.read(response.body().getBytes(UTF_8), JsonNode.class)
                    .path("progress")
                    .asDouble());
            next = response.headers().firstValue("Location").map(this::request).orElse(next);
            LockSupport.parkNanos(200_000_000);
        }
    }

    JsonNode twin(String id) {
        return get("/api/v1/assets/" + id + "/twin");
    }

    JsonNode get(String path) {
        return Json.read(
                send(request(path), HttpResponse.BodyHandlers.ofByteArray()).join(), JsonNode.class);
    }

    /** The lines of the stream that the dashboard's pages listen to. */
    Stream<String> live() {
        return send(request("/api/v1/live"), HttpResponse.BodyHandlers.ofLines())
                .join();
    }

    /** By name, summed over labels. */
    Map<String, Double> metrics() {
        Map<String, Double> metrics = new HashMap<>();
        send(request("/metrics"), HttpResponse.BodyHandlers.ofString())
                .join()
                .lines()
                .filter(line -> line.startsWith("ropetwin_")
                        || line.startsWith("process_files_")
                        || line.startsWith("jvm_threads_live")
                        || line.startsWith("jvm_gc_live_data"))
                .forEach(line -> metrics.merge(
                        line.split("[{ ]", 2)[0],
                        Double.parseDouble(line.substring(line.lastIndexOf(' '))),
                        Double::sum));
        return metrics;
    }

    long samplesCounted() {
        return metrics().getOrDefault("ropetwin_twin_samples_total", 0.0).longValue();
    }

    /** Waits for the twins of {@link Loggers}, and fails unless they hold just so many. */
    void requireSamples(int ropes, long acknowledged) throws InterruptedException {
        while (metrics().getOrDefault("ropetwin_twin_lag_events", 1.0) > 0 && samplesCounted() < acknowledged) {
            Thread.sleep(100);
        }
        long counted = IntStream.range(0, ropes)
                .mapToLong(rope -> twin(Loggers.id(rope)).path("samples").asLong())
                .sum();
        Results.say("Samples acknowledged: %,d. In the twins: %,d", acknowledged, counted);
        if (counted != acknowledged) {
            throw new IllegalStateException("The twins do not hold what was acknowledged");
        }
    }

    double cpuSeconds() {
        return cpuSeconds(process.toHandle());
    }

    static double cpuSeconds(ProcessHandle process) {
        return process.info()
                .totalCpuDuration()
                .map(Duration::toMillis)
                .map(millis -> millis / 1e3)
                .orElse(Double.NaN);
    }

    /** NaN except on Linux. */
    double residentMegabytes() throws IOException {
        Path status = Path.of("/proc/" + process.pid() + "/status");
        return !Files.exists(status)
                ? Double.NaN
                : Files.readAllLines(status).stream()
                        .filter(line -> line.startsWith("VmRSS:"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                        .sum();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
