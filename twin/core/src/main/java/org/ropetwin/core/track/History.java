package org.ropetwin.core.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.track.Tally.Kind;
import org.ropetwin.core.track.TrackStore.Leaf;
import org.ropetwin.core.view.Answers;

/** Reads a track. Any period costs a few stored tallies and the samples at its two ends, however long it is. */
public final class History {
    private static final int PAGE = 256;
    private static final int MOST_REMEMBERED = 6;

    /** Is offered tallies in time order, the largest first. */
    private interface Visitor {
        /** False to be offered its parts instead, or at last its samples. */
        boolean take(Tally tally);

        /** {@code leaf} is the whole leaf, or the tail, of which {@code part} is wanted. */
        void samples(Tally leaf, Period part);

        default boolean done() {
            return false;
        }
    }

    private final Track track;

    /** The leaves from a time onward, summed. The live figures are these and the tail. */
    private final Map<Long, Tally> leavesSince = new HashMap<>();

    private long scanned;

    History(Track track) {
        this.track = track;
    }

    void forget() {
        leavesSince.clear();
    }

    void sealed(Tally leaf) {
        leavesSince.keySet().removeIf(from -> from > leaf.first);
        leavesSince.values().forEach(sum -> sum.join(leaf));
    }

    /** Damage is that of the ropes in place at the start of the period, so a period must not span a replacement. */
    public Tally tally(Period period) {
        return sum(period, false);
    }

    /** The same, for a period that is asked for again and again as samples arrive. */
    public Tally running(Period period) {
        Tally tail = track.tail();
        long tailStart = tail == null ? track.last() + 1 : tail.first;
        if (period.to() <= track.last() || period.from() > tailStart) {
            return tally(period);
        }
        if (leavesSince.size() > MOST_REMEMBERED) {
            forget();
        }
        Tally sum = track.newTally(period.from(), false);
        sum.join(leavesSince.computeIfAbsent(period.from(), from -> tally(new Period(from, tailStart))));
        if (tail != null) {
            sum.join(tail);
        }
        return sum;
    }

    /** Shows the tally from a time up to each of some rising later ones, in one pass. */
    public void accumulate(long from, List<Long> ends, Consumer<Tally> each) {
        Tally sum = track.newTally(from, false);
        long reached = from;
        for (long end : ends) {
            walk(new Period(reached, end), joinTo(sum));
            reached = Math.max(reached, end);
            each.accept(sum);
        }
    }

    /** A period's samples as they would count on the rope in place at another time. */
    public Tally replayed(Period period, long ropeTime) {
        Tally sum = track.newTally(ropeTime, false);
        read(period, tally -> false, (leaf, part) -> scan(leaf, part, sum, null));
        return sum;
    }

    public List<Answers.CycleMatrix.Cell> matrix(Period period) {
        return sum(period, true)
                .count()
                .matrix(track.meter().at(period.from()).checks().meanBin());
    }

    private Tally sum(Period period, boolean withMatrix) {
        Tally sum = track.newTally(period.from(), withMatrix);
        walk(period, joinTo(sum));
        return sum;
    }

    private Visitor joinTo(Tally sum) {
        return new Visitor() {
            @Override
            public boolean take(Tally tally) {
                sum.join(tally);
                return true;
            }

            @Override
            public void samples(Tally leaf, Period part) {
                scan(leaf, part, sum, null);
            }
        };
    }

    /**
     * Goes through a period in time order.
     *
     * @param whole takes a tally in place of its samples, or says no
     */
    public void read(Period period, Predicate<Tally> whole, Consumer<Reading> listener) {
        read(period, whole, (leaf, part) -> scan(leaf, part, new Tally(List.of(), 0), listener));
    }

    /** Shows the samples of a period, but for those of any tally that cannot hold what is looked for. */
    public void search(Period period, Predicate<Tally> mayHold, Consumer<Reading> listener) {
        read(period, mayHold.negate(), (leaf, part) -> {
            if (mayHold.test(leaf)) {
                scan(leaf, part, new Tally(List.of(), 0), listener);
            }
        });
    }

    /** Where in a period the first leaf starts that may hold what is looked for; the period's end if none does. */
    public long firstThatMayHold(Period period, Predicate<Tally> mayHold) {
        long[] found = {period.to()};
        walk(period, new Visitor() {
            @Override
            public boolean take(Tally tally) {
                return !mayHold.test(tally);
            }

            @Override
            public void samples(Tally leaf, Period part) {
                found[0] = mayHold.test(leaf) ? Math.max(leaf.first, period.from()) : found[0];
            }

            @Override
            public boolean done() {
                return found[0] < period.to();
            }
        });
        return found[0];
    }

