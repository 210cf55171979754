package org.ropetwin.core.strength.discard;

import java.util.List;

/**
 * Named discard criteria for one segment.
 *
 * @param combined whether their shares of their limits add up at one place
 * @param note where the limits come from, and how far they were checked
 */
public record RuleSet(String name, String segment, List<Criterion> criteria, boolean combined, String note) {
    public boolean judges(Measure measure) {
        return criteria.stream().anyMatch(criterion -> criterion.measure() == measure);
    }

    public enum Measure {
        BREAKS,
        VALLEY_BREAKS,
        TERMINATION_BREAKS,
        /** Broken wires as a share of the metal area, from a magnetic test. */
        MAGNETIC_BREAK_AREA,
        /** Broken wires and lost metal together, as a share of the metal area. */
        AREA_LOSS,
        DIAMETER_LOSS,
        CORROSION,
        STRENGTH_LOSS;

        boolean isCount() {
            return this == BREAKS || this == VALLEY_BREAKS || this == TERMINATION_BREAKS;
        }
    }

    /**
     * A limit on one measure within a sliding length. The limit is met when it is reached.
     *
     * @param referenceDiameterM the new rope's measured diameter, for {@link Measure#DIAMETER_LOSS}
     * @param bands where a diameter loss is rated in steps, the losses at which it reaches 20, 40, ... 100 %
     */
    public record Criterion(
            String name, Measure measure, double withinM, double limit, double referenceDiameterM, List<Double> bands) {
        Criterion(String name, Measure measure, double withinM, double limit) {
            this(name, measure, withinM, limit, 0, List.of());
        }
    }
}
