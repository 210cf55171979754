package org.ropetwin.mechanics.beam;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where and at what load a rope fails. {@code state} is null where no solve was needed. */
record Failure(
        Neighbourhood place,
        Zone zone,
        double ratio,
        @Nullable Equilibrium state) {
    /**
     * A loss of up to {@link #SLIGHT} raises the stress by less than this many times its share, which spares solving
     * places that cannot govern. An elastic solid section that loses a sliver of its rim comes to 5.
     */
    static final double MAX_SEVERITY = 8;

    static final double SLIGHT = 0.1;

    private static final double PARTED = 1e-5;

    /** The weakest place, with unnamed damage in its worst cluster or, if {@code even}, spread evenly. */
    static Failure weakest(List<DamageMap> maps, boolean even, Solver solver) {
        List<Neighbourhood> places = maps.stream()
                .flatMap(map -> map.neighbourhoods().stream())
                .sorted(Comparator.comparingDouble(place -> -place.loss()))
                .toList();
        Fibres fibres = maps.get(0).fibres();
        Set<Object> seen = new HashSet<>();
        Failure weakest = null;
        for (Neighbourhood place : places) {
            double loss = place.loss() * fibres.count * fibres.largestShare();
            boolean tooSlight = weakest != null && loss <= SLIGHT && 1 / (1 + MAX_SEVERITY * loss) > weakest.ratio;
            if (tooSlight || !seen.add(place.likeness())) {
                continue;
            }
            Failure failure =
                    even || !place.hasUnnamed() ? spread(place, even, solver) : WorstCluster.at(place, solver);
            weakest = weakest == null || failure.ratio < weakest.ratio ? failure : weakest;
        }
        return Objects.requireNonNull(weakest);
    }

    private static Failure spread(Neighbourhood place, boolean ratioOnly, Solver solver) {
        Zone zone = place.zone(null);
        return ratioOnly && !place.hasNamed()
                ? new Failure(place, zone, zone.netArea(), null)
                : of(place, zone, solver, 1);
    }

    /** No Gauss point lies on a cut itself, so the net area there is one more limit. */
    static Failure of(Neighbourhood place, Zone zone, Solver solver, double limit) {
        double net = zone.netArea();
        if (Math.min(net, limit) < PARTED) {
            return new Failure(place, zone, 0, null);
        }
        double most = Math.min(net, limit);
        Equilibrium state = solver.toFailure(zone, most);
        double ratio = state.loadN() / zone.fibres().rope.breakingLoadN();
        // Rounded down to the solver's accuracy, so that one strength reached by two routes is one number.
        return new Failure(place, zone, ratio > most * (1 - 1e-12) ? most : Math.floor(ratio * 1e7) / 1e7, state);
    }
}