    /** The tally from a period's start to the first sample that makes a test true, which it must then stay. */
    public Optional<Tally> until(Period period, Predicate<Tally> reached) {
        Tally sum = track.newTally(period.from(), false);
        Tally[] found = new Tally[1];
        walk(period, new Visitor() {
            @Override
            public boolean take(Tally tally) {
                boolean before = !reached.test(sum.followedBy(tally));
                if (before) {
                    sum.join(tally);
                }
                return before;
            }

            @Override
            public void samples(Tally leaf, Period part) {
                Chunk chunk = chunk(leaf);
                int low = chunk.indexOf(part.from());
                IntFunction<Tally> upTo = end -> {
                    Tally some = track.newTally(period.from(), false);
                    scan(chunk, chunk.indexOf(part.from()), end, some, null);
                    return some;
                };
                int high = chunk.indexOf(part.to());
                Tally all = upTo.apply(high);
                if (!reached.test(sum.followedBy(all))) {
                    sum.join(all);
                    return;
                }
                while (high - low > 1) {
                    int middle = (low + high) >>> 1;
                    if (reached.test(sum.followedBy(upTo.apply(middle)))) {
                        high = middle;
                    } else {
                        low = middle;
                    }
                }
                found[0] = sum.followedBy(upTo.apply(high));
            }

            @Override
            public boolean done() {
                return found[0] != null;
            }
        });
        return Optional.ofNullable(found[0]);
    }

    /** A tally that ends with the last sample counted before a time. It holds none if there is none. */
    public Tally countedBefore(long time) {
        for (long span = Times.HOUR; span < 400 * Times.DAY; span *= 32) {
            Tally lately = tally(new Period(time - span, time));
            if (lately.extremes().any()) {
                return lately;
            }
        }
        return tally(new Period(Times.DAWN, time));
    }

    /** {@link Times#DAWN} if there is none. */
    public long lastCountedBefore(long time) {
        Tally before = countedBefore(time);
        return before.extremes().any() ? before.lastTime(Kind.COUNTED) : Times.DAWN;
    }

    /** The stored samples from a time on, uncalibrated, for a reader that takes them a leaf at a time. */
    public Optional<Samples> rawFrom(long time) {
        return track.records
                .chunkBefore(time)
                .filter(chunk -> chunk.last() >= time)
                .or(() -> track.records.chunks(time, Times.END, 1).stream().findFirst())
                .map(chunk -> new Samples(chunk.times(), chunk.values(), 0).slice(chunk.indexOf(time), chunk.size()));
    }

    /** How many samples have been read one by one so far: a measure of work. */
    public long scanned() {
        return scanned;
    }

    private void read(Period period, Predicate<Tally> whole, BiConsumer<Tally, Period> samples) {
        walk(period, new Visitor() {
            @Override
            public boolean take(Tally tally) {
                return whole.test(tally);
            }

            @Override
            public void samples(Tally leaf, Period part) {
                samples.accept(leaf, part);
            }
        });
    }

    private Chunk chunk(Tally leaf) {
        return Chunk.join(track.records.chunks(leaf.first, leaf.last + 1, Integer.MAX_VALUE));
    }

    private void scan(Tally leaf, Period part, Tally into, @Nullable Consumer<Reading> listener) {
        Chunk chunk = chunk(leaf);
        scan(chunk, chunk.indexOf(part.from()), chunk.indexOf(part.to()), into, listener);
    }

    private void scan(Chunk chunk, int from, int to, Tally into, @Nullable Consumer<Reading> listener) {
        Scanner scanner = track.scannerBefore(chunk.first());
        track.scan(scanner, chunk, 0, from, new Tally(List.of(), 0), null);
        track.scan(scanner, chunk, from, to, into, listener);
        scanned += to;
    }

    private void walk(Period period, Visitor visitor) {
        if (period.isEmpty()) {
            return;
        }
        Tally tail = track.tail();
        if (tail == null || period.from() < tail.first) {
            walkLeaves(period.within(new Period(Times.DAWN, track.last() + 1)), TrackStore.TOP_LEVEL, visitor);
        }
        if (tail != null) {
            offer(tail, period, visitor);
        }
    }

    private static void offer(Tally leaf, Period period, Visitor visitor) {
        boolean inside = leaf.first >= period.from() && leaf.last < period.to();
        if (!visitor.done()
                && leaf.last >= period.from()
                && leaf.first < period.to()
                && !(inside && visitor.take(leaf))) {
            visitor.samples(leaf, period);
        }
    }

