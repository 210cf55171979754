package org.ropetwin.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A real S3 store on loopback, with telemetry off and one bucket. It can be killed and started again on the same port and data. */
public final class SeaweedFs implements AutoCloseable {
    public static final String BUCKET = "ropes";
    public static final String ACCESS_KEY = "test-access";
    public static final String SECRET_KEY = "test-secret";

    private final Path program = Outside.program("weed");
    private final HttpClient http = HttpClient.newHttpClient();
    private final Path folder;
    private final List<String> ports = new ArrayList<>();
    private final int filer;
    private final int s3;
    private @Nullable Process process;

    /** Not started yet. */
    public SeaweedFs(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        Files.writeString(folder.resolve("s3.json"), """
                {"identities": [{"name": "test", "credentials": [{"accessKey": "%s", "secretKey": "%s"}],
                  "actions": ["Read", "Write", "List"]}]}
                """.formatted(ACCESS_KEY, SECRET_KEY));
        List<ServerSocket> held = new ArrayList<>();
        try {
            for (String part : List.of("s3", "filer", "master", "volume")) {
                for (String port : List.of(".port=", ".port.grpc=")) {
                    ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                    held.add(socket);
                    ports.add("-" + part + port + socket.getLocalPort());
                }
            }
            s3 = held.get(0).getLocalPort();
            filer = held.get(2).getLocalPort();
        } finally {
            for (ServerSocket socket : held) {
                socket.close();
            }
        }
    }

    public SeaweedFs start() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "-logtostderr",
                "server",
                "-dir=.",
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.peers=none",
                "-master.volumeSizeLimitMB=64",
                "-volume.max=100",
                "-volume.minFreeSpace=0",
                "-filer",
                "-filer.localSocket=filer.sock",
                "-s3",
                "-s3.config=s3.json",
                "-s3.localSocket=s3.sock",
                "-s3.port.iceberg=0"));
        command.addAll(ports);
        Path log = folder.resolve("weed.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("AWS_"));
        // The master pauses for 15 s before it makes a second volume.
        builder.environment().put("WEED_MASTER_VOLUME_GROWTH_COPY_1", "1");
        Process started = builder.start();
        process = started;
        Instant deadline = Instant.now().plus(Duration.ofMinutes(1));
        while (!isReady()) {
            if (!started.isAlive() || Instant.now().isAfter(deadline)) {
                close();
                throw new IOException("SeaweedFS did not start: " + Files.readString(log));
            }
            Thread.sleep(50);
        }
        return this;
    }

    /** A file written through the filer makes the bucket, and shows that a volume takes data. */
    private boolean isReady() throws InterruptedException {
        try {
            return status("GET", endpoint() + "/status", "") == 200
                    && status("PUT", "http://127.0.0.1:" + filer + "/buckets/" + BUCKET + "/.ready/file", "ready")
                            < 300;
        } catch (IOException e) {
            return false;
        }
    }

    private int status(String method, String url, String body) throws IOException, InterruptedException {
        return http.send(
                        HttpRequest.newBuilder(URI.create(url))
                                .version(HttpClient.Version.HTTP_1_1)
                                .timeout(Duration.ofSeconds(20))
                                .method(method, HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    public String endpoint() {
        return "http://127.0.0.1:" + s3;
    }

    /** As {@code kill -9} does. */
    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
