package org.ropetwin.core.codec;

/** Stored data that a later release wrote. It must be left untouched. */
public final class NewerFormatException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public NewerFormatException(String what, long found, int known) {
        super(what + " is in format " + found + ", but this ropetwin reads up to format " + known
                + ". Run the newer release.");
    }
}
