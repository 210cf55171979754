package org.ropetwin.mechanics.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.mechanics.baseline.BridgeFindings.Cause;
import org.ropetwin.mechanics.baseline.BridgeFindings.DeckChange;
import org.ropetwin.mechanics.baseline.BridgeFindings.Shift;
import org.ropetwin.mechanics.baseline.ChangeFinder.Change;

/** Tells a stay that has lost force from a sensor that has moved, and both from a change of the whole deck. */
final class Causes {
    /** Steps this many days apart, or drifts that many, are one event. */
    private static final int SAME_STEP = 2;

    private static final int SAME_DRIFT = 30;
    private static final int COMPARED_DAYS = 10;

    /** A stay stands out from a change of many if it has moved this many times as far as they usually did. */
    private static final double STANDS_OUT = 3;

    /** The neighbours of a stay that loses force usually take up over this share of it. A stiff deck spreads it further. */
    private static final double USUALLY_TAKEN_UP = 0.15;

    private static final double NEXT_TO_NONE = 0.03;

    private record Of(int stay, Change change) {
        double size() {
            return Math.abs(change.size);
        }

        boolean isWith(Of other) {
            return change.step == other.change.step
                    && Math.max(change.earliest - other.change.from, other.change.earliest - change.from)
                            <= (change.step ? SAME_STEP : SAME_DRIFT);
        }
    }

    private final LearnedBaseline baseline;
    private final List<Of> own;
    private final List<List<Of>> deck = new ArrayList<>();

    /** The changes in what is each stay's own, and in all that the temperatures leave over. */
    Causes(LearnedBaseline baseline, List<List<Change>> ofOwn, List<List<Change>> ofAll) {
        this.baseline = baseline;
        own = listed(ofOwn);
        List<Of> left = new ArrayList<>(Stream.concat(listed(ofAll).stream(), own.stream())
                .sorted(Comparator.comparingInt(each -> each.change().found))
                .toList());
        int quorum = Math.max(3, baseline.fitted.length / 4);
        while (!left.isEmpty()) {
            Of first = left.get(0);
            Set<Integer> stays = new HashSet<>();
            List<Of> together = left.stream()
                    .filter(each -> each.isWith(first) && stays.add(each.stay()))
                    .toList();
            if (together.size() >= quorum) {
                if (!isOneStays(together)) {
                    deck.add(together);
                }
                left.removeIf(first::isWith);
            } else {
                left.remove(0);
            }
        }
    }

    private static List<Of> listed(List<List<Change>> changes) {
        return IntStream.range(0, changes.size())
                .boxed()
                .flatMap(stay -> changes.get(stay).stream().map(change -> new Of(stay, change)))
                .toList();
    }

    private static double usual(List<Of> together) {
        return Robust.median(together.stream().mapToDouble(Of::size).toArray());
    }

    /** One stay has moved far one way, and the others the other way by no more than it let go of. */
    private boolean isOneStays(List<Of> together) {
        int day = together.get(0).change().found;
        Of most = Stream.concat(
                        together.stream(),
                        own.stream()
                                .filter(each -> !together.get(0).change().step
                                        && each.change().from <= day
                                        && (each.change().until < 0 || each.change().until > day)))
                .max(Comparator.comparingDouble(Of::size))
                .orElseThrow();
        double others = together.stream()
                .filter(each -> each.stay() != most.stay())
                .mapToDouble(each -> each.change().size)
                .sum();
        return most.size() > 2 * usual(together)
                && others * most.change().size < 0
                && Math.abs(others) < 3 * most.size();
    }

    List<DeckChange> deck() {
        return deck.stream()
                .map(together -> {
                    Map<Integer, Double> stays = new TreeMap<>();
                    together.forEach(each -> stays.put(baseline.fitted[each.stay()], each.change().size));
                    int[] ends = together.stream()
                            .mapToInt(each -> each.change().until < 0 ? Integer.MAX_VALUE : each.change().until)
                            .sorted()
                            .toArray();
                    return new DeckChange(
                            together.get(0).change().from,
                            together.get(Math.max(3, baseline.fitted.length / 4) - 1)
                                    .change()
                                    .found,
                            ends[ends.length / 2] == Integer.MAX_VALUE ? -1 : ends[ends.length / 2],
                            together.get(0).change().step,
                            stays);
                })
                .toList();
    }

    List<Shift> shifts() {
        return own.stream()
                .filter(each -> !isOfTheDeck(each) && !isTakingUp(each) && !isEchoOfALargeStep(each))
                .map(this::explained)
                .toList();
    }

    private boolean isOfTheDeck(Of one) {
        return deck.stream()
                .anyMatch(together ->
                        together.stream().anyMatch(one::isWith) && one.size() < STANDS_OUT * usual(together));
    }

    /** A stiff deck that sags at one stay lifts a little further on. A change that is near the limit passes it some days later. */
    private boolean isEchoOfALargeStep(Of one) {
        return one.change().step
                && own.stream()
                        .anyMatch(other -> other.size() > 10 * one.size()
                                && (other.isWith(one)
                                        || (one.change().from > other.change().from
                                                && one.change().from < other.change().from + COMPARED_DAYS)));
    }

