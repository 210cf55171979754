package org.ropetwin.core.discard;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;

/**
 * The broken wires of one rope, once its sources are reconciled: they see the same breaks, so the larger stands.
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
     * @param counted the most that any counter shows
     */
    public static Breaks reconcile(
            List<Observation> observations, Predicate<Finding> wanted, int counted, double diameterM) {
        Function<Stream<Observation>, List<Finding>> findings = some -> some.flatMap(each -> each.findings().stream())
                .filter(finding -> finding.broken() > 0 && wanted.test(finding))
                .toList();
        List<Observation> reports = observations.stream()
                .filter(each -> each.source() == Observation.Source.REPORT)
                .toList();
        List<List<Finding>> sources = new ArrayList<>(List.of(findings.apply(reports.stream())));
        int unplaced = unplaced(sources.get(0));
        int somewhere = counted;
        for (Observation inspection : observations) {
            List<Finding> found = findings.apply(Stream.of(inspection));
            if (inspection.source() == Observation.Source.REPORT || found.isEmpty()) {
                continue;
            }
            List<Finding> since = findings.apply(reports.stream().filter(report -> report.time() > inspection.time()));
            List<Finding> source = Stream.concat(found.stream(), since.stream()).toList();
            // Newest first, so that the latest positions are the ones kept.
            sources.add(0, source);
            somewhere = Math.max(somewhere, unplaced(found) > 0 ? total(source) : 0);
            boolean foundThemAll = inspection.wholeRope() && total(source) >= total(sources.get(sources.size() - 1));
            unplaced = foundThemAll ? unplaced(source) : unplaced;
        }
        Breaks located = new Breaks(place(sources, NEAR_DIAMETERS * diameterM), unplaced);
        return somewhere > located.total() ? new Breaks(List.of(), somewhere) : located;
    }

    private static int total(List<Finding> findings) {
        return findings.stream().mapToInt(Finding::broken).sum();
    }

    private static int unplaced(List<Finding> findings) {
        return total(
                findings.stream().filter(finding -> finding.positionM() == null).toList());
    }

    private static List<Place> place(List<List<Finding>> sources, double nearM) {
        List<Places> each =
                sources.stream().map(source -> Places.of(source, nearM)).toList();
        Places merged = new Places(nearM);
        // Names first, so that a bare count of the same breaks then adds nothing.
        each.forEach(source -> source.all().forEach(place -> merged.add(place.positionM(), 0, place.named())));
        for (Places source : each) {
            for (Place place : source.all()) {
                int lacking = source.near(place.positionM()) - merged.near(place.positionM());
                merged.add(
                        place.positionM(),
                        Math.min(place.broken() - place.named().size(), lacking),
                        Set.of());
            }
        }
        return merged.all();
    }

    /** Breaks by position, in which a wire named twice at nearly the same place is broken once. */
    private static final class Places {
        private final NavigableMap<Double, Place> places = new TreeMap<>();
        private final double nearM;

        Places(double nearM) {
            this.nearM = nearM;
        }

        static Places of(List<Finding> findings, double nearM) {
            Places places = new Places(nearM);
            for (Finding finding : findings) {
                if (finding.positionM() != null) {
                    places.add(
                            finding.positionM(),
                            finding.broken() - finding.elements().size(),
                            finding.elements());
                }
            }
            return places;
        }

        private Collection<Place> around(double positionM) {
            return places.subMap(positionM - nearM, true, positionM + nearM, true)
                    .values();
        }

        int near(double positionM) {
            return around(positionM).stream().mapToInt(Place::broken).sum();
        }

        void add(double positionM, int unnamed, Collection<String> names) {
            Set<String> named = new TreeSet<>(names);
            around(positionM).forEach(place -> named.removeAll(place.named()));
            int broken = Math.max(0, unnamed) + named.size();
            Place old = places.getOrDefault(positionM, new Place(positionM, 0, Set.of()));
            if (broken > 0) {
                named.addAll(old.named());
                places.put(positionM, new Place(positionM, old.broken() + broken, named));
            }
        }

        List<Place> all() {
            return List.copyOf(places.values());
        }
    }
}
