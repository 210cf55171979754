package org.ropetwin.ingest.live.intake;

import org.ropetwin.mechanics.BadInputException;

/** Readings came for an asset that has not been defined. */
public final class UnknownAssetException extends BadInputException {
    private static final long serialVersionUID = 1L;

    UnknownAssetException(String id) {
        super((id.startsWith("@") ? "structure" : "asset") + ": '" + id
                + "' is not known. Define it, then send the refused readings again");
    }
}
