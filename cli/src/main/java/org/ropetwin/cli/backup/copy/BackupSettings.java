package org.ropetwin.cli.backup.copy;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;

/** The {@code backup} section of the configuration. */
public record BackupSettings(Path folder, Duration every, int keep) {
    /** Null if nothing is set. */
    public static @Nullable BackupSettings read(Fields backup, Path data, BackupSource source) {
        if (backup.allow("folder", "every", "keep").keys().isEmpty()) {
            return null;
        }
        if (!backup.has("folder")) {
            throw backup.error("folder", "is needed: name the folder for the backups, at best on another disk");
        }
        if (source.cluster()) {
            throw backup.error(
                    "folder",
                    "is for the embedded Kafka only. Take the backup section out; docs/backup.md says what to back up on a cluster");
        }
        Path folder = Path.of(backup.text("folder")).toAbsolutePath().normalize();
        if (folder.startsWith(data) || folder.startsWith(source.archive(data).root())) {
            throw backup.error(
                    "folder",
                    "lies inside what it is to back up. Name a folder outside the data folder and the archive");
        }
        double seconds = backup.optionalPositive("every", Dimension.TIME).orElse(86_400);
        if (seconds < 1 || seconds > 366 * 86_400) {
            throw backup.error("every", "must be from 1 s to 366 days, such as 6 h");
        }
        int keep = backup.has("keep") ? backup.count("keep") : 7;
        if (keep < 1) {
            throw backup.error("keep", "must be 1 or more");
        }
        return new BackupSettings(folder, Duration.ofSeconds(Math.round(seconds)), keep);
    }
}
