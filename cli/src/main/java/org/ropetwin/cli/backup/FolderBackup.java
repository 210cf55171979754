package org.ropetwin.cli.backup;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.ropetwin.cli.backup.copy.BackupManifest;
import org.ropetwin.cli.backup.copy.BackupResult;
import org.ropetwin.cli.backup.copy.BackupSource;
import org.ropetwin.cli.backup.copy.BackupWriter;
import org.ropetwin.cli.backup.copy.Cut;
import org.ropetwin.cli.backup.copy.CutRequest;
import org.ropetwin.cli.serve.DataFolder;
import org.ropetwin.mechanics.BadInputException;

/** Backs a data folder up, whether or not its service runs. The twins' stores are left out: a start reads them back from Kafka. */
final class FolderBackup {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Path data;
    private final BackupWriter writer;

    FolderBackup(Path data, BackupWriter writer) {
        this.data = data;
        this.writer = writer;
    }

    static boolean kept(Path relative) {
        String top = relative.getName(0).toString();
        return top.equals(DataFolder.FORMAT_FILE)
                || top.equals(DataFolder.INSTANCE)
                || top.equals(DataFolder.KAFKA)
                || top.startsWith(DataFolder.HISTORY);
    }

    BackupResult make() throws IOException {
        if (Files.isDirectory(data) && !Files.isReadable(data)) {
            throw new BadInputException("No permission for " + data + ". Run this as the service's user.");
        }
        if (!Files.exists(data.resolve(DataFolder.FORMAT_FILE))) {
            throw new BadInputException(data + " is not a ropetwin data folder. Name one with --data.");
        }
        DataFolder.checkFormat(data.toString(), format());
        if (!Files.exists(data.resolve(DataFolder.KAFKA))
                || BackupSource.read(data).cluster()) {
            throw new BadInputException(
                    data
                            + " has no embedded Kafka in use. On a cluster the record is in the cluster's topics; docs/backup.md says what to back up.");
        }
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        CutRequest request = null;
        try {
            // The service may be starting or stopping, so both ways are tried until one works.
            while (System.nanoTime() - deadline < 0) {
                Cut cut = request == null ? null : request.answer();
                if (request != null && cut != null) {
                    return writer.write(data, request.folder(), cut, BackupManifest.after(cut, data));
                }
                try (DataFolder stopped = DataFolder.openIfFree(data)) {
                    if (stopped != null) {
                        return ofStopped();
                    }
                }
                if (olderFormat()) {
                    throw new BadInputException(
                            "The data folder " + data
                                    + " is in use by an older ropetwin, which cannot be backed up while it runs. Stop it first.");
                }
                request = request == null ? CutRequest.make(data) : request;
                LockSupport.parkNanos(50_000_000);
            }
        } finally {
            if (request != null) {
                request.close();
            }
        }
        throw new IOException("The ropetwin that uses " + data + " did not answer in " + PATIENCE.toMinutes()
                + " minutes. It may be starting still, or be another backup");
    }

    private BackupResult ofStopped() throws IOException {
        Path root = data.toRealPath();
        Map<String, Long> files = new TreeMap<>();
        try (Stream<Path> top = Files.list(root)) {
            for (Path part : top.filter(path -> kept(root.relativize(path))).toList()) {
                try (Stream<Path> all = Files.walk(part, FileVisitOption.FOLLOW_LINKS)) {
                    for (Path file : all.filter(Files::isRegularFile).toList()) {
                        files.put(root.relativize(file).toString().replace('\\', '/'), Files.size(file));
                    }
                }
            }
        }
        Cut cut = new Cut(Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(), false, files);
        // The release that wrote an older format must be able to restore it, and would refuse a manifest.
        return writer.write(data, root, cut, olderFormat() ? null : BackupManifest.after(cut, data));
    }

    /** From before the archive. */
    private boolean olderFormat() throws IOException {
        return format().strip().matches(".* [1-7]");
    }

    private String format() throws IOException {
        return Files.readString(data.resolve(DataFolder.FORMAT_FILE));
    }
}
