package org.ropetwin.core.strength.discard;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.ledger.Finding;

/**
 * One kind of deterioration along a rope.
 *
 * @param adds whether amounts within a length add up, as breaks do, or the largest stands
 * @param unplaced an amount that may be anywhere
 */
record Profile(double[] positionsM, double[] amounts, boolean adds, double unplaced) {
    /** Breaks exactly a window apart are within it, whatever the rounding. */
    static final double SLACK_M = 1e-9;

    record Worst(@Nullable Double positionM, double value) {}

    static Profile of(Breaks breaks, double each) {
        return new Profile(
                breaks.placed().stream().mapToDouble(Breaks.Place::positionM).toArray(),
                breaks.placed().stream()
                        .mapToDouble(place -> place.broken() * each)
                        .toArray(),
                true,
                breaks.unplaced() * each);
    }

    static Profile of(List<Finding> findings, ToDoubleFunction<Finding> amount) {
        NavigableMap<Double, Double> placed = new TreeMap<>();
        double unplaced = 0;
        for (Finding finding : findings) {
            double value = amount.applyAsDouble(finding);
            if (finding.positionM() == null) {
                unplaced = Math.max(unplaced, value);
            } else if (value > 0) {
                placed.merge(finding.positionM(), value, Math::max);
            }
        }
        return of(placed, false, unplaced);
    }

    static Profile of(NavigableMap<Double, Double> placed, boolean adds, double unplaced) {
        return new Profile(
                placed.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                placed.values().stream().mapToDouble(Double::doubleValue).toArray(),
                adds,
                unplaced);
    }

    /** In the window from one place to another. */
    double within(double fromM, double toM) {
        int found = Arrays.binarySearch(positionsM, fromM - SLACK_M);
        double value = unplaced;
        for (int i = found >= 0 ? found : -found - 1; i < positionsM.length && positionsM[i] <= toM + SLACK_M; i++) {
            value = adds ? value + amounts[i] : Math.max(value, amounts[i]);
        }
        return value;
    }

    /** Slides a window along the rope. A worst one always starts at a finding. */
    Worst worst(double windowM) {
        Worst worst = new Worst(null, unplaced);
        for (double startM : positionsM) {
            double value = within(startM, startM + windowM);
            worst = value > worst.value ? new Worst(startM, value) : worst;
        }
        return worst;
    }

    /** The most in any window that holds this place. */
    double around(double positionM, double windowM) {
        double most = within(positionM, positionM + windowM);
        for (double startM : positionsM) {
            if (startM < positionM && startM + windowM + SLACK_M >= positionM) {
                most = Math.max(most, within(startM, startM + windowM));
            }
        }
        return most;
    }
}
