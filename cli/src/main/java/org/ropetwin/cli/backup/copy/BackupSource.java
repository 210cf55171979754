package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;

/**
 * What a backup must know of a service's settings. Each start notes it in the data folder, so that a backup by command
 * leaves nothing out for want of the configuration file.
 *
 * @param archiveFolder null if it is in the data folder, or in S3
 * @param freeDiskBytes with less, the service turns readings away
 */
public record BackupSource(
        int version, boolean cluster, @Nullable String archiveFolder, boolean archiveInS3, long freeDiskBytes) {
    public static final String NAME = "backup-source.json";
    private static final String ARCHIVE = "archive";

    /** From the top of the configuration. */
    public static BackupSource of(Fields top, long freeDiskBytes) {
        Fields archive = top.section(ARCHIVE);
        return new BackupSource(
                1,
                top.section("kafka").has("servers"),
                archive.optionalText("folder")
                        .map(folder ->
                                Path.of(folder).toAbsolutePath().normalize().toString())
                        .orElse(null),
                !archive.section("s3").keys().isEmpty(),
                freeDiskBytes);
    }

    public static BackupSource read(Path data) throws IOException {
        Path file = data.resolve(NAME);
        return Files.exists(file)
                ? Json.read(Files.readAllBytes(file), BackupSource.class)
                : new BackupSource(1, false, null, false, 0);
    }

    public ArchiveOnDisk archive(Path data) {
        return new ArchiveOnDisk(archiveFolder == null ? data.resolve(ARCHIVE) : Path.of(archiveFolder));
    }
}
