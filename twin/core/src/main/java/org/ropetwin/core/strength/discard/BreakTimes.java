package org.ropetwin.core.strength.discard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.mechanics.rope.Rope;

/** When a rope's wires broke, by each source that can say so. */
public final class BreakTimes {
    /** {@code known} is when the source showed it, and {@code recorded} when that arrived. */
    private record Break(
            long time, long known, long recorded, @Nullable Double positionM) {}

    /** A limit that was reached, at the time that the last of its breaks became known. */
    public record Burst(
            long time,
            long recorded,
            Limits.BreakRate limit,
            int breaks,
            long took,
            @Nullable Double positionM) {}

    /** So many breaks in the time up to a moment. */
    public record Rate(int breaks, double seconds) {
        public double perSecond() {
            return breaks / seconds;
        }
    }

    /** Fewer give no rate. */
    private static final int LEAST_FOR_A_RATE = 3;

    private final List<List<Break>> sources = new ArrayList<>();

    public BreakTimes(RopeDamage damage) {
        List<Observation> observations = SeenBreaks.breaksOf(damage.observations(), finding -> true);
        sources.add(seen(observations, damage.rope()));
        for (Counter counter : damage.counters()) {
            List<List<Double>> positions = counter.positions(observations);
            List<Break> heard = new ArrayList<>();
            for (int i = 0; i < positions.size(); i++) {
                Counter.Rise rise = counter.rises().get(i);
                int count = Math.min(rise.breaks(), damage.rope().wires());
                for (int k = 0; k < count && rise.after() != Times.DAWN; k++) {
                    heard.add(new Break(
                            spread(rise.after(), rise.time(), k, count),
                            rise.time(),
                            rise.recorded(),
                            k < positions.get(i).size() ? positions.get(i).get(k) : null));
                }
            }
            sources.add(heard);
        }
        sources.forEach(source -> source.sort(Comparator.comparingLong(Break::time)));
    }

    /** Breaks between two looks are taken as evenly spread, the last at the second look. */
    private static long spread(long after, long time, int index, int count) {
        return time - (time - after) / count * index;
    }

    private static List<Break> seen(List<Observation> observations, Rope rope) {
        List<Break> breaks = new ArrayList<>();
        Places known = new Places(rope);
        Set<String> namedLoose = new HashSet<>();
        long lastLook = Times.DAWN;
        for (Observation each : observations) {
            List<@Nullable Double> positions = new ArrayList<>();
            if (each.isReport()) {
                for (Finding finding : each.findings()) {
                    long repeated = finding.positionM() != null
                            ? 0
                            : finding.elements().stream()
                                    .filter(name -> !namedLoose.add(name))
                                    .count();
                    int fresh = finding.positionM() != null ? known.add(finding) : finding.broken() - (int) repeated;
                    positions.addAll(Collections.nCopies(fresh, finding.positionM()));
                }
            } else {
                known.topUp(Places.of(each.findings(), rope))
                        .forEach(place -> positions.addAll(Collections.nCopies(place.broken(), place.positionM())));
            }
            // What a first inspection finds may be of any age.
            for (int k = 0; k < positions.size() && (each.isReport() || lastLook != Times.DAWN); k++) {
                long time = each.isReport() ? each.time() : spread(lastLook, each.time(), k, positions.size());
                breaks.add(new Break(time, each.time(), each.recorded(), positions.get(k)));
            }
            lastLook = each.sawAllBreaks() ? each.time() : lastLook;
        }
        return breaks;
    }

    /** In time order. Breaks with no position count in every length. */
    public List<Burst> bursts(List<Limits.BreakRate> limits) {
        List<Burst> bursts = new ArrayList<>();
        for (List<Break> source : sources) {
            for (Limits.BreakRate limit : limits) {
                addBursts(source, limit, bursts);
            }
        }
        bursts.sort(Comparator.comparingLong(Burst::time));
        return bursts;
    }

    private static void addBursts(List<Break> source, Limits.BreakRate limit, List<Burst> bursts) {
        NavigableMap<Double, Double> placed = new TreeMap<>();
        double unplaced = 0;
        // No length holds more than this, so most windows of a long record need no search.
        double most = 0;
        for (int first = 0, last = 0; last < source.size(); last++) {
            for (; source.get(last).time() - source.get(first).time() > limit.within(); first++) {
                Double leftM = source.get(first).positionM();
                if (leftM == null) {
                    unplaced--;
                } else {
                    placed.computeIfPresent(leftM, (place, count) -> count > 1 ? Double.valueOf(count - 1) : null);
                }
            }
            Double atM = source.get(last).positionM();
            if (atM == null) {
                unplaced++;
            } else {
                placed.merge(atM, 1.0, Double::sum);
            }
            int held = last + 1 - first;
            boolean anywhere = Double.isInfinite(limit.alongM());
            most = anywhere
                    ? held
                    : atM == null ? most + 1 : Math.max(most, unplaced + near(placed, atM, limit.alongM()));
            boolean lastOfItsInstant = last + 1 == source.size()
                    || source.get(last + 1).time() > source.get(last).time();
            if (lastOfItsInstant && held >= limit.breaks() && most >= limit.breaks()) {
                Profile.Worst worst = anywhere
                        ? new Profile.Worst(null, held)
                        : Profile.of(placed, true, unplaced).worst(limit.alongM());
                most = worst.value();
                burst(source.subList(first, last + 1), limit, worst).ifPresent(bursts::add);
            }
        }
    }

    private static double near(NavigableMap<Double, Double> placed, double positionM, double lengthM) {
        double reachM = lengthM + 2 * Profile.SLACK_M;
        return placed.subMap(positionM - reachM, true, positionM + reachM, true).values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    private static Optional<Burst> burst(List<Break> window, Limits.BreakRate limit, Profile.Worst worst) {

        Break latest =
                window.stream().max(Comparator.comparingLong(Break::known)).orElseThrow();
        return worst.value() < limit.breaks()
                ? Optional.empty()
                : Optional.of(new Burst(
                        latest.known(),
                        latest.recorded(),
                        limit,
                        (int) worst.value(),
                        window.get(window.size() - 1).time() - window.get(0).time(),
                        worst.positionM()));
    }

    /** One wire's, with its place along the segment if that is known. */
    public record Dated(long time, @Nullable Double positionM) {}

    /** Those of the source that has dated most, in time order. */
    public List<Dated> dated() {
        return sources.stream().max(Comparator.comparingInt(List::size)).orElseThrow().stream()
                .map(each -> new Dated(each.time(), each.positionM()))
                .toList();
    }

    /** The fastest that wires have broken over any time that ends at a moment, and is a day or longer. */
    public Optional<Rate> rate(long moment) {
        return sources.stream()
                .flatMap(source -> IntStream.rangeClosed(LEAST_FOR_A_RATE, source.size())
                        .mapToObj(count -> new Rate(
                                count,
                                Times.seconds(Math.max(
                                        Times.DAY,
                                        moment
                                                - source.get(source.size() - count)
                                                        .time())))))
                .max(Comparator.comparingDouble(Rate::perSecond));
    }
}
