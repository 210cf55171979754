package org.ropetwin.core.track;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.track.TrackStore.Header;
import org.ropetwin.core.track.TrackStore.Leaf;

/**
 * One channel's whole history: takes samples in any order, and keeps their tallies true to them and to the meter.
 * What it holds in memory can all be worked out again from the store. {@link History} reads it.
 */
public final class Track {
    private static final int MOST_AT_ONCE = 2 * Tail.LEAF;

    final TrackStore records;
    private final History history = new History(this);
    private Meter meter;
    private @Nullable Track thermometer;
    private Consumer<Period> onChange = period -> {};
    private Header header;

    private Tail tail;

    /** {@code thermometer} is the channel that corrects this one for temperature. */
    public Track(Store store, String channel, Meter meter, @Nullable Track thermometer) {
        records = new TrackStore(store, channel);
        this.meter = meter;
        this.thermometer = thermometer;
        header = records.header();
        tail = new Tail(this);
    }

    public History history() {
        return history;
    }

    public Meter meter() {
        return meter;
    }

    @Nullable
    Tally tail() {
        return tail.tally();
    }

    /** The time of the newest sample, or {@link Times#DAWN}. */
    public long last() {
        return tail.last();
    }

    /** The usual time between samples of late, or 0. */
    public long interval() {
        return tail.interval();
    }

    public long conflicts() {
        return header.conflicts();
    }

    public long lastConflict() {
        return header.lastConflict();
    }

    /** Told of each period whose values have changed. */
    public void onChange(Consumer<Period> listener) {
        onChange = listener;
    }

    /**
     * Takes a block. Samples that are stored already count once.
     *
     * @return how many at the end of the block were newer than all before
     */
    public int add(Samples samples, long recorded) {
        long before = last();
        long[] times = samples.times();
        long closest = Samples.shortestStep(times, 0, times.length);
        if (closest <= 0) {
            for (int i = 0; i < times.length; i++) {
                add(samples.slice(i, i + 1), recorded);
            }
            return 0;
        }
        // Samples of one block are never the same one, whatever period it claims.
        long claimed = samples.periodMicros() > 0
                ? samples.periodMicros()
                : meter.at(last()).checks().period();
        Chunk block =
                Chunk.of(new Samples(times, samples.values(), closest < claimed / 4 ? closest : claimed), recorded);
        for (int from = 0; from < block.size(); ) {
            int to = endOfPiece(block, from);
            Chunk piece = block.slice(from, to);
            if (tail.isFollowedBy(piece)) {
                tail.append(piece);
            } else {
                merge(piece);
            }
            from = to;
        }
        if (last() != Times.DAWN && block.size() > 0) {
            onChange.accept(new Period(block.first() - block.period(0), block.last() + 1));
        }
        return last() == before ? 0 : block.size() - block.indexOf(before + 1);
    }

    private static int endOfPiece(Chunk block, int from) {
        return Math.min(from + MOST_AT_ONCE, block.indexOf(TrackStore.start(block.times()[from], 0) + Times.HOUR));
    }

    private void merge(Chunk piece) {
        List<Chunk> near = new ArrayList<>();
        records.chunkBefore(piece.first()).ifPresent(near::add);
        near.addAll(records.chunks(piece.first(), piece.last() + 1, Integer.MAX_VALUE));
        near.addAll(records.chunks(piece.last() + 1, Times.END, 1));
        Overlap overlap = Overlap.of(piece, Chunk.join(near));
        if (overlap.conflicts() > 0) {
            save(new Header(
                    header.conflicts() + overlap.conflicts(),
                    Math.max(header.lastConflict(), overlap.lastConflict()),
                    header.stale()));
        }
        Chunk fresh = overlap.fresh();
        for (int from = 0; from < fresh.size(); ) {
            int to = endOfPiece(fresh, from);
            if (fresh.times()[from] > last()) {
                tail.append(fresh.slice(from, to));
            } else {
                insert(fresh.slice(from, to));
            }
            from = to;
        }
    }

    /** Slots samples of one hour in among the leaves, taking in small neighbours so that leaves do not splinter. */
    private void insert(Chunk fresh) {
        long hour = TrackStore.start(fresh.first(), 0);
        Tally growing = tail.tally();
        if (growing != null && fresh.last() >= growing.first) {
            tail.seal();
        }
        List<Leaf> taken = new ArrayList<>();
        records.leafBefore(fresh.first(), meter)
                .filter(leaf -> leaf.tally().last >= fresh.first() || (leaf.tally().first >= hour && isSmall(leaf)))
                .ifPresent(taken::add);
        taken.addAll(records.leaves(fresh.first(), fresh.last() + 1, Integer.MAX_VALUE, meter));
        records.leaves(fresh.last() + 1, hour + Times.HOUR, 1, meter).stream()
                .filter(Track::isSmall)
                .forEach(taken::add);
        Chunk whole = Chunk.join(taken.stream()
                        .map(leaf -> records.chunk(leaf.tally().first))
                        .toList())
                .interleave(fresh);
        taken.forEach(leaf -> records.deleteLeaf(leaf.tally().first));
        store(whole);
        if (whole.last() >= last()) {
            tail = new Tail(this);
        } else {
            markStale(new Period(whole.last() + 1, whole.last() + 2));
        }
    }