    /** It has only moved the other way from a stay that moved much more. */
    private boolean isTakingUp(Of one) {
        return one.change().size > 0
                && own.stream()
                        .anyMatch(other -> other.change().size < -1.5 * one.size()
                                && (other.isWith(one)
                                        || (!one.change().step
                                                && other.change().from <= one.change().from
                                                && other.change().until < 0))
                                && (neighbours(other.stay()).contains(one.stay())
                                        || other.size() > STANDS_OUT * one.size()));
    }

    private List<Integer> neighbours(int stay) {
        return baseline.record.stays().get(baseline.fitted[stay]).neighbours().stream()
                .map(place -> Arrays.binarySearch(baseline.fitted, place))
                .filter(found -> found >= 0)
                .toList();
    }

    private Shift explained(Of one) {
        Change change = one.change();
        List<Integer> neighbours = neighbours(one.stay());
        int end = change.until < 0 ? baseline.days : change.until;
        int from = change.step ? change.from : end - COMPARED_DAYS;
        int to = change.step ? Math.min(end, from + COMPARED_DAYS) : end;
        double[] moved = Arrays.stream(baseline.leftOver)
                .mapToDouble(daily -> Robust.median(daily, from, to)
                        - (change.step
                                ? Robust.median(daily, change.earliest - 1 - COMPARED_DAYS, change.earliest - 1)
                                : 0))
                .toArray();
        // The patterns would otherwise take the neighbours' rise for traffic.

        IntPredicate elsewhere = stay -> stay != one.stay() && !neighbours.contains(stay);
        double[] apart = baseline.patterns.own(moved, elsewhere);
        double[] changed = Double.isNaN(apart[one.stay()]) ? moved : apart;
        // Where the patterns are as local as the sharing of load, they hide some of it. The plain changes do not.
        double usual = Robust.median(IntStream.range(0, moved.length)
                .filter(elsewhere)
                .mapToDouble(i -> moved[i])
                .toArray());
        Uptake fitted = uptake(one.stay(), changed, elsewhere, to - from);
        Uptake plain = uptake(
                one.stay(), Arrays.stream(moved).map(each -> each - usual).toArray(), elsewhere, to - from);
        Uptake shown = fitted.isClear() || !plain.isClear() ? fitted : plain;
        Cause cause = shown.isClear()
                ? Cause.STAY
                : fitted.isNone() && !(plain.share() > Math.max(2 * NEXT_TO_NONE, plain.error()))
                        ? Cause.SENSOR
                        : Cause.UNDECIDED;
        return new Shift(
                baseline.fitted[one.stay()],
                change.from,
                change.found,
                change.until,
                change.step,
                change.step && changed[one.stay()] / change.size > 0.5 ? changed[one.stay()] : change.size,
                change.limit,
                cause,
                shown.share(),
                shown.error(),
                shown.each());
    }

    /** The share of a stay's change that its neighbours made up, with its standard error, and the change in each. */
    private record Uptake(double share, double error, Map<Integer, Double> each) {
        boolean isClear() {
            return share > 2 * NEXT_TO_NONE && share > 3 * error && share < 2;
        }

        boolean isNone() {
            return each.size() >= 2
                    && share < NEXT_TO_NONE
                    && share > -USUALLY_TAKEN_UP - 2 * error
                    && share + 2 * error < USUALLY_TAKEN_UP;
        }
    }

    private Uptake uptake(int stay, double[] changed, IntPredicate elsewhere, int days) {
        double lostN = -changed[stay] * baseline.fits.get(stay).meanN;
        // What the stays elsewhere seem to have done shows the error, whatever its source.
        double error = Robust.scatter(
                IntStream.range(0, changed.length)
                        .filter(elsewhere)
                        .mapToDouble(i -> changed[i])
                        .toArray(),
                0,
                changed.length);
        Map<Integer, Double> each = new TreeMap<>();
        double takenN = 0;
        double varianceN2 = 0;
        for (int neighbour : neighbours(stay)) {
            if (!Double.isNaN(changed[neighbour])) {
                double meanN = baseline.fits.get(neighbour).meanN;
                each.put(baseline.fitted[neighbour], changed[neighbour]);
                takenN += changed[neighbour] * meanN;
                varianceN2 += Math.pow(
                        meanN
                                * Math.max(
                                        Double.isNaN(error) ? 0 : error,
                                        baseline.scatter(baseline.own[neighbour]) * Math.sqrt(1.0 / days + 0.1)),
                        2);
            }
        }
        // Errors that stays side by side share show in the same sum, taken about each stay elsewhere.
        double sharedN = Robust.scatter(
                IntStream.range(0, changed.length)
                        .filter(other -> !neighbours(other).isEmpty()
                                && neighbours(other).stream().allMatch(elsewhere::test))
                        .mapToDouble(other -> neighbours(other).stream()
                                        .mapToDouble(i -> changed[i] * baseline.fits.get(i).meanN)
                                        .average()
                                        .orElseThrow()
                                * each.size())
                        .toArray(),
                0,
                changed.length);
        double errorN = sharedN > Math.sqrt(varianceN2) ? sharedN : Math.sqrt(varianceN2);
        return each.isEmpty()
                ? new Uptake(Double.NaN, Double.NaN, each)
                : new Uptake(takenN / lostN, errorN / Math.abs(lostN), each);
    }
}
