package org.ropetwin.stream.archive;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.stream.kafka.Futures;

/** An archive in a folder, which is made with the first file. */
public final class FolderFiles implements ArchiveFiles {
    private static final String DRAFT = ".partial";
    private static final int PATIENCE_SECONDS = 60;

    /** A younger draft may be one that another instance is writing. */
    private static final Duration STALE = Duration.ofMinutes(10);

    private final Path root;
    private final Consumer<String> onWritten;

    /** A call to a network volume that is away may never return, so callers wait for these threads instead. */
    private final ThreadPoolExecutor disk = new ThreadPoolExecutor(
            8, 8, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Futures.threads("archive-folder"));

    public FolderFiles(Path root) {
        this(root, name -> {});
    }

    /** {@code onWritten} is told the name of each new file. */
    public FolderFiles(Path root, Consumer<String> onWritten) {
        this.onWritten = onWritten;
        this.root = root.toAbsolutePath().normalize();
        disk.allowCoreThreadTimeOut(true);
    }

    /** Changes nothing. A folder that is not there yet passes. */
    public void check() throws IOException {
        Path nearest = call("", () -> {
            Path found = root;
            while (!Files.exists(found) && found.getParent() != null) {
                found = parent(found);
            }
            return found;
        });
        if (!call("", () -> Files.isDirectory(nearest))) {
            throw new WrongPlaceException("archive.folder", nearest + " is a file. Name a folder", null);
        }
        if (nearest.equals(root) && !call("", () -> Files.isWritable(root))) {
            throw new WrongPlaceException(
                    "archive.folder",
                    root + " cannot be written. Give the user that runs ropetwin the right to, or name another folder",
                    null);
        }
    }

    @Override
    public void put(String name, byte[] bytes) throws IOException {
        Path file = path(name);
        call(name, () -> {
            Files.createDirectories(parent(file));
            // Drafts lie at the top, so that those left by a crash are found without a walk through the archive.
            Path draft = root.resolve(UUID.randomUUID() + DRAFT);
            try {
                try (FileChannel out = FileChannel.open(draft, CREATE_NEW, WRITE)) {
                    ByteBuffer rest = ByteBuffer.wrap(bytes);
                    while (rest.hasRemaining()) {
                        out.write(rest);
                    }
                    out.force(true);
                }
                removeDraftsFarOlderThan(draft);
                Files.move(draft, file, ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
            syncFoldersOf(file);
            onWritten.accept(name);
            return file;
        });
    }

    /** By the volume's own clock, which may differ from this machine's. */
    private void removeDraftsFarOlderThan(Path fresh) throws IOException {
        long before = Files.getLastModifiedTime(fresh).toMillis() - STALE.toMillis();
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(root, "*" + DRAFT)) {
            for (Path draft : drafts) {
                if (draft.toFile().lastModified() < before) {
                    Files.deleteIfExists(draft);
                }
            }
        }
    }

    /** All of them, since a process that was killed may have made one and not synced it. */
    private void syncFoldersOf(Path file) throws IOException {
        for (Path folder = parent(file); !folder.equals(root); folder = parent(folder)) {
            Utils.flushDir(folder);
        }
        Utils.flushDir(root);
        if (Files.isReadable(parent(root))) {
            Utils.flushDir(parent(root));
        }
    }

    @Override
    public byte @Nullable [] get(String name) throws IOException {
        Path file = path(name);
        return call(name, () -> {
                    try {
                        return Optional.of(Files.readAllBytes(file));
                    } catch (NoSuchFileException e) {
                        return Optional.<byte[]>empty();
                    }
                })
                .orElse(null);
    }

    @Override
    public List<String> list(String folder) throws IOException {
        Path path = path(folder);
        return call(folder, () -> {
            try (Stream<Path> files = Files.list(path)) {
                return files.filter(Files::isRegularFile)
                        .map(file -> folder + file.getFileName())
                        .filter(name -> !name.endsWith(DRAFT))
                        .sorted()
                        .toList();
            } catch (NoSuchFileException e) {
                return List.of();
            }
        });
    }

    @Override
    public void move(String from, String to) throws IOException {
        Path source = path(from);
        Path target = path(to);
        call(from, () -> {
            if (Files.exists(source)) {
                Files.createDirectories(parent(target));
                syncFoldersOf(target);
                Files.move(source, target, ATOMIC_MOVE);
                Utils.flushDir(parent(target));
                Utils.flushDir(parent(source));
            } else if (!Files.exists(target)) {
                throw new NoSuchFileException(source.toString());
            }
            return target;
        });
    }

    @Override
    public String where(String name) {
        return root.resolve(name).toString();
    }

    private Path path(String name) {
        Path path = root.resolve(name).normalize();
        if (!path.startsWith(root)) {
            throw new IllegalArgumentException(name + " is not a name in the archive");
        }
        return path;
    }

    private static Path parent(Path path) {
        Path parent = path.getParent();
        return parent == null ? path : parent;
    }

    private <T> T call(String name, Callable<T> step) throws IOException {
        FutureTask<T> task = new FutureTask<>(step);
        disk.execute(task);
        try {
            return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new IOException(where(name) + ": " + why(e.getCause() == null ? e : e.getCause()), e);
        } catch (TimeoutException e) {
            throw new IOException(where(name) + ": no answer in " + PATIENCE_SECONDS + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(where(name) + ": interrupted");
        } finally {
            task.cancel(false);
            disk.remove(task);
        }
    }

    /** These exceptions' own messages are just a path. */
    private static String why(Throwable failure) {
        if (failure instanceof AccessDeniedException) {
            return "no permission for " + failure.getMessage();
        }
        if (failure instanceof FileAlreadyExistsException) {
            return failure.getMessage() + " is not a folder";
        }
        return failure instanceof NoSuchFileException ? "no such file" : String.valueOf(failure.getMessage());
    }
}
