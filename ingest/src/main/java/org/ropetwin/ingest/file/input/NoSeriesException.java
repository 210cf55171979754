package org.ropetwin.ingest.file.input;

import org.ropetwin.mechanics.BadInputException;

/** A file that is no time series at all, as opposed to one with a fault. */
public final class NoSeriesException extends BadInputException {
    private static final long serialVersionUID = 1L;

    public NoSeriesException(Input input, String why) {
        super(input.name + ": " + why);
    }
}
