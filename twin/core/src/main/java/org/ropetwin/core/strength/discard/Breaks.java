package org.ropetwin.core.strength.discard;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.mechanics.rope.Rope;

/**
 * The broken wires of one rope, once its sources are reconciled: where they cover the same time, the larger stands.
 *
 * @param placed by position along the segment, rising
 * @param unplaced taken to be at the worst place
 */
public record Breaks(List<Place> placed, int unplaced) {
    /** {@code named} are part of {@code broken}. */
    public record Place(double positionM, int broken, Set<String> named) {}

    /** Two sources that put breaks within this many diameters of each other may mean the same ones. */
    static final double NEAR_DIAMETERS = 15;

    public int total() {
        return unplaced + placed.stream().mapToInt(Place::broken).sum();
    }

    /**
     * Merges what reports, inspections and counters say.
     *
     * @param observations in time order
     */
    static Breaks reconcile(
            List<Observation> observations, Predicate<Finding> wanted, List<Counter> counters, Rope rope) {
        SeenBreaks known = CountedBreaks.of(SeenBreaks.breaksOf(observations, wanted), counters, rope);
        Places placed = known.placed();
        if (placed.all().size() == 1 && placed.total() == known.total()) {
            return new Breaks(placed.all(), 0);
        }
        // Breaks with no place may be any of those that have one, so the worst of the others are kept beside them.
        int unplaced = Math.min(known.total(), Math.max(known.loose(), known.total() - placed.total()));
        return new Breaks(placed.densest(known.total() - unplaced), unplaced);
    }
}
