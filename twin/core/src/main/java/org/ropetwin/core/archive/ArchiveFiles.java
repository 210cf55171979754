package org.ropetwin.core.archive;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The folder or bucket that holds the archive. Names are relative paths with {@code /}. A file never changes. Safe from any
 * thread. Each call may block, but not for ever, and throws if the place is away; the message then says where it is and why.
 */
public interface ArchiveFiles {
    /** Returns once the file is durable. It appears whole or not at all, and takes the place of any of that name. */
    void put(String name, byte[] bytes) throws IOException;

    /** Null if the place answers and has no such file. */
    byte @Nullable [] get(String name) throws IOException;

    /** The whole names of the files directly in a folder, whose name ends with {@code /}. */
    List<String> list(String folder) throws IOException;

    /** At every moment the file is whole under at least one of the names. */
    void move(String from, String to) throws IOException;

    /** Where a person would look for the file. It holds no secret. */
    String where(String name);
}
