package org.ropetwin.core.archive;

import org.jspecify.annotations.Nullable;

/** A file of the archive is needed, and cannot be had. The message names it, and says what to do. */
public final class UnreadableFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        /** It is on its way. */
        SLOW,
        /** The folder or bucket does not answer. */
        AWAY,
        MISSING,
        DAMAGED
    }

    public final String file;
    public final Reason reason;

    /** {@code cause} is for the log. People who may see no more than one rope read the message. */
    public UnreadableFileException(String file, Reason reason, @Nullable Throwable cause) {
        super(
                "The archive's file " + file
                        + switch (reason) {
                            case SLOW -> " is being fetched";
                            case AWAY ->
                                " cannot be read, since the archive does not answer. The service's log says why";
                            case MISSING -> " is missing. Put it back from a backup";
                            case DAMAGED -> " is damaged. Put it back from a backup";
                        },
                cause);
        this.file = file;
        this.reason = reason;
    }
}
