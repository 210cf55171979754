package org.ropetwin.core.strength.discard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.ropetwin.core.Times;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.mechanics.rope.Rope;

/**
 * Joins counters to what was seen. Sources can share only the breaks of a time that both cover, so this goes through the
 * rope's life in order and keeps the least total that agrees with them all.
 */
final class CountedBreaks {
    /** After all that happened up to a time. {@code unseen} were counted, and are known to be none of those seen. */
    private record Totals(int counted, int loose, int observations, int unseen) {}

    /** What the first so many observations come to, without their places. */
    private record Seen(int total, int placed, int loose) {}

    private final List<Observation> observations;
    private final List<Counter> counters;
    private final Rope rope;
    private final NavigableMap<Long, Totals> timeline = new TreeMap<>(Map.of(Times.DAWN, new Totals(0, 0, 0, 0)));
    private final Map<Integer, Seen> seen = new HashMap<>(Map.of(0, new Seen(0, 0, 0)));
    private final boolean[] onlyAdds;

    // By counter: its total on top of all else that was known, and how many of those have no place.
    private final int[] counted;
    private final int[] loose;

    private int taken;
    private int lastInspection;
    private int lastLocating;
    private int unseen;
    private boolean roseSinceUnheard;

    private CountedBreaks(List<Observation> observations, List<Counter> counters, Rope rope) {
        this.observations = observations;
        this.counters = counters;
        this.rope = rope;
        onlyAdds = SeenBreaks.onlyAdding(observations, rope);
        counted = new int[counters.size()];
        loose = new int[counters.size()];
    }

    static SeenBreaks of(List<Observation> observations, List<Counter> counters, Rope rope) {
        return new CountedBreaks(observations, counters, rope).join();
    }

    private record Step(long time, Runnable take) {}

    private SeenBreaks join() {
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < counters.size(); i++) {
            int counter = i;
            List<Counter.Rise> rises = counters.get(i).rises();
            List<List<Double>> positions = counters.get(i).positions(observations);
            for (int k = 0; k < rises.size(); k++) {
                Counter.Rise rise = rises.get(k);
                int located = positions.get(k).size();
                steps.add(new Step(rise.time(), () -> hear(counter, rise, located)));
            }
        }
        if (steps.isEmpty()) {
            return SeenBreaks.of(observations, rope);
        }

        observations.forEach(observation -> steps.add(new Step(observation.time(), () -> see(observation))));
        // The sort is stable, so an inspection has seen the rise of its own instant.
        steps.sort(Comparator.comparingLong(Step::time));
        for (Step step : steps) {
            step.take().run();
            timeline.put(step.time(), now());
        }
        SeenBreaks all = SeenBreaks.of(observations, rope);
        return new SeenBreaks(all.placed(), total(now()), Math.max(all.loose(), most(loose)));
    }

    private void hear(int counter, Counter.Rise rise, int located) {
        if (rise.after() != Times.DAWN) {
            // An inspection's breaks were there before this reading. A report's may be the very ones that it adds.
            Totals before = at(rise.after() - Counter.SAME_BREAK);
            int known = Math.max(total(before), seen(lastInspection).total());
            counted[counter] = Math.max(counted[counter], known);
            int looseBefore = Math.max(
                    before.observations() < lastLocating ? 0 : before.loose(),
                    seen(Math.max(before.observations(), lastInspection)).loose());
            loose[counter] = Math.max(loose[counter], looseBefore);
        }
        counted[counter] += rise.breaks();
        loose[counter] += rise.breaks() - located;
        roseSinceUnheard = true;
    }

    private void see(Observation observation) {
        boolean unheard =
                counters.stream().noneMatch(counter -> counter.listeningAt().contains(observation.time()));
        if (observation.isReport() && unheard && roseSinceUnheard) {
            unseen = total(now()) - seen(taken).total();
            roseSinceUnheard = false;
        }
        if (observation.isReport() && unheard && most(loose) > 0) {
            int unplaced = SeenBreaks.unplaced(observation.findings());
            Arrays.setAll(loose, counter -> loose[counter] + unplaced);
        }
        taken++;
        if (observation.isReport() || observation.findings().isEmpty()) {
            return;
        }
        lastInspection = taken;
        if (unseen > 0) {
            unseen = Math.max(0, unseen - (seen(taken).total() - seen(taken - 1).total()));
        }
        roseSinceUnheard = most(counted) > 0;
        if (most(loose) > 0
                && observation.sawAllBreaks()
                && Places.of(observation.findings(), rope).total() >= most(loose)
                && seen(taken).placed() >= total(now())) {
            Arrays.fill(loose, 0);
            lastLocating = taken;
        }
    }

    private Totals now() {
        return new Totals(most(counted), most(loose), taken, unseen);
    }

    private Totals at(long time) {
        return Objects.requireNonNull(timeline.floorEntry(Math.max(Times.DAWN, time)))
                .getValue();
    }

    private int total(Totals totals) {
        return Math.max(totals.counted(), seen(totals.observations()).total() + totals.unseen());
    }

    /** Most reports only add to what came before, and a monitoring system makes thousands, so those are not reconciled. */
    private Seen seen(int first) {
        int known = first;
        while (!seen.containsKey(known) && onlyAdds[known - 1]) {
            known--;
        }
        Seen sum = seen.computeIfAbsent(known, count -> {
            SeenBreaks all = SeenBreaks.of(observations.subList(0, count), rope);
            return new Seen(all.total(), all.placed().total(), all.loose());
        });
        for (int i = known; i < first; i++) {
            for (Finding finding : observations.get(i).findings()) {
                int placed = finding.positionM() == null ? 0 : finding.broken();
                sum = new Seen(
                        sum.total() + finding.broken(), sum.placed() + placed, sum.loose() + finding.broken() - placed);
            }
            seen.put(i + 1, sum);
        }
        return sum;
    }

    private static int most(int[] counts) {
        return Arrays.stream(counts).max().orElse(0);
    }
}
