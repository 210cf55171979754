package org.ropetwin.cli.serve;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/** A data folder, held by this process alone until closed. */
public final class DataFolder implements AutoCloseable {
    public static final String FORMAT_FILE = "format";
    public static final String KAFKA = "kafka";
    public static final String INSTANCE = "instance";
    public static final String HISTORY = "history.db";

    private static final int FORMAT = 8;
    private static final Pattern FORMAT_LINE = Pattern.compile("ropetwin data format (\\d{1,9})");
    private static final String STATE = "state";
    private static final String SCRATCH = "scratch";

    /** Closing any channel to a file gives up the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Makes the folder if need be. One of a newer format is refused before anything in it is touched. */
    public static DataFolder open(Path root) {
        DataFolder folder = openIfFree(root);
        if (folder == null) {
            throw new BadInputException("The data folder " + root.toAbsolutePath()
                    + " is in use by another ropetwin. Stop that one, or give another folder with --data.");
        }
        return folder;
    }

    /** Null if it is in use. */
    public static @Nullable DataFolder openIfFree(Path root) {
        try {
            boolean used = Files.exists(root.resolve(FORMAT_FILE));
            if (used) {
                checkFormat(root.toString(), Files.readString(root.resolve(FORMAT_FILE)));
            } else {
                create(root);
            }
            DataFolder folder = lock(root.toRealPath());
            if (folder != null && !used) {
                folder.markFormat();
            }
            return folder;
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    /** Call before storing anything, so that an older release no longer opens the folder. */
    void markFormat() throws IOException {
        Path file = root.resolve(FORMAT_FILE);
        String line = "ropetwin data format " + FORMAT + "\n";
        if (!Files.exists(file) || !Files.readString(file).equals(line)) {
            write(FORMAT_FILE, line);
        }
    }

    /** Refuses the text of a format file unless this release can read such a folder. */
    public static void checkFormat(String source, String text) {
        Matcher line = FORMAT_LINE.matcher(text.strip());
        if (!line.matches()) {
            throw new BadInputException(
                    source + " is not ropetwin's: its file '" + FORMAT_FILE + "' says something else.");
        }
        if (Integer.parseInt(line.group(1)) > FORMAT) {
            throw new BadInputException(
                    source + " is in format " + line.group(1) + ", but this ropetwin reads up to format " + FORMAT
                            + ". Run the newer release. Nothing was changed.");
        }
    }

    private static void create(Path root) throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new BadInputException(root + " is a file. Give a folder with --data.");
        }
        for (String name : List.of(KAFKA, HISTORY, STATE, SCRATCH)) {
            if (Files.exists(root.resolve(name))) {
                throw new BadInputException(root + " is not a ropetwin data folder, yet holds '" + name
                        + "'. Give an empty folder with --data.");
            }
        }
        if (!Files.exists(root)) {
            keepPrivate(Files.createDirectories(root));
        }
    }

    /** For the owner alone, where the file system has such rights. */
    public static void keepPrivate(Path path) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(
                    path, PosixFilePermissions.fromString(Files.isDirectory(path) ? "rwx------" : "rw-------"));
        }
    }

    private static @Nullable DataFolder lock(Path root) throws IOException {
        if (!HELD.add(root)) {
            return null;
        }
        try {
            FileChannel channel = FileChannel.open(root.resolve("lock"), CREATE, WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                HELD.remove(root);
                return null;
            }
            return new DataFolder(root, channel);
        } catch (IOException | OverlappingFileLockException e) {
            HELD.remove(root);
            throw e;
        }
    }

    static BadInputException unusable(Path root, IOException e) {
        return new BadInputException(
                "The data folder " + root + " cannot be used: "
                        + (e instanceof AccessDeniedException ? "no permission for " : "") + e.getMessage(),
                e);
    }

    public Path root() {
        return root;
    }

    /** Whole or not at all, and for the owner alone. */
    void write(String name, String text) throws IOException {
        Path draft = root.resolve(name + ".new");
        keepPrivate(Files.writeString(draft, ""));
        Files.writeString(draft, text, WRITE, TRUNCATE_EXISTING, SYNC);
        Files.move(draft, root.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    /** The name by which Kafka knows this instance again after a restart. */
    String instance() throws IOException {
        if (!Files.exists(root.resolve(INSTANCE))) {
            write(INSTANCE, UUID.randomUUID() + "\n");
        }
        return Files.readString(root.resolve(INSTANCE)).strip();
    }

    Path state() throws IOException {
        return Files.createDirectories(root.resolve(STATE));
    }

    /** Call before making a new Kafka, which would show an empty fleet in place of the one that ran here. */
    void checkNeverUsed() throws IOException {
        try (DirectoryStream<Path> stores = Files.newDirectoryStream(state(), "log-*")) {
            if (stores.iterator().hasNext()) {
                throw new BadInputException(
                        "kafka.servers: is not set, but " + root + " has run twins and holds no '" + KAFKA
                                + "'. Name the Kafka that has its data, or restore a backup. With Compose, add COMPOSE_FILE=compose.yaml:compose.outside-kafka.yaml to deploy/.env. To begin again with no data, give an empty folder.");
            }
        }
    }

    Path emptyScratch() throws IOException {
        Utils.delete(root.resolve(SCRATCH).toFile());
        return Files.createDirectories(root.resolve(SCRATCH));
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(root);
        }
    }
}
