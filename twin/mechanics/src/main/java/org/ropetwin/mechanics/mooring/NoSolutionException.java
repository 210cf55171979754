package org.ropetwin.mechanics.mooring;

import org.ropetwin.mechanics.BadInputException;

/** A line or a floater cannot be as it was asked to be. The message says why. */
public final class NoSolutionException extends BadInputException {
    private static final long serialVersionUID = 1L;

    public NoSolutionException(String why) {
        super(why);
    }
}
