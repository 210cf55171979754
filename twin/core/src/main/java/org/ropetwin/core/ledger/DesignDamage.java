package org.ropetwin.core.ledger;

import java.util.Optional;

/**
 * The damage that the design expects of a rope in a year, on its present curve.
 *
 * @param source for a reader, such as "The design's 12 load cases"
 */
public record DesignDamage(double perYear, double factoredPerYear, String source) {
    public static Optional<DesignDamage> of(Plan plan, Life life) {
        return Optional.empty();
    }
}
