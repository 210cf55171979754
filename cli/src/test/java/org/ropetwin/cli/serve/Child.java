package org.ropetwin.cli.serve;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import org.ropetwin.cli.Served;

/** A server in a process of its own, which can be killed and started again. */
final class Child implements AutoCloseable {
    private final ProcessBuilder builder;
    final int port;
    private Process process;

    Child(List<String> command, Path log, int port) {
        builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        this.port = port;
    }

    void launch() throws IOException {
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    void awaitListening() {
        await().atMost(Served.PATIENCE)
                .failFast(() -> !process.isAlive())
                .ignoreExceptions()
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    }

    /** As {@code kill -9} does. */
    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
