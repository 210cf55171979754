package org.ropetwin.ingest.file.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Temporary files and open zips, which last until a history is closed. */
public final class TempFiles implements AutoCloseable {
    private final Deque<Closeable> open = new ArrayDeque<>();
    private final List<Path> files = new ArrayList<>();

    public Path file() throws IOException {
        Path file = Files.createTempFile("ropetwin-", ".tmp");
        files.add(file);
        return file;
    }

    public <T extends Closeable> T keep(T resource) {
        open.push(resource);
        return resource;
    }

    @Override
    public void close() {
        try {
            while (!open.isEmpty()) {
                open.pop().close();
            }
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
