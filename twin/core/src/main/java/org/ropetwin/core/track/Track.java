package org.ropetwin.core.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.Journal;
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
    private final Header header;
    private final Journal<Conflicts> conflicts;
    private Fingerprints countedWith;
    private Tail tail;
    private final String channel;
    private long revision;

    /** Samples that were taken out for a clock that had run ahead. */
    public record Removed(long samples, Period period, long lead) {}

    /** {@code thermometer} is the channel that corrects this one for temperature. Call {@link #use} next. */
    public Track(Store store, String channel, Meter meter, @Nullable Track thermometer) {
        records = new TrackStore(store, channel);
        this.channel = channel;
        this.meter = meter;
        this.thermometer = thermometer;
        header = records.header();
        conflicts = records.conflicts(Conflicts.earlier(header.conflicts(), header.lastConflict()));
        countedWith = records.fingerprints();
        tail = new Tail(this);
    }

    public String channel() {
        return channel;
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

    public Conflicts conflicts() {
        return conflicts.get();
    }

    /** Changes whenever anything up to that time does, for as long as this object lives. */
    public Object versionUntil(long time) {
        return List.of(revision, Math.min(time, last()));
    }

    /** Where tallies have changed since this was last asked, other than by growing at the end. */
    public List<Period> takeRevised() {
        List<Period> revised = header.revised().takeAll();
        if (!revised.isEmpty()) {
            records.put(header);
        }
        return revised;
    }

    private void revised(Period period) {
        revision++;
        history.forget();
        if (header.revised().add(period.wholeHours())) {
            records.put(header);
        }
    }

    /** Told of each period whose values have changed. */
    public void onChange(Consumer<Period> listener) {
        onChange = listener;
    }

    /** Takes a block. Samples that are stored already count once. */
    public void add(Samples samples, long recorded) {
        long[] times = samples.times();
        long closest = Samples.shortestStep(times, 0, times.length);
        if (closest <= 0) {
            for (int i = 0; i < times.length; i++) {
                add(samples.slice(i, i + 1), recorded);
            }
            return;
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
    }

    /** The lead over their arrival beyond which stored samples are misdated, if a block about to be added shows any to be. */
    public OptionalLong misdatedBeyond(Samples samples, long recorded) {
        return Misdated.shownBy(Chunk.of(samples, recorded), this, tail.lastLead());
    }

    /** Takes them out, from the block's start on, and keeps them aside. */
    public Removed removeMisdated(Samples samples, long recorded, long beyond) {
        long from = samples.times()[0] - samples.periodMicros() / 4;
        long until = last() + 1;
        long lead = tail.lastLead();
        long count = 0;
        long first = until;
        tail.seal();
        Optional<Leaf> leaf = records.leafReaching(from, meter);
        while (leaf.isPresent()) {
            Chunk chunk = records.chunk(leaf.get().tally().first);
            IntPredicate misdated = i -> chunk.times()[i] >= from && chunk.lead(i) > beyond;
            Chunk removed = chunk.select(misdated);
            if (removed.size() > 0) {
                records.putMisdated(recorded, removed);
                count += removed.size();
                first = Math.min(first, removed.first());
            }
            keepOnly(chunk, misdated.negate());
            leaf = records.leafReaching(chunk.last() + 1, meter);
        }
        tail = new Tail(this);
        // The newest hour is again one that is still growing.
        records.dropNodesOver(last());
        revised(new Period(from, until));
        return new Removed(count, new Period(first, until), lead);
    }

    private void keepOnly(Chunk leaf, IntPredicate wanted) {
        Chunk kept = leaf.select(wanted);
        records.deleteLeaf(leaf.first());
        records.dropNodesOver(leaf.first());
        if (kept.size() > 0) {
            store(kept);
        }
        Period period = new Period(leaf.first(), leaf.last() + 1);
        revised(period);
        onChange.accept(period);
    }

    /** The raw samples that had been taken out as misdated by a time, in the order of their own times. */
    public List<Samples> misdated(long asOf) {
        return records.misdated(new Period(Times.DAWN, asOf + 1)).stream()
                .sorted(Comparator.comparingLong(Chunk::first))
                .map(chunk -> new Samples(chunk.times(), chunk.values(), 0))
                .toList();
    }

    private static int endOfPiece(Chunk block, int from) {
        return Math.min(from + MOST_AT_ONCE, block.indexOf(TrackStore.start(block.times()[from], 0) + Times.HOUR));
    }

    /** The stored samples that could share an instant with these. */
    Chunk near(Chunk piece) {
        List<Chunk> near = new ArrayList<>();
        records.chunkBefore(piece.first()).ifPresent(near::add);
        near.addAll(records.chunks(piece.first(), piece.last() + 1, Integer.MAX_VALUE));
        near.addAll(records.chunks(piece.last() + 1, Times.END, 1));
        return Chunk.join(near);
    }

    private void merge(Chunk piece) {
        Overlap overlap = Overlap.of(piece, near(piece));
        if (overlap.conflicts() > 0) {
            Meter.Stage stage = meter.at(piece.last());
            double raw = stage.scale() > 0
                    ? overlap.refused().getMax()
                    : overlap.refused().getMin();
            double highest = stage.excluded() || raw < stage.low() || raw > stage.high()
                    ? 0
                    : raw * stage.scale() + stage.offset();
            conflicts.set(conflicts.get().plus(overlap, highest, piece.recorded(0)), piece.recorded(0));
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
        revised(new Period(chunk.first(), chunk.last() + 1));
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

    void scan(Scanner with, Chunk chunk, int from, int to, Tally into, @Nullable Consumer<Reading> listener) {
        with.scan(
                chunk,
                from,
                to,
                meter,
                thermometer == null ? null : thermometer.history.held(chunk.times()),
                into,
                listener);
    }

    /** Reads the channel this way from now on. Only the periods that were counted another way are counted again. */
    public void use(Meter changed, @Nullable Track newThermometer) {
        meter = changed;
        thermometer = newThermometer;
        String through = newThermometer == null ? "" : newThermometer.channel;
        Fingerprints wanted =
                changed.fingerprints(stage -> stage.settings().text(through).number(Scanner.VERSION));
        List<Period> differences = countedWith.differences(wanted);
        if (!differences.isEmpty()) {
            countedWith = wanted;
            records.put(wanted);
        }
        differences.forEach(this::markStale);
        differences.forEach(onChange);
        history.forget();
    }

    /** Has the samples of a period counted again by {@link #work}. */
    public void markStale(Period period) {
        // Even an empty period has the leaf at its start counted.
        Period some = new Period(period.from(), Math.max(period.to(), period.from() + 1));
        if (last() != Times.DAWN && period.from() <= last() && header.stale().add(some)) {
            records.put(header);
        }
    }

    public boolean isStale() {
        return !header.stale().isEmpty();
    }

    /** Counts at most so many stale leaves again. */
    public void work(int leaves) {
        if (!isStale()) {
            return;
        }
        for (int done = 0; done < leaves && isStale(); done++) {
            Period period = header.stale().takeFirst();
            Optional<Leaf> old = records.leafReaching(period.from(), meter);
            if (old.isEmpty()) {
                tail = new Tail(this);
                Tally growing = tail.tally();
                if (growing != null) {
                    revised(new Period(growing.first, growing.last + 1));
                }
                continue;
            }
            Tally tally = old.get().tally();
            Leaf counted = count(scannerBefore(tally.first), records.chunk(tally.first));
            // A change carries into the next leaf for as long as it alters what the checks remember.
            if (tally.last + 1 < period.to()
                    || !Arrays.equals(counted.after(), old.get().after())) {
                header.stale().add(new Period(tally.last + 1, Math.max(period.to(), tally.last + 2)));
            }
        }
        records.put(header);
    }

    /** Goes back to the samples that were held at a time. Only for a store whose changes are thrown away. */
    public void forgetRecordedAfter(long asOf) {
        records.misdated(new Period(asOf + 1, Times.END)).stream()
                .map(chunk -> chunk.select(i -> chunk.recorded(i) <= asOf))
                .filter(chunk -> chunk.size() > 0)
                .forEach(this::merge);
        conflicts.rewind(asOf);
        tail.seal();
        records.horizon = history.lastKnownBy(asOf);
        tail = new Tail(this);
        history.forget();
        for (long first : history.leavesRecordedAfter(asOf)) {
            Chunk chunk = records.chunk(first);
            keepOnly(chunk, i -> chunk.recorded(i) <= asOf);
            markStale(new Period(first, chunk.last() + 2));
        }
        tail = new Tail(this);
        revised(new Period(last() + 1, Times.END));
        onChange.accept(new Period(last() + 1, Times.END));
    }
}
