package org.ropetwin.core.event;

import org.jspecify.annotations.Nullable;

/**
 * The twin's answer to a statement.
 *
 * @param id the id of the ledger entry or alert concerned
 * @param problem why it was refused; then nothing changed
 */
public record Reply(
        String request,
        Outcome outcome,
        @Nullable String id,
        @Nullable String problem) {
    public enum Outcome {
        CREATED,
        CHANGED,
        /** It had been said before, and counts once. */
        UNCHANGED,
        REFUSED,
        NOT_FOUND
    }
}
