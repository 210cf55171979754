package org.ropetwin.cli.backup.copy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a backup, a check or a restore found.
 *
 * @param archive the zip file
 * @param files in the zip file, with their {@code bytes} unpacked
 * @param time of the data, if the backup says
 * @param archiveFiles that the backup lists, of which a backup copied {@code newArchiveFiles}
 * @param faults each names a file that is missing or damaged. With any, the backup is not whole
 */
public record BackupResult(
        String archive,
        @Nullable String data,
        int files,
        long bytes,
        @Nullable String time,
        int archiveFiles,
        @Nullable Integer newArchiveFiles,
        List<String> faults,
        List<String> warnings) {

    public static BackupResult of(
            Path file, @Nullable String data, @Nullable BackupManifest manifest, BackupZip.Contents contents) {
        return new BackupResult(
                file.toString(),
                data,
                contents.files(),
                contents.bytes(),
                manifest == null ? null : manifest.cut().time(),
                manifest == null ? 0 : manifest.archiveFiles().size(),
                null,
                Stream.concat(
                                contents.faults().stream(),
                                manifest == null ? Stream.empty() : manifest.faults().stream())
                        .toList(),
                manifest == null ? List.of() : manifest.warnings());
    }

    public BackupResult with(List<String> moreFaults, List<String> moreWarnings) {
        return new BackupResult(
                archive,
                data,
                files,
                bytes,
                time,
                archiveFiles,
                newArchiveFiles,
                Stream.concat(faults.stream(), moreFaults.stream()).toList(),
                Stream.concat(warnings.stream(), moreWarnings.stream()).toList());
    }

    BackupResult savedAs(Path file, int copied) {
        return new BackupResult(file.toString(), data, files, bytes, time, archiveFiles, copied, faults, warnings);
    }
}
