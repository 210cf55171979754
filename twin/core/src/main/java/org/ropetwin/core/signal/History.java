package org.ropetwin.core.signal;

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
import org.ropetwin.core.signal.SignalRecords.Leaf;
import org.ropetwin.core.signal.Tally.Kind;

/** Reads a signal. Any period costs a few stored tallies and the samples at its two ends, however long it is. */
public final class History {
    private static final int PAGE = 256;
    private static final int MOST_REMEMBERED = 6;
    /** A node of no more leaves than this is summed from them, and not from nodes below it. */
    private static final int FEW_LEAVES = 8;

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

    private final Signal signal;

    /** The leaves from a time onward, summed. The live figures are these and the tail. */
    private final Map<Long, Tally> leavesSince = new HashMap<>();

    private long scanned;

    History(Signal signal) {
        this.signal = signal;
    }

    void forget() {
        leavesSince.clear();
    }

    void sealed(Tally leaf) {
        leavesSince.keySet().removeIf(from -> from > leaf.first);
        leavesSince.values().forEach(sum -> sum.join(leaf));
    }

    /** Folds have the settings of the period's start, so a period must not span a replacement. */
    public Tally tally(Period period) {
        return sum(period, false);
    }

    /** The same, for a period that is asked for again and again as samples arrive. */
    public Tally running(Period period) {
        Tally tail = signal.tail();
        long tailStart = tail == null ? signal.last() + 1 : tail.first;
        if (period.to() <= signal.last() || period.from() > tailStart) {
            return tally(period);
        }
        if (leavesSince.size() > MOST_REMEMBERED) {
            forget();
        }
        Tally sum = signal.newTally(period.from(), false);
        sum.join(leavesSince.computeIfAbsent(period.from(), from -> tally(new Period(from, tailStart))));
        if (tail != null) {
            sum.join(tail);
        }
        return sum;
    }

    /** Shows the tally from a time up to each of some rising later ones, in one pass. */
    public void accumulate(long from, List<Long> ends, Consumer<Tally> each) {
        Tally sum = signal.newTally(from, false);
        long reached = from;
        for (long end : ends) {
            walk(new Period(reached, end), joinTo(sum));
            reached = Math.max(reached, end);
            each.accept(sum);
        }
    }

    /** A period's samples, summed with the settings that the folds have at another time. */
    public Tally replayed(Period period, long time) {
        Tally sum = signal.newTally(time, false);
        read(period, tally -> false, (leaf, part) -> scan(leaf, part, sum, null));
        return sum;
    }

    /** As {@link #tally}, with what the folds keep for drawings. */
    public Tally inFull(Period period) {
        return sum(period, true);
    }

    private Tally sum(Period period, boolean inFull) {
        Tally sum = signal.newTally(period.from(), inFull);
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
        read(period, whole, (leaf, part) -> scan(leaf, part, Tally.bare(), listener));
    }

