package org.ropetwin.dashboard;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The parts of a backup, for a command on another machine. */
public interface BackupDownloads {
    /** Holds all that was acknowledged before the call. It is made as it is read, and ends early if that fails. */
    InputStream zip() throws IOException;

    /** One that the zip file lists. Null if there is no such file. */
    @Nullable
    InputStream archiveFile(String name) throws IOException;
}
