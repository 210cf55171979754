package org.ropetwin.stream.archive;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.archive.ArchiveFiles;

/**
 * Where the twins keep old samples, and from what age.
 *
 * @param files null if there is no archive
 * @param after the age at which samples move there; null if none do, though what is there is still read
 */
public record ArchiveSettings(
        @Nullable ArchiveFiles files, @Nullable Duration after) {
    public static final ArchiveSettings NONE = new ArchiveSettings(null, null);
}
