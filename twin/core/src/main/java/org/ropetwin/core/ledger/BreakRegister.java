package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.statement.BreakEvent;
import org.ropetwin.core.view.BreakCounts;

/**
 * Counts each wire break once, however many entries tell of it. At one time and place, breaks with different ids add up,
 * and so do damage reports; the total is the larger of those two sums and of the largest count that came with no id.
 */
public final class BreakRegister {
    /** Covers the rounding of a position that was written in another unit. */
    private static final double SAME_PLACE_M = 0.002;

    /** Stands for no position, among the places of an instant. */
    private static final double NOWHERE = -1;

    /** What one entry came to. */
    public record Result(BreakCounts counts, List<String> warnings) {}

    private enum Doubt {
        LISTED_TWICE(
                "listed twice with one time and place, and counted once. If they are separate breaks, give each an id, or one a count"),
        MOVED(
                "sent before with the same id and time, at another place. The first place stands; retract its entry if it was wrong"),
        ID_USED_AGAIN(
                "counted as new, though the id was used at another time. If the time was wrong, retract one of the entries"),
        NEARLY_KNOWN(
                "counted as new, though another entry has a break at that place within a second. If one of them rounds its times, retract it");

        private final String words;

        Doubt(String words) {
            this.words = words;
        }
    }

    private static final class Spot {
        private final Map<String, Integer> byId = new HashMap<>();
        private int identified;
        private int anonymous;
        private int reported;
        private int lastEntry;
        private int lastAnonymousEntry;

        int total() {
            return Math.max(reported, Math.max(identified, anonymous));
        }
    }

    private record SegmentTime(int segment, long time) {}

    private final Map<SegmentTime, NavigableMap<Double, Spot>> spots = new HashMap<>();
    private final NavigableSet<Long> times = new TreeSet<>();
    private final Map<String, Map<Long, Spot>> spotsById = new HashMap<>();
    private final Map<String, Result> results = new HashMap<>();

    BreakRegister() {}

    /** Damage reports always count in full, so they come first. */
    void reported(Observations.Placed report) {
        spot(report).reported += report.finding().broken();
    }

    /** Files what is new in an entry with the ropes. Throws, having filed nothing, if any of it does not fit. */
    void take(Entry entry, List<BreakEvent> events, Observations observations) {
        List<Observations.Placed> places =
                events.stream().map(observations::place).toList();
        Map<Doubt, List<BreakEvent>> doubts = new EnumMap<>(Doubt.class);
        long added = 0;
        long all = 0;
        for (int i = 0; i < events.size(); i++) {
            BreakEvent event = events.get(i);
            Observations.Placed place = places.get(i);
            int fresh = count(
                    entry.number(),
                    event.id(),
                    place,
                    doubt -> doubts.computeIfAbsent(doubt, unused -> new ArrayList<>())
                            .add(event));
            if (fresh > 0) {
                observations.report(
                        place, place.finding().breaksAt(place.finding().positionM(), fresh, List.of()));
            }
            added += fresh;
            all += place.finding().broken();
        }
        results.put(
                entry.id(),
                new Result(
                        new BreakCounts(added, all - added),
                        doubts.entrySet().stream()
                                .map(doubt -> warning(doubt.getKey(), doubt.getValue()))
                                .toList()));
    }

    /** By the id of each entry that stands. */
    Map<String, Result> results() {
        return results;
    }

    /** Gives how many of its wires are new. */
    private int count(int entry, @Nullable String id, Observations.Placed place, Consumer<Doubt> doubts) {
        int broken = place.finding().broken();
        Spot spot = spot(place);
        int before = spot.total();
        if (id == null) {
            if (spot.lastAnonymousEntry == entry && broken > 0) {
                doubts.accept(Doubt.LISTED_TWICE);
            }
            spot.lastAnonymousEntry = entry;
            spot.anonymous = Math.max(spot.anonymous, broken);
        } else {
            Map<Long, Spot> uses = spotsById.computeIfAbsent(id, unused -> new HashMap<>());
            Spot first = uses.putIfAbsent(place.time(), spot);
            if (first != null && first != spot) {
                doubts.accept(Doubt.MOVED);
                return 0;
            }
            if (first == null && uses.size() > 1) {
                doubts.accept(Doubt.ID_USED_AGAIN);
            }
            spot.identified += Math.max(0, broken - spot.byId.getOrDefault(id, 0));
            spot.byId.merge(id, broken, Math::max);
        }
        spot.lastEntry = entry;
        if (spot.total() > before && isNearlyKnown(entry, place)) {
            doubts.accept(Doubt.NEARLY_KNOWN);
        }
        return spot.total() - before;
    }

    /** An export often cuts or rounds to the second what a message gave in full. */
    private boolean isNearlyKnown(int entry, Observations.Placed place) {
        long time = place.time();
        for (long other : times.subSet(time - Times.SECOND, false, time + Times.SECOND, false)) {
            Spot near = (other % Times.SECOND == 0) == (time % Times.SECOND == 0) ? null : find(place, other);
            if (near != null && near.lastEntry != entry && near.total() > 0) {
                return true;
            }
        }
        return false;
    }

    private Spot spot(Observations.Placed place) {
        Spot spot = find(place, place.time());
        if (spot == null) {
            spot = new Spot();
            times.add(place.time());
            spots.computeIfAbsent(new SegmentTime(place.segment().index(), place.time()), unused -> new TreeMap<>())
                    .put(positionOf(place), spot);
        }
        return spot;
    }

    private @Nullable Spot find(Observations.Placed place, long time) {
        NavigableMap<Double, Spot> places =
                spots.get(new SegmentTime(place.segment().index(), time));
        Map.Entry<Double, Spot> near = places == null ? null : places.ceilingEntry(positionOf(place) - SAME_PLACE_M);
        return near != null && near.getKey() <= positionOf(place) + SAME_PLACE_M ? near.getValue() : null;
    }

    private static double positionOf(Observations.Placed place) {
        return Objects.requireNonNullElse(place.finding().positionM(), NOWHERE);
    }

    private static String warning(Doubt doubt, List<BreakEvent> events) {
        return "The break at " + Times.text(events.get(0).time())
                + (events.size() == 1 ? " was " : " and " + (events.size() - 1) + " more were ") + doubt.words + ".";
    }
}
