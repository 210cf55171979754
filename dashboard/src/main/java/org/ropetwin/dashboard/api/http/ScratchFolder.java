package org.ropetwin.dashboard.api.http;

import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ropetwin.dashboard.Dashboard;

/** Files that wait on disk while they are read or sent. What a crash left behind is removed. */
@Singleton
public final class ScratchFolder {
    private static final String PREFIX = "http-";

    private final Path folder;
    private final FileStore disk;

    ScratchFolder(Dashboard.Settings settings) throws IOException {
        folder = Files.createDirectories(settings.scratch());
        disk = Files.getFileStore(folder);
        try (DirectoryStream<Path> left = Files.newDirectoryStream(folder, PREFIX + "*.tmp")) {
            for (Path file : left) {
                Files.deleteIfExists(file);
            }
        }
    }

    public Path file() throws IOException {
        return Files.createTempFile(folder, PREFIX, ".tmp");
    }

    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A new file with that content. If writing fails, or would take more than {@link #room}, none is left. */
    public Path write(Content content) {
        try {
            Path file = file();
            try (OutputStream out = new BufferedOutputStream(withinRoom(Files.newOutputStream(file)), 1 << 16)) {
                content.writeTo(out);
            } catch (IOException | RuntimeException e) {
                Files.deleteIfExists(file);
                throw e;
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The room is looked up as the file grows, since others may be written at the same time. */
    private OutputStream withinRoom(OutputStream file) {
        return new FilterOutputStream(file) {
            private long written;

            @Override
            public void write(byte[] bytes, int from, int count) throws IOException {
                written += count;
                if (written > room()) {
                    throw new Problem(
                            HttpStatus.INSUFFICIENT_STORAGE,
                            "The answer would take too much of the service's free disk. Ask for a shorter period");
                }
                out.write(bytes, from, count);
            }
        };
    }

    /** Half of what is free, so that an upload never takes the room that readings need. */
    public long room() throws IOException {
        return disk.getUsableSpace() / 2;
    }
}
