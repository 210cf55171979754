package org.ropetwin.mechanics.reliability;

import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.mechanics.BadInputException;

/**
 * Elements with the same damage and the same inspections. An element is a link of chain, or a whole rope.
 *
 * @param damage the Miner sum now, without fatigue factors
 * @param perYear what a year adds to it
 */
public record ElementGroup(
        Capacity capacity, int count, double damage, double perYear, List<CleanInspection> inspections) {
    public ElementGroup {
        if (count < 1) {
            throw new BadInputException("the number of links must be 1 or more, but is " + count);
        }
        requireSum("damage", damage);
        requireSum("damage per year", perYear);
        inspections = List.copyOf(inspections);
        for (CleanInspection each : inspections) {
            if (each.damage() > damage) {
                throw new BadInputException(
                        "the damage at an inspection, " + each.damage() + ", is above the damage now, " + damage);
            }
        }
    }

    /** One that has never been inspected. */
    public ElementGroup(Capacity capacity, int count, double damage, double perYear) {
        this(capacity, count, damage, perYear, List.of());
    }

    /** The same after an inspection of all of them, now, that finds nothing. */
    public ElementGroup inspected(Detection detection) {
        return new ElementGroup(
                capacity,
                count,
                damage,
                perYear,
                Stream.concat(inspections.stream(), Stream.of(new CleanInspection(damage, detection)))
                        .toList());
    }

    ElementGroup after(double years) {
        return new ElementGroup(
                capacity, count, Math.min(Double.MAX_VALUE, damage + years * perYear), perYear, inspections);
    }

    static void requireSum(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new BadInputException("the " + name + " must be zero or more, but is " + value);
        }
    }
}
