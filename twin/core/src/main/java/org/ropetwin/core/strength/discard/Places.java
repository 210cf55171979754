package org.ropetwin.core.strength.discard;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.strength.discard.Breaks.Place;
import org.ropetwin.mechanics.rope.Rope;

/** Breaks by position, in which a wire named twice at nearly the same place is broken once. */
final class Places {
    private final NavigableMap<Double, Place> places = new TreeMap<>();
    private final Rope rope;
    private final double nearM;

    Places(Rope rope) {
        this.rope = rope;
        nearM = Breaks.NEAR_DIAMETERS * rope.diameterM();
    }

    static Places of(List<Finding> findings, Rope rope) {
        Places places = new Places(rope);
        findings.forEach(places::add);
        return places;
    }

    /** Near any one place, the source that shows most stands. The first source's positions are the ones kept. */
    static Places merged(List<List<Finding>> sources, Rope rope) {
        List<Places> each = sources.stream().map(source -> of(source, rope)).toList();
        Places merged = new Places(rope);
        // Names first, so that a bare count of the same breaks then adds nothing.
        each.forEach(source -> source.all().forEach(place -> merged.add(place.positionM(), 0, place.named())));
        each.forEach(merged::topUp);
        return merged;
    }

    /** Adds what another source shows beyond what is here, and gives that. */
    List<Place> topUp(Places source) {
        List<Place> added = new ArrayList<>();
        for (Place place : source.all()) {
            int named = add(place.positionM(), 0, place.named());
            int lacking = source.near(place.positionM()) - near(place.positionM());
            // What is here at this very place must not stand in for a neighbour, or that would be added twice.
            Place here = places.get(place.positionM());
            int beyond = place.broken() - Math.max(place.named().size(), here == null ? 0 : here.broken());
            int unnamed = add(place.positionM(), Math.min(beyond, lacking), Set.of());
            if (named + unnamed > 0) {
                added.add(new Place(place.positionM(), named + unnamed, Set.of()));
            }
        }
        return added;
    }

    private Collection<Place> within(double positionM, double reachM) {
        return places.subMap(positionM - reachM, true, positionM + reachM, true).values();
    }

    int near(double positionM) {
        return within(positionM, nearM).stream().mapToInt(Place::broken).sum();
    }

    /** Gives how many breaks were new. A finding with no position adds none. */
    int add(Finding finding) {
        return finding.positionM() == null
                ? 0
                : add(finding.positionM(), finding.broken() - finding.elements().size(), finding.elements());
    }

    private int add(double positionM, int unnamed, Collection<String> names) {
        Set<String> named = new TreeSet<>(names);
        if (!named.isEmpty()) {
            // A wire that never takes up load again cannot break twice.
            within(positionM, Double.isInfinite(rope.recoveryLengthM()) ? Double.MAX_VALUE : nearM)
                    .forEach(place -> named.removeAll(place.named()));
        }
        int broken = Math.max(0, unnamed) + named.size();
        Place old = places.getOrDefault(positionM, new Place(positionM, 0, Set.of()));
        if (broken > 0) {
            named.addAll(old.named());
            places.put(positionM, new Place(positionM, old.broken() + broken, named));
        }
        return broken;
    }

    List<Place> all() {
        return List.copyOf(places.values());
    }

    int total() {
        return places.values().stream().mapToInt(Place::broken).sum();
    }

    /** So many of these breaks, from the densest places. */
    List<Place> densest(int count) {
        if (count >= total()) {
            return all();
        }
        List<Place> kept = new ArrayList<>();
        int left = count;
        for (Place place : places.values().stream()
                .sorted(Comparator.comparingInt(each -> -near(each.positionM())))
                .toList()) {
            int taken = Math.min(left, place.broken());
            if (taken > 0) {
                kept.add(taken == place.broken() ? place : new Place(place.positionM(), taken, Set.of()));
            }
            left -= taken;
        }
        kept.sort(Comparator.comparingDouble(Place::positionM));
        return kept;
    }
}
