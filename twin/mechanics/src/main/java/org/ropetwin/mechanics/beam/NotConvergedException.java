package org.ropetwin.mechanics.beam;

/** The model found no equilibrium. The strength is unknown, which is not the same as zero. */
public final class NotConvergedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NotConvergedException(String message) {
        super(message);
    }
}
