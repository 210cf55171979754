package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The archive's files that the service has written, or a backup has seen. The service deletes none, so one that is no longer there is lost. */
public final class SeenFiles {
    private static final String NAME = "archive-seen";

    private SeenFiles() {}

    static Set<String> read(Path data) throws IOException {
        Path file = data.resolve(NAME);
        Set<String> seen = new TreeSet<>(Files.exists(file) ? Files.readAllLines(file) : List.of());
        seen.removeIf(name -> !ArchiveOnDisk.isName(name));
        return seen;
    }

    /** A line that a crash or a backup's own list cuts off is made up for by the next backup that sees the file. */
    public static void append(Path data, String name) throws IOException {
        if (ArchiveOnDisk.isName(name)) {
            Files.writeString(data.resolve(NAME), name + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
    }

    public static void add(Path data, Set<String> present) throws IOException {
        Set<String> seen = read(data);
        if (seen.addAll(present)) {
            Path draft = Files.createTempFile(data, NAME, ".new");
            try {
                Drafts.letTheServiceRead(Files.write(draft, seen));
                Drafts.name(draft, data.resolve(NAME));
            } finally {
                Files.deleteIfExists(draft);
            }
        }
    }
}
