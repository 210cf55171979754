package org.ropetwin.core.ledger;

import java.util.Optional;

/**
 * The damage that the design expects of a rope in a year, on its present curve.
 *
 * @param source for a reader, such as "The design's 12 load cases"
 */
public record DesignDamage(double perYear, double factoredPerYear, String source) {
    /** Empty if no design is recorded, or if it was given on a curve from which it cannot be converted. */
    public static Optional<DesignDamage> of(Plan plan, Life life) {
        return plan.stated(life).map(StatedService::design).map(StatedService.Design::damage);
    }
}
