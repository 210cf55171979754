package org.ropetwin.mechanics.beam;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The worst case for damage to unnamed elements. In deep damage the load at the first break can rise with one more
 * break, as when the last wire of a layer goes and leaves the section balanced. A rope must not be reported as
 * stronger for that, so two limits apply beyond what the paper tested.
 */
final class WorstCluster {
    /** Up to this loss every break costs more than it relieves. */
    private static final double STEADY = 0.15;
    /** Of the intact strength: more than any such rise that has been seen. */
    private static final double RISE = 0.02;

    private WorstCluster() {}

    static Failure at(Neighbourhood place, Solver solver) {
        Fibres fibres = place.map().fibres();
        boolean staysStraight = Double.isInfinite(fibres.pitchM) && Double.isInfinite(place.map().recoveryM());
        if (place.loss() <= STEADY || place.loss() >= 1 || staysStraight) {
            return ofClusters(place, solver, 1);
        }
        double limit = beyondHalf(place, solver);
        Failure failure = ofClusters(place, solver, limit);
        if (failure.ratio() > limit * (1 - 1e-9)) {
            return failure;
        }
        double least = leastWithFewer(place, solver, failure.ratio());
        return least < failure.ratio() ? Failure.of(place, failure.zone(), solver, least) : failure;
    }

    /** Slopes are no longer small there, so the result at one half is carried down with the square of the net area. */
    private static double beyondHalf(Neighbourhood place, Solver solver) {
        int count = place.map().fibres().count;
        Site half = new Site(place.centreM(), count / 2, 0, Map.of());
        double loss = half.size(place.map().fibres());
        if (place.loss() <= 0.5) {
            return 1;
        }
        double atHalf = at(new Neighbourhood(place.map(), place.centreM(), loss, List.of(half)), solver).ratio();
        return atHalf * Math.pow((1 - place.loss()) / (1 - loss), 2);
    }

    /** Looks back through smaller counts until they are clearly stronger. */
    private static double leastWithFewer(Neighbourhood place, Solver solver, double ratio) {
        int stride = 1 + place.map().fibres().count / 500;
        double least = ratio;
        double last = ratio;
        for (int fewer = stride; last < least + RISE; fewer += stride) {
            Neighbourhood before = place.less(fewer);
            if (before == null) {
                break;
            }
            last = ofClusters(before, solver, 1).ratio();
            least = Math.min(least, last);
        }
        return least;
    }

    private static Failure ofClusters(Neighbourhood place, Solver solver, double limit) {
        return Arrays.stream(Cluster.values())
                .map(cluster -> Failure.of(place, place.zone(cluster), solver, limit))
                .min(Comparator.comparingDouble(Failure::ratio))
                .orElseThrow();
    }
}