    private void walkLeaves(Period period, int topLevel, Visitor visitor) {
        Meter meter = track.meter();
        // The newest hour is still growing, so no node covers it.
        long settled = Math.min(period.to(), TrackStore.start(track.last(), 0));
        for (long cursor = period.from(); cursor < period.to() && !visitor.done(); ) {
            int level = largestNode(cursor, cursor, settled, topLevel);
            Tally node = level < 0 ? null : track.records.node(level, cursor, meter);
            long time = cursor;
            if (node == null) {
                Optional<Leaf> next = track.records.leafReaching(cursor, meter);
                if (next.isEmpty() || next.get().tally().first >= period.to()) {
                    return;
                }
                time = next.get().tally().first;
                level = largestNode(time, cursor, settled, topLevel);
                node = level < 0 ? null : node(level, TrackStore.start(time, level));
            }
            long start = TrackStore.start(time, Math.max(0, level));
            cursor = start + TrackStore.span(Math.max(0, level));
            if (node == null) {
                offerLeaves(new Period(time, Math.min(cursor, period.to())), period, visitor);
            } else if (!visitor.take(node)) {
                walkLeaves(new Period(start, cursor), level - 1, visitor);
            }
        }
    }

    private void offerLeaves(Period starting, Period wanted, Visitor visitor) {
        for (long from = starting.from(); from < starting.to(); ) {
            List<Leaf> page = track.records.leaves(from, starting.to(), PAGE, track.meter());
            page.forEach(leaf -> offer(leaf.tally(), wanted, visitor));
            from = page.size() < PAGE ? starting.to() : page.get(PAGE - 1).tally().last + 1;
        }
    }

    /** The highest level whose node over the time lies between the two bounds, or -1. */
    private static int largestNode(long time, long from, long to, int topLevel) {
        int level = topLevel;
        while (level >= 0
                && (TrackStore.start(time, level) < from
                        || TrackStore.start(time, level) + TrackStore.span(level) > to)) {
            level--;
        }
        return level;
    }

    private Tally node(int level, long start) {
        Tally node = track.records.node(level, start, track.meter());
        if (node == null) {
            Period span = new Period(start, start + TrackStore.span(level));
            // The rules are those at the first sample, since the node may start before the rope did.
            node = track.newTally(
                    track.records
                            .leafReaching(start, track.meter())
                            .orElseThrow()
                            .tally()
                            .first,
                    true);
            walkLeaves(span, level - 1, joinTo(node));
            track.records.putNode(level, start, node);
        }
        return node;
    }

    /** For each of some rising times, the last value counted at or before it, or NaN. */
    double[] held(long[] times) {
        double[] held = new double[times.length];
        Tally before = running(new Period(Times.DAWN, times[0] + 1));
        Arrays.fill(held, before.extremes().any() ? before.latest() : Double.NaN);
        double[] changes = new double[times.length];
        Arrays.fill(changes, Double.NaN);
        read(new Period(times[0] + 1, Math.min(track.last(), times[times.length - 1]) + 1), tally -> false, reading -> {
            if (reading.counted()) {
                changes[Samples.indexOf(times, 0, times.length, reading.time())] = reading.value();
            }
        });
        for (int i = 1; i < held.length; i++) {
            held[i] = Double.isNaN(changes[i]) ? held[i - 1] : changes[i];
        }
        return held;
    }

    /** A time by which another sample has been counted, from this one on; {@link Times#END} if none has. */
    public long nextCountedBy(long from) {
        for (long cursor = from; cursor <= track.last(); ) {
            Tally leaf = track.records.leaves(cursor, Times.END, 1, track.meter()).stream()
                    .map(Leaf::tally)
                    .findFirst()
                    .orElse(null);
            if (leaf == null) {
                break;
            }
            if (leaf.extremes().any()) {
                return leaf.last;
            }
            cursor = leaf.last + 1;
        }
        return Times.END;
    }

    /** The end of the last leaf that had a sample recorded by then. */
    long lastKnownBy(long asOf) {
        long[] last = {Times.DAWN};
        read(
                Period.ALL,
                tally -> {
                    last[0] = tally.lastRecorded <= asOf ? tally.last : last[0];
                    return tally.lastRecorded <= asOf || tally.firstRecorded > asOf;
                },
                (leaf, part) -> last[0] = leaf.last);
        return last[0];
    }

    List<Long> leavesRecordedAfter(long asOf) {
        List<Long> firsts = new ArrayList<>();
        read(Period.ALL, tally -> tally.lastRecorded <= asOf, (leaf, part) -> firsts.add(leaf.first));
        return firsts;
    }
}
