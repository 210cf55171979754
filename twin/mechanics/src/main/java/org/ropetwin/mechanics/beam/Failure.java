package org.ropetwin.mechanics.beam;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where and at what load a rope fails. {@code state} is null where no solve was needed. */
record Failure(Neighbourhood place, Zone zone, double ratio, @Nullable Equilibrium state) {
    /**
     * No loss raises the strain by more than this many times its share. An elastic solid section that loses a sliver
     * of its rim, with no help from tension, comes to 5.
     */
    static final double MAX_SEVERITY = 8;

    private static final double PARTED = 1e-6;

    /** The weakest place, with unnamed damage in its worst cluster or, if {@code even}, spread evenly. */
    static Failure weakest(List<DamageMap> maps, boolean even, Solver solver) {
        List<Neighbourhood> places = maps.stream()
                .flatMap(map -> map.neighbourhoods().stream())
                .sorted(Comparator.comparingDouble(place -> -place.loss()))
                .toList();
        Set<Object> seen = new HashSet<>();
        Failure weakest = null;
        for (Neighbourhood place : places) {
            boolean tooSlight = weakest != null && 1 / (1 + MAX_SEVERITY * place.loss()) > weakest.ratio;
            if (tooSlight || !seen.add(place.likeness())) {
                continue;
            }
            List<@Nullable Cluster> clusters =
                    even || !place.hasUnnamed() ? Arrays.asList((Cluster) null) : Arrays.asList(Cluster.values());
            for (Cluster cluster : clusters) {
                Zone zone = place.zone(cluster);
                Failure failure = even && !place.hasNamed()
                        ? new Failure(place, zone, zone.netArea(), null)
                        : of(place, zone, solver);
                weakest = weakest == null || failure.ratio < weakest.ratio ? failure : weakest;
            }
        }
        return Objects.requireNonNull(weakest);
    }

    static Failure of(Neighbourhood place, Zone zone, Solver solver) {
        double net = zone.netArea();
        if (net < PARTED) {
            return new Failure(place, zone, 0, null);
        }
        Equilibrium state = solver.toFailure(zone);
        return new Failure(place, zone, Math.min(net, state.loadN() / zone.fibres().rope.breakingLoadN()), state);
    }
}
