package org.ropetwin.mechanics.beam;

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
        boolean staysStraight = Double.isInfinite(fibres.pitchM)
                && Double.isInfinite(place.map().recoveryM());
        double net = place.zone(Cluster.SEGMENT).netArea();
        if (1 - net <= STEADY || net == 0 || staysStraight) {
            return ofClusters(place, solver, 1);
        }
        double limit = beyondHalf(place, net, solver);
        Failure failure = ofClusters(place, solver, limit);
        // Near the end the limit is far below every solve, and a long look back would find nothing.
        double rise = failure.ratio() < limit ? RISE : Math.min(RISE, limit / 4);
        double least = leastWithFewer(place, solver, failure.ratio(), rise);
        return least < failure.ratio() ? Failure.of(place, failure.zone(), solver, least) : failure;
    }

    /** Slopes are no longer small there, so the result at one half is carried down with the square of the net area. */
    private static double beyondHalf(Neighbourhood place, double net, Solver solver) {
        Site site = new Site(place.centreM(), place.map().fibres().count / 2, 0, Map.of());
        Neighbourhood half = new Neighbourhood(place.map(), place.centreM(), 0.5, List.of(site));
        double netAtHalf = half.zone(Cluster.SEGMENT).netArea();
        return net < Math.min(0.5, netAtHalf) - 1e-9 ? at(half, solver).ratio() * Math.pow(net / netAtHalf, 2) : 1;
    }

    /** Looks back through smaller counts until they are clearly stronger. */
    private static double leastWithFewer(Neighbourhood place, Solver solver, double ratio, double rise) {
        int stride = 1 + place.map().fibres().count / 500;
        double least = ratio;
        double last = ratio;
        for (int fewer = stride; last < least + rise; fewer += stride) {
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
        return Cluster.worthTrying(place.map().fibres()).stream()
                .map(cluster -> Failure.of(place, place.zone(cluster), solver, limit))
                .min(Comparator.comparingDouble(Failure::ratio))
                .orElseThrow();
    }
}
