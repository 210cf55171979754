package org.ropetwin.ingest.live.mqtt;

import java.util.Optional;
import org.ropetwin.ingest.live.intake.Sender;

/** Who may send readings. It is asked for every message, so that a revoked token stops at once; it must not block. */
@FunctionalInterface
public interface SensorTokens {
    /** Whose secret this is; empty if it is not a token, or no longer one. */
    Optional<Sender> check(String secret);
}
