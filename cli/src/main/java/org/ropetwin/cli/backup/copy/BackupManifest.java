package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a backup must hold, kept in its zip file.
 *
 * @param archiveFiles each by its name outside {@code replaced/}, with its size, or -1 if the service had lost it
 * @param replaced those of them that lay in {@code replaced/}
 * @param archiveMarker the text of the file that marks a folder as an archive
 */
public record BackupManifest(
        int version,
        Cut cut,
        BackupSource source,
        Map<String, Long> archiveFiles,
        Set<String> replaced,
        @Nullable String archiveMarker) {
    static final int VERSION = 1;
    static final String NAME = "backup.json";
    static final long LOST = -1;

    /** Lists the archive, which must follow the cut: a file is durable before any record refers to it. */
    public static BackupManifest after(Cut cut, Path data) throws IOException {
        BackupSource source = BackupSource.read(data);
        if (source.archiveInS3()) {
            return new BackupManifest(VERSION, cut, source, Map.of(), Set.of(), null);
        }
        ArchiveOnDisk archive = source.archive(data);
        Set<String> seen = SeenFiles.read(data);
        ArchiveOnDisk.Listing listing = archive.list();
        Map<String, Long> files = new TreeMap<>(listing.sizes());
        SeenFiles.add(data, files.keySet());
        seen.forEach(name -> files.putIfAbsent(name, LOST));
        return new BackupManifest(VERSION, cut, source, files, listing.replaced(), archive.marker());
    }

    /** Without its marker, a service does not take the archive for its own. */
    List<String> faults() {
        return archiveMarker == null && !archiveFiles.isEmpty()
                ? List.of(ArchiveOnDisk.MARKER + " is missing in the service's archive.")
                : List.of();
    }

    List<String> warnings() {
        if (source.archiveInS3()) {
            return List.of("The archive is in S3 and is not in this backup. Back the bucket up as well.");
        }
        return source.archiveFolder() != null && archiveMarker == null
                ? List.of(source.archiveFolder()
                        + " held no archive. Nothing was archived yet, or its disk was not mounted.")
                : List.of();
    }
}
