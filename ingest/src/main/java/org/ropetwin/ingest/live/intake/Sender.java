package org.ropetwin.ingest.live.intake;

import java.util.function.Predicate;

/** Who sends a message, as the ledger is to name them, and the assets and structures that they may send for. */
public record Sender(String name, Predicate<String> maySend) {}
