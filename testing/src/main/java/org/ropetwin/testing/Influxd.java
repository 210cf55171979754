package org.ropetwin.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A real InfluxDB 1.x on loopback, with reporting off. It can be killed and started again on the same port and data. */
public final class Influxd implements AutoCloseable {
    private final Path program = Outside.program("influxd");
    private final HttpClient http = HttpClient.newHttpClient();
    private final Path folder;
    private final int port;
    private @Nullable Process process;

    /** Not started yet. */
    public Influxd(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        try (ServerSocket api = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket rpc = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = api.getLocalPort();
            Files.writeString(folder.resolve("influxdb.conf"), """
                    reporting-enabled = false
                    reporting-disabled = true
                    bind-address = "127.0.0.1:%d"
                    [meta]
                    dir = "meta"
                    [data]
                    dir = "data"
                    wal-dir = "wal"
                    query-log-enabled = false
                    [monitor]
                    store-enabled = false
                    [http]
                    bind-address = "127.0.0.1:%d"
                    log-enabled = false
                    """.formatted(rpc.getLocalPort(), port));
        }
    }

    public Influxd start() throws IOException, InterruptedException {
        Path log = folder.resolve("influxd.log");
        Process started = new ProcessBuilder(program.toString(), "-config", "influxdb.conf")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        process = started;
        Instant deadline = Instant.now().plus(Duration.ofMinutes(1));
        while (true) {
            try {
                query("", "SHOW DATABASES");
                return this;
            } catch (IOException e) {
                if (!started.isAlive() || Instant.now().isAfter(deadline)) {
                    close();
                    throw new IOException("influxd did not start: " + Files.readString(log), e);
                }
                Thread.sleep(20);
            }
        }
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    /** The server's own JSON, with times in microseconds. */
    public String query(String database, String influxQl) throws IOException, InterruptedException {
        return post("/query?epoch=u&db=" + database + "&q=" + URLEncoder.encode(influxQl, StandardCharsets.UTF_8), "");
    }

    public void write(String database, String lines) throws IOException, InterruptedException {
        post("/write?db=" + database, lines);
    }

    private String post(String path, String body) throws IOException, InterruptedException {
        HttpResponse<String> response = http.send(
                HttpRequest.newBuilder(URI.create(url() + path))
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() >= 300) {
            throw new IOException(response.body());
        }
        return response.body();
    }

    /** As {@code kill -9} does. */
    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
