package org.ropetwin.dashboard.api.http;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ropetwin.dashboard.Dashboard;

/** Files that wait on disk while they are read or sent. What a crash left behind is removed. */
@Singleton
public final class ScratchFolder {
    private static final String PREFIX = "http-";

    private final Path folder;

    ScratchFolder(Dashboard.Settings settings) throws IOException {
        folder = Files.createDirectories(settings.scratch());
        try (DirectoryStream<Path> left = Files.newDirectoryStream(folder, PREFIX + "*.tmp")) {
            for (Path file : left) {
                Files.deleteIfExists(file);
            }
        }
    }

    public Path file() throws IOException {
        return Files.createTempFile(folder, PREFIX, ".tmp");
    }

    /** Half of what is free, so that an upload never takes the room that readings need. */
    public long room() throws IOException {
        return Files.getFileStore(folder).getUsableSpace() / 2;
    }
}
