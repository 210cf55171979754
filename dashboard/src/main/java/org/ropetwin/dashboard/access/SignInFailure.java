package org.ropetwin.dashboard.access;

import org.jspecify.annotations.Nullable;

/** A sign-in at the provider that gave no session. The message is for the log, and holds no secret. */
public final class SignInFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What the person is told. */
    public enum Reason {
        /** The provider does not answer. */
        AWAY,
        /** It was not begun in this browser, or too long ago. */
        STALE,
        /** The provider said no, or its answer did not hold. */
        REFUSED,
        NO_GROUP
    }

    private final Reason reason;

    SignInFailure(Reason reason, @Nullable String message) {
        // Part of it may be the provider's or the caller's text.
        super(String.format("%.500s", message).replaceAll("\\p{Cntrl}", " "), null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
