package org.ropetwin.stream.archive;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The place answers, but is not what a setting says, so waiting will not help. The message starts with that setting's key. */
public final class WrongPlaceException extends IOException {
    private static final long serialVersionUID = 1;

    WrongPlaceException(String key, String problem, @Nullable Throwable cause) {
        super(key + ": " + problem, cause);
    }
}
