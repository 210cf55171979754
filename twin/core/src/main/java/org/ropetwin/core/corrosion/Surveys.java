package org.ropetwin.core.corrosion;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.mechanics.rope.Rope;

/** The diameters and corrosion grades that were found on one rope, by place. The same object comes again until they change. */
public final class Surveys {
    private static final Surveys NONE = new Surveys(List.of(), List.of(), Map.of());

    private final List<DiameterSeries> series;
    private final List<DiameterSeries> all;
    private final Map<Place, NavigableMap<Long, Double>> grades;

    private Surveys(
            List<DiameterSeries> series, List<DiameterSeries> all, Map<Place, NavigableMap<Long, Double>> grades) {
        this.series = series;
        this.all = all;
        this.grades = grades;
    }

    /** Findings after {@code moment} are left out. */
    public static Surveys of(TwinState state, Life life, long moment) {
        List<Observation> seen = life.observations();
        int count = seen.size();
        while (count > 0 && seen.get(count - 1).time() > moment) {
            count--;
        }
        Rope rope = life.rope();
        if (count == 0 || rope == null) {
            return NONE;
        }
        List<Observation> soFar = seen.subList(0, count);
        return state.remember(
                "surveys " + life.name(),
                count,
                () -> of(soFar, life.segment(), rope, ChainSettings.of(state.asset())));
    }

    private record Measured(Place place, Gauging.Gauge gauge) {}

    private static Surveys of(List<Observation> observations, Segment segment, Rope rope, ChainSettings settings) {
        boolean chain = rope.construction().isChain();
        List<Place> places = new ArrayList<>();
        Map<Measured, List<Gauging>> measured = new LinkedHashMap<>();
        Map<Place, NavigableMap<Long, Double>> grades = new LinkedHashMap<>();
        for (Observation seen : observations) {
            for (Finding finding : seen.findings()) {
                List<Gauging> gaugings = Gauging.of(rope, seen, finding);
                Double grade = chain ? settings.grades().of(finding) : null;
                if (gaugings.isEmpty() && grade == null) {
                    continue;
                }
                Place place = placeOf(places, settings.zoneOf(segment, finding), finding.positionM(), rope);
                gaugings.forEach(
                        each -> measured.computeIfAbsent(new Measured(place, each.gauge()), key -> new ArrayList<>())
                                .add(each));
                if (grade != null) {
                    grades.computeIfAbsent(place, key -> new TreeMap<>()).merge(seen.time(), grade, Math::max);
                }
            }
        }
        List<DiameterSeries> all = measured.entrySet().stream()
                .map(each -> DiameterSeries.of(each.getKey().place(), each.getValue(), rope, settings))
                .toList();
        return new Surveys(all.stream().filter(each -> !each.points().isEmpty()).toList(), all, grades);
    }

    private static Place placeOf(List<Place> known, @Nullable String zone, @Nullable Double positionM, Rope rope) {
        for (Place place : known) {
            if (place.takes(zone, positionM, Place.NEAR_DIAMETERS * rope.diameterM())) {
                return place;
            }
        }
        Place place = new Place(zone, zone == null ? positionM : null);
        known.add(place);
        return place;
    }

    /** Those that have a point. */
    public List<DiameterSeries> series() {
        return series;
    }

    /** Those that have a measurement which cannot be true. */
    public List<DiameterSeries> doubted() {
        return all.stream().filter(each -> !each.doubts().isEmpty()).toList();
    }

    /** For each place that was graded, the highest grade given at each time. */
    public Map<Place, NavigableMap<Long, Double>> grades() {
        return grades;
    }
}
