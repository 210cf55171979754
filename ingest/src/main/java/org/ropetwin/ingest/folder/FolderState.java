package org.ropetwin.ingest.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.mechanics.BadInputException;

/** What has become of each file of a folder. It is kept in a file elsewhere, so that it outlasts a restart. */
public final class FolderState {
    private static final int VERSION = 1;

    /** What tells that a file has changed. */
    record Stamp(long bytes, long modifiedMillis) {}

    /**
     * @param stored what was last stored of it
     * @param done false if it has to be looked at again though it does not change
     * @param problem what was last reported of it
     */
    record Known(
            Stamp stamp,
            FileCopy.@Nullable Content stored,
            boolean done,
            @Nullable String problem) {}

    record StoredState(int version, Map<String, Known> files) {}

    private final Path file;
    private final Map<String, Known> files = new TreeMap<>();

    public FolderState(Path file) {
        this.file = file.toAbsolutePath().normalize();
        try {
            Files.createDirectories(Objects.requireNonNull(this.file.getParent()));
            if (Files.exists(file)) {
                StoredState stored = Json.MAPPER.readValue(file.toFile(), StoredState.class);
                if (stored.version() != VERSION) {
                    throw new BadInputException(
                            file + ": is not a state that this release wrote. Upgrade, or give another --state");
                }
                files.putAll(stored.files());
            }
            save();
        } catch (IOException e) {
            throw new BadInputException(
                    file + ": cannot be used to remember which files were sent (" + e.getMessage()
                            + "). Give another --state; files that are sent again count once",
                    e);
        }
    }

    /** Whether that is the state's own file, which may lie in the watched folder. */
    boolean isKeptIn(Path other) {
        return file.equals(other.toAbsolutePath().normalize());
    }

    Optional<Known> get(String name) {
        return Optional.ofNullable(files.get(name));
    }

    void put(String name, Known known) throws IOException {
        if (!known.equals(files.put(name, known))) {
            save();
        }
    }

    private void save() throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".tmp");
        Files.write(
                draft,
                Json.bytes(new StoredState(VERSION, files)),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE,
                StandardOpenOption.DSYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
