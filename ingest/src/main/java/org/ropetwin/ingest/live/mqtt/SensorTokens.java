package org.ropetwin.ingest.live.mqtt;

import java.util.Optional;
import java.util.function.Predicate;

/** Who may send readings. It is asked for every message, so that a revoked token stops at once; it must not block. */
@FunctionalInterface
public interface SensorTokens {
    /** Which assets this secret may send for; empty if it is not a token, or no longer one. */
    Optional<Predicate<String>> check(String secret);
}
