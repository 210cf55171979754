package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The archive's files that backups have seen. The service deletes none, so one that is no longer there is lost. */
final class SeenFiles {
    private static final String NAME = "archive-seen";

    private SeenFiles() {}

    static Set<String> read(Path data) throws IOException {
        Path file = data.resolve(NAME);
        Set<String> seen = new TreeSet<>(Files.exists(file) ? Files.readAllLines(file) : List.of());
        seen.removeIf(name -> !ArchiveOnDisk.isName(name));
        return seen;
    }

    static void add(Path data, Set<String> present) throws IOException {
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