    /** Shows the samples of a period, but for those of any tally that cannot hold what is looked for. */
    public void search(Period period, Predicate<Tally> mayHold, Consumer<Reading> listener) {
        read(period, mayHold.negate(), (leaf, part) -> {
            if (mayHold.test(leaf)) {
                scan(leaf, part, Tally.bare(), listener);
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
        Tally sum = signal.newTally(period.from(), false);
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
                    Tally some = signal.newTally(period.from(), false);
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
        return signal.records
                .chunkBefore(time)
                .filter(chunk -> chunk.last() >= time)
                .or(() -> signal.records.chunks(time, Times.END, 1).stream().findFirst())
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
        return Chunk.join(signal.records.chunks(leaf.first, leaf.last + 1, Integer.MAX_VALUE));
    }

    private void scan(Tally leaf, Period part, Tally into, @Nullable Consumer<Reading> listener) {
        Chunk chunk = chunk(leaf);
        scan(chunk, chunk.indexOf(part.from()), chunk.indexOf(part.to()), into, listener);
    }

    private void scan(Chunk chunk, int from, int to, Tally into, @Nullable Consumer<Reading> listener) {
        Scanner scanner = signal.scannerBefore(chunk.first());
        signal.scan(scanner, chunk, 0, from, Tally.bare(), null);
        signal.scan(scanner, chunk, from, to, into, listener);
        scanned += to;
    }

    private void walk(Period period, Visitor visitor) {
        if (period.isEmpty()) {
            return;
        }
        Tally tail = signal.tail();
        if (tail == null || period.from() < tail.first) {
            if (period.from() > Times.DAWN) {
                signal.records.leafBefore(period.from()).ifPresent(leaf -> offer(leaf.tally(), period, visitor));
            }
            walkLeaves(
                    period.within(new Period(Times.DAWN, tail == null ? signal.last() + 1 : tail.first)),
                    period,
                    SignalRecords.TOP_LEVEL,
                    visitor);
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

    /** Offers the leaves that start in one period, for the sake of their samples in another. */
    private void walkLeaves(Period starting, Period wanted, int topLevel, Visitor visitor) {
        // More leaves may yet start in the newest hour, so no node covers it.
        Tally tail = signal.tail();
        long settled = Math.min(starting.to(), SignalRecords.start(tail == null ? signal.last() : tail.first, 0));
        for (long cursor = starting.from(); cursor < starting.to() && !visitor.done(); ) {
            int level = largestNode(cursor, cursor, settled, topLevel);
            Tally node = level < 0 ? null : signal.records.node(level, cursor);
            long time = cursor;
            if (node == null) {
                List<Leaf> next = signal.records.leaves(cursor, starting.to(), FEW_LEAVES + 1);
                if (next.size() <= FEW_LEAVES) {
                    next.forEach(leaf -> offer(leaf.tally(), wanted, visitor));
                    return;
                }
                time = next.get(0).tally().first;
                level = largestNode(time, cursor, settled, topLevel);
                node = level < 0 ? null : node(level, SignalRecords.start(time, level), next);
            }
            long start = SignalRecords.start(time, Math.max(0, level));
            cursor = start + SignalRecords.span(Math.max(0, level));
            if (node == null) {
                offerLeaves(new Period(time, Math.min(cursor, starting.to())), wanted, visitor);
            } else if (node.last >= wanted.to() || !visitor.take(node)) {
                walkLeaves(new Period(start, cursor), wanted, level - 1, visitor);
            }
        }
    }

    private void offerLeaves(Period starting, Period wanted, Visitor visitor) {
        for (long from = starting.from(); from < starting.to(); ) {
            List<Leaf> page = signal.records.leaves(from, starting.to(), PAGE);
            page.forEach(leaf -> offer(leaf.tally(), wanted, visitor));
            from = page.size() < PAGE ? starting.to() : page.get(PAGE - 1).tally().last + 1;
        }
    }

    /** The highest level whose node over the time lies between the two bounds, or -1. */
    private static int largestNode(long time, long from, long to, int topLevel) {
        int level = topLevel;
        while (level >= 0
                && (SignalRecords.start(time, level) < from
                        || SignalRecords.start(time, level) + SignalRecords.span(level) > to)) {
            level--;
        }
        return level;
    }

    /** {@code first} are the first few leaves from its start on. */
    private Tally node(int level, long start, List<Leaf> first) {
        Tally node = signal.records.node(level, start);
        if (node != null) {
            return node;
        }
        Period span = new Period(start, start + SignalRecords.span(level));
        List<Tally> own = first.stream()
                .map(Leaf::tally)
                .filter(leaf -> span.holds(leaf.first))
                .toList();
        if (own.size() == 1) {
            return own.get(0);
        }
        // The settings are those at the first sample, since the node may start before the rope did.
        node = signal.newTally(own.get(0).first, true);
        if (own.size() < first.size()) {
            own.forEach(node::join);
        } else {
            walkLeaves(span, Period.ALL, level - 1, joinTo(node));
        }
        signal.records.putNode(level, start, node);
        return node;
    }

    /** For each of some rising times, the last value counted at or before it, or NaN. */
    double[] held(long[] times) {
        double[] held = new double[times.length];
        Tally before = running(new Period(Times.DAWN, times[0] + 1));
        Arrays.fill(held, before.extremes().any() ? before.latest() : Double.NaN);
        double[] changes = new double[times.length];
        Arrays.fill(changes, Double.NaN);
        read(
                new Period(times[0] + 1, Math.min(signal.last(), times[times.length - 1]) + 1),
                tally -> false,
                reading -> {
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
        for (long cursor = from; cursor <= signal.last(); ) {
            Tally leaf = signal.records.leaves(cursor, Times.END, 1).stream()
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

    /**
     * The leaves with samples that were recorded after a time.
     *
     * @param whole periods in which all were
     * @param partly when each of the others starts
     */
    record Later(List<Period> whole, List<Long> partly) {}

    Later recordedAfter(long asOf) {
        Later later = new Later(new ArrayList<>(), new ArrayList<>());
        boolean[] adjoins = {false};
        read(
                Period.ALL,
                tally -> {
                    boolean all = tally.firstRecorded > asOf;
                    boolean none = tally.lastRecorded <= asOf;
                    if (all) {
                        long from = adjoins[0]
                                ? later.whole().remove(later.whole().size() - 1).from()
                                : tally.first;
                        later.whole().add(new Period(from, tally.last + 1));
                    }
                    adjoins[0] = all || (adjoins[0] && !none);
                    return all || none;
                },
                (leaf, part) -> {
                    later.partly().add(leaf.first);
                    adjoins[0] = false;
                });
        return later;
    }
}
