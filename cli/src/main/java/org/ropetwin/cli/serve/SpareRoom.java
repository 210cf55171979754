package org.ropetwin.cli.serve;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Room on the disk that is held back from other programs, to be given to Kafka when they have taken all the rest. Its
 * file loses its name as it is opened, so no backup sees it and it ends with the process.
 */
final class SpareRoom implements AutoCloseable {
    static final int BYTES = 32 << 20;

    /** A program that is still writing takes what is given up, so it is given up a little at a time. */
    private static final int SLICE = 4 << 20;

    private final Path path;
    private @Nullable FileChannel file;
    private long held;
    private boolean closed;

    SpareRoom(Path folder) {
        path = folder.resolve("spare-room");
    }

    synchronized void take() throws IOException {
        if (closed || held >= BYTES) {
            return;
        }
        if (file == null) {
            file = FileChannel.open(path, CREATE, TRUNCATE_EXISTING, WRITE, DELETE_ON_CLOSE);
        }
        // Zeros would take no room where the file system compresses.
        byte[] noise = new byte[256 << 10];
        while (held < BYTES) {
            ThreadLocalRandom.current().nextBytes(noise);
            held += file.write(ByteBuffer.wrap(noise), held);
        }
    }

    synchronized void giveUpSome() throws IOException {
        if (file != null && held > 0) {
            held = Math.max(0, held - SLICE);
            file.truncate(held);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        held = 0;
        if (file != null) {
            file.close();
        }
    }
}
