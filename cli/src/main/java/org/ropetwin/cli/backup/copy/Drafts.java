package org.ropetwin.cli.backup.copy;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.apache.kafka.common.utils.Utils;
import org.ropetwin.core.Sha256;

/** Files on their way to a name, in one folder. Each is private to its owner. */
final class Drafts {
    private static final String START = ".ropetwin-";
    private static final String END = ".partial";
    private static final Duration ABANDONED = Duration.ofDays(1);

    private final Path folder;
    private final String prefix;
    private final long keepFreeBytes;

    /**
     * Clears away what a killed backup left.
     *
     * @param series drafts of the same series are taken to be left over, and any other once it has lain for a day
     * @param keepFreeBytes writing fails before the disk has less
     */
    Drafts(Path folder, String series, long keepFreeBytes) throws IOException {
        this.folder = folder;
        this.keepFreeBytes = keepFreeBytes;
        prefix = START + Sha256.ofText(series).substring(0, 12) + "-";
        long old = Instant.now().minus(ABANDONED).toEpochMilli();
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, START + "*" + END)) {
            for (Path draft : drafts) {
                long written = draft.toFile().lastModified();
                if (draft.getFileName().toString().startsWith(prefix) || (written > 0 && written < old)) {
                    // One that is another user's to delete must not fail this backup.
                    draft.toFile().delete();
                }
            }
        }
    }

    Path create() throws IOException {
        return Files.createTempFile(folder, prefix, END);
    }

    OutputStream write(Path draft) throws IOException {
        OutputStream guarded = new FilterOutputStream(Files.newOutputStream(draft)) {
            @Override
            public void write(byte[] bytes, int from, int count) throws IOException {
                if (keepFreeBytes > 0 && folder.toFile().getUsableSpace() - count < keepFreeBytes) {
                    throw new IOException("There is too little room in " + folder
                            + ". The service uses the same disk, so a backup leaves " + (keepFreeBytes >> 20)
                            + " MiB of it free. Make room, or back up to another disk");
                }
                out.write(bytes, from, count);
            }
        };
        return new BufferedOutputStream(guarded, 1 << 20);
    }

    /** Durably. */
    static void name(Path draft, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        Path parent = folders(folderOf(file));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        Utils.flushDir(parent);
    }

    static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }

    /** Durably. */
    static Path folders(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = folders(folderOf(folder));
            Files.createDirectories(folder);
            Utils.flushDir(parent);
        }
        return folder;
    }

    /** For a list of names or an empty file in the data folder, which root may have made. */
    static void letTheServiceRead(Path file) throws IOException {
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
        }
    }
}
