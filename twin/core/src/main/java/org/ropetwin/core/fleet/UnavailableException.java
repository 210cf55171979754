package org.ropetwin.core.fleet;

import org.jspecify.annotations.Nullable;

/** The service cannot do this now, through no fault of the caller, who should try again. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
