package org.ropetwin.core.fleet;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Files that are kept for good and never change, such as issued reports. Every instance can read each. Both methods block. */
public interface KeptFiles {
    /** {@code place} tells the store where to look. */
    record Kept(String sha256, long bytes, long place) {}

    /** Returns once it is stored for good. */
    Kept keep(Path file) throws IOException;

    /** Throws {@link UnavailableException}, perhaps after writing some, if what is stored does not have the hash. */
    void copy(Kept file, OutputStream out) throws IOException;
}