    private static boolean isSmall(Leaf leaf) {
        return leaf.tally().samples() + leaf.tally().of(Tally.Kind.MISSING) < Tail.LEAF;
    }

    private void store(Chunk whole) {
        Scanner from = scannerBefore(whole.first());
        int parts = (whole.size() + MOST_AT_ONCE - 1) / MOST_AT_ONCE;
        for (int part = 0; part < parts; part++) {
            Chunk chunk = whole.slice(whole.size() * part / parts, whole.size() * (part + 1) / parts);
            records.put(chunk);
            count(from, chunk);
        }
    }

    private Leaf count(Scanner from, Chunk chunk) {
        Tally tally = newTally(chunk.first(), true);
        scan(from, chunk, 0, chunk.size(), tally, null);
        Leaf leaf = new Leaf(tally, from.state());
        records.put(leaf);
        records.dropNodesOver(chunk.first());
        history.forget();
        return leaf;
    }

    Scanner scannerBefore(long time) {
        return records.leafBefore(time, meter)
                .map(leaf -> Scanner.resume(leaf.after()))
                .orElseGet(Scanner::new);
    }

    Tally newTally(long time, boolean withMatrix) {
        Meter.Stage stage = meter.at(time);
        return new Tally(stage.rules(), withMatrix ? stage.checks().meanBin() : 0);
    }

    void scan(Scanner with, Chunk chunk, int from, int to, Tally into, Scanner.@Nullable Listener listener) {
        with.scan(
                chunk,
                from,
                to,
                meter,
                thermometer == null ? null : thermometer.history.held(chunk.times()),
                into,
                listener);
    }

    /** Reads the channel another way from now on. Only the periods where that differs are counted again. */
    public void use(Meter changed, @Nullable Track newThermometer) {
        List<Period> differences = newThermometer == thermometer ? meter.differences(changed) : List.of(Period.ALL);
        meter = changed;
        thermometer = newThermometer;
        differences.forEach(this::markStale);
        differences.forEach(onChange);
        history.forget();
    }

    /** Has the samples of a period counted again by {@link #work}. */
    public void markStale(Period period) {
        if (period.from() > last()) {
            return;
        }
        List<Period> stale = new ArrayList<>();
        Period joined = period;
        for (Period other : header.stale()) {
            if (other.from() <= joined.to() && other.to() >= joined.from()) {
                joined = new Period(Math.min(other.from(), joined.from()), Math.max(other.to(), joined.to()));
            } else {
                stale.add(other);
            }
        }
        stale.add(joined);
        stale.sort(Comparator.comparingLong(Period::from));
        save(new Header(header.conflicts(), header.lastConflict(), stale));
    }

    public boolean isStale() {
        return !header.stale().isEmpty();
    }

    /** Counts at most so many stale leaves again. */
    public void work(int leaves) {
        if (!isStale()) {
            return;
        }
        Deque<Period> stale = new ArrayDeque<>(header.stale());
        for (int done = 0; done < leaves && !stale.isEmpty(); done++) {
            Period period = stale.removeFirst();
            Optional<Leaf> old = records.leafReaching(period.from(), meter);
            if (old.isEmpty()) {
                tail = new Tail(this);
                continue;
            }
            Tally tally = old.get().tally();
            Leaf counted = count(scannerBefore(tally.first), records.chunk(tally.first));
            // A change carries into the next leaf for as long as it alters what the checks remember.
            if (tally.last + 1 < period.to()
                    || !Arrays.equals(counted.after(), old.get().after())) {
                stale.addFirst(new Period(tally.last + 1, Math.max(period.to(), tally.last + 2)));
            }
        }
        save(new Header(header.conflicts(), header.lastConflict(), List.copyOf(stale)));
    }

    private void save(Header changed) {
        header = changed;
        records.put(changed);
    }

    /** Takes out the samples recorded after a time. Only for a store whose changes are thrown away. */
    public void forgetRecordedAfter(long asOf) {
        tail.seal();
        records.horizon = history.lastKnownBy(asOf);
        tail = new Tail(this);
        history.forget();
        for (long first : history.leavesRecordedAfter(asOf)) {
            Chunk chunk = records.chunk(first);
            int[] known = IntStream.range(0, chunk.size())
                    .filter(i -> chunk.recorded(i) <= asOf)
                    .toArray();
            records.deleteLeaf(first);
            records.dropNodesOver(first);
            if (known.length > 0) {
                store(chunk.select(known, known.length));
            }
            markStale(new Period(first, chunk.last() + 2));
            onChange.accept(new Period(first, chunk.last() + 1));
        }
        tail = new Tail(this);
        history.forget();
        onChange.accept(new Period(last() + 1, Times.END));
    }
}
