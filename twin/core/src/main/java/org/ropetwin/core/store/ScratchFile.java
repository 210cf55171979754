package org.ropetwin.core.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A temporary file that is only added to. Another thread writes it, since the kernel's work would be a fifth of a replay's. */
final class ScratchFile implements AutoCloseable {
    private static final int WRITE_BYTES = 256 << 10;

    private final FileChannel file;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "scratch-writer");
        thread.setDaemon(true);
        return thread;
    });

    private ByteBuffer filling = ByteBuffer.allocateDirect(WRITE_BYTES);

    /** The other buffer, once it has been written. */
    private CompletableFuture<ByteBuffer> writing =
            CompletableFuture.completedFuture(ByteBuffer.allocateDirect(WRITE_BYTES));

    /** Where {@link #filling} goes, and up to where the file is known to be written. */
    private long handedOver;

    private long written;

    ScratchFile() throws IOException {
        file = FileChannel.open(
                Files.createTempFile("ropetwin", ".scratch"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Gives where the bytes start. */
    long append(byte[] bytes) throws IOException {
        long start = handedOver + filling.position();
        for (int from = 0, size; from < bytes.length; from += size) {
            size = Math.min(bytes.length - from, filling.remaining());
            if (!filling.put(bytes, from, size).hasRemaining()) {
                handOver();
            }
        }
        return start;
    }

    private void handOver() throws IOException {
        ByteBuffer empty = awaitWrite();
        ByteBuffer full = filling.flip();
        long start = handedOver;
        handedOver += full.remaining();
        filling = empty;
        writing = CompletableFuture.supplyAsync(() -> write(full, start), writer);
    }

    private ByteBuffer write(ByteBuffer bytes, long start) {
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes, start + bytes.position());
            }
            return bytes.clear();
        } catch (IOException e) {
            throw new CompletionException(e);
        }
    }

    private ByteBuffer awaitWrite() throws IOException {
        try {
            ByteBuffer empty = writing.join();
            written = handedOver;
            return empty;
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        }
    }

    byte[] read(long start, int size) throws IOException {
        if (start + size > written) {
            handOver();
            awaitWrite();
        }
        ByteBuffer value = ByteBuffer.allocate(size);
        while (value.hasRemaining()) {
            if (file.read(value, start + value.position()) < 0) {
                throw new IOException("it was cut short");
            }
        }
        return value.array();
    }

    @Override
    public void close() throws IOException {
        writer.shutdown();
        file.close();
    }
}
