package org.ropetwin.core.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.fold.Sum;
import org.ropetwin.core.fold.Sums;
import org.ropetwin.core.signal.SignalRecords.Header;
import org.ropetwin.core.signal.SignalRecords.Leaf;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.view.SampleCounts;

/**
 * One channel's whole history: takes samples in any order, and keeps their tallies true to them and to the conditioning.
 * What it holds in memory can all be worked out again from the store. {@link History} reads it.
 */
public final class Signal {
    private static final int MOST_AT_ONCE = 2 * Tail.LEAF;
    /** A late block is merged with no more stored chunks than this at a time. */
    static final int MOST_MERGED = 8;

    final SignalRecords records;
    private final History history = new History(this);
    private Conditioning conditioning;
    private @Nullable Signal thermometer;
    private Consumer<Period> onChange = period -> {};
    private Consumer<Period> onReplaced = period -> {};
    private final Header header;
    private final Journal<Conflicts> conflicts;
    private final Recount recount;
    final Withdrawing withdrawing;
    private Tail tail;
    private final String channel;
    private long revision;

    /** {@code thermometer} is the channel that corrects this one for temperature. Call {@link #use} next. */
    Signal(
            Store store,
            ArchivedRecords archive,
            String channel,
            Conditioning conditioning,
            List<Fold<?>> folds,
            @Nullable Signal thermometer) {
        records = new SignalRecords(store, channel, archive);
        this.channel = channel;
        this.conditioning = conditioning;
        this.thermometer = thermometer;
        header = records.header();
        conflicts = records.conflicts(Conflicts.earlier(header.conflicts(), header.lastConflict()));
        records.folds = folds;
        recount = new Recount(this, header);
        withdrawing = new Withdrawing(this, conflicts);
        tail = new Tail(this);
    }

    public String channel() {
        return channel;
    }

    public History history() {
        return history;
    }

    public Conditioning conditioning() {
        return conditioning;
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

    /** The same, which it does not forget. */
    public List<Period> revised() {
        return header.revised().list();
    }

    /** A fold has been counted again. The samples and their flags are as they were. */
    void refolded() {
        revision++;
        history.forget();
    }

    void revised(Period period) {
        refolded();
        if (header.revised().add(period.wholeHours())) {
            records.put(header);
        }
    }

    /** Told of each period whose values have changed. */
    void onChange(Consumer<Period> listener) {
        onChange = listener;
    }

    /** Told of each period in which samples have been taken out, or put back. */
    void onReplaced(Consumer<Period> listener) {
        onReplaced = listener;
    }

    /** Whether it has any samples, even ones that are withdrawn. */
    public boolean holdsAny() {
        return last() != Times.DAWN || !records.aside.isEmpty();
    }

    /** By the number of its entry. Empty if it brought nothing to this channel. */
    public Optional<UploadPart> upload(int number) {
        return records.upload(number);
    }

    /** Takes a block. Samples that are stored already count once. {@code upload} is the number of its entry, or 0. */
    public void add(Samples samples, long recorded, int upload) {
        add(samples, withdrawing.afterWithdrawals(recorded), upload, false);
    }

    /** The same for a block that had to wait. A withdrawal that was stated meanwhile takes its samples too. */
    public void addOvertaken(Samples samples, long recorded, int upload) {
        add(samples, recorded, upload, withdrawing.afterWithdrawals(recorded) > recorded);
    }

    private void add(Samples samples, long recorded, int upload, boolean withdrawnSince) {
        for (Chunk block : blocks(samples, recorded, upload)) {
            if (upload != 0) {
                UploadPart part = new UploadPart(upload, block.span(), counts(block));
                records.put(records.upload(upload).map(part::plus).orElse(part));
            }
            if (withdrawing.isRetracted(upload)) {
                records.aside.put(SetAside.Reason.WITHDRAWN, block);
            } else {
                add(block);
                if (withdrawnSince) {
                    withdrawing.decideAgain(block.span());
                }
            }
        }
    }

    /** One, unless the samples are out of order. */
    private List<Chunk> blocks(Samples samples, long recorded, int upload) {
        long[] times = samples.times();
        long closest = Samples.shortestStep(times, 0, times.length);
        if (closest <= 0) {
            return IntStream.range(0, times.length)
                    .mapToObj(i ->
                            blocks(samples.slice(i, i + 1), recorded, upload).get(0))
                    .toList();
        }
        // Samples of one block are never the same one, whatever period it claims.
        long claimed = samples.periodMicros() > 0
                ? samples.periodMicros()
                : conditioning.at(last()).checks().period();
        return times.length == 0
                ? List.of()
                : List.of(Chunk.of(
                        new Samples(times, samples.values(), closest < claimed / 4 ? closest : claimed),
                        recorded,
                        upload));
    }

    /** What would become of a block. */
    public SampleCounts counts(Samples samples) {
        return blocks(samples, 0, 0).stream().map(this::counts).reduce(SampleCounts.NONE, SampleCounts::plus);
    }

    private SampleCounts counts(Chunk block) {
        withdrawing.finish(block.reach());
        SampleCounts counts = SampleCounts.NONE;
        for (int from = 0, to; from < block.size(); from = to) {
            boolean follows = from == 0 && tail.isFollowedBy(block);
            to = follows
                    ? block.size()
                    : block.indexOf(records.startOfChunk(MOST_MERGED, block.times()[from], block.last() + 1));
            Chunk piece = block.slice(from, to);
            counts = counts.plus(new Overlap(piece, follows ? Chunk.ofSize(0) : near(piece)).counts(conditioning));
        }
        return counts;
    }

    void add(Chunk block) {
        if (withdrawing.hasWork()) {
            withdrawing.finish(block.reach());
        }
        for (int from = 0; from < block.size(); ) {
            int to = endOfPiece(block, from);
            Chunk piece = block.slice(from, to);
            if (tail.isFollowedBy(piece)) {
                tail.append(piece, to < block.size() ? block.times()[to] : Times.DAWN);
            } else {
                to = block.indexOf(records.startOfChunk(MOST_MERGED, piece.first(), piece.last() + 1));
                merge(block.slice(from, to));
            }
            from = to;
        }
        if (last() != Times.DAWN) {
            onChange.accept(new Period(block.first() - block.period(0), block.last() + 1));
        }
    }

    /** The samples that a clock stamped too far ahead. */
    public Misdated misdated() {
        return new Misdated(this);
    }

    long lastLead() {
        return tail.lastLead();
    }

    /** Takes out the samples from a time on that pass a test, and shows them. */
    void remove(long from, Function<Chunk, IntPredicate> unwanted, Consumer<Chunk> removed) {
        long until = last() + 1;
        tail.seal();
        Optional<Leaf> leaf = records.leafReaching(from);
        while (leaf.isPresent()) {
            Chunk chunk = records.chunk(leaf.get().tally().first);
            IntPredicate goes = unwanted.apply(chunk);
            removed.accept(chunk.select(goes));
            keepOnly(chunk, goes.negate());
            leaf = records.leafReaching(chunk.last() + 1);
        }
        tail = new Tail(this);
        // The newest hour is again one that is still growing.
        records.dropNodesOver(last());
        revised(new Period(from, until));
    }

    private void keepOnly(Chunk leaf, IntPredicate wanted) {
        Chunk kept = leaf.select(wanted);
        records.deleteLeaf(leaf.first());
        Period period = leaf.span();
        records.dropNodesOver(period);
        if (kept.size() > 0) {
            store(kept);
        }
        revised(period);
        onChange.accept(period);
    }

    /** Makes these the samples of a period, which must be short enough to hold in memory. */
    void replace(Period period, Chunk samples) {
        Tally growing = tail.tally();
        if (growing != null && period.to() > growing.first) {
            tail.seal();
        }
        List<Leaf> taken = new ArrayList<>();
        records.leafBefore(period.from())
                .filter(leaf -> leaf.tally().last >= period.from())
                .ifPresent(taken::add);
        taken.addAll(records.leaves(period.from(), period.to(), Integer.MAX_VALUE));
        Chunk old = Chunk.join(
                taken.stream().map(leaf -> records.chunk(leaf.tally().first)).toList());
        Period changed = old.interleave(samples).span();
        Chunk whole = old.select(i -> !period.holds(old.times()[i])).interleave(samples);
        taken.forEach(leaf -> records.deleteLeaf(leaf.tally().first));
        records.dropNodesOver(changed);
        if (whole.size() > 0) {
            store(whole);
        }
        if (changed.to() > last()) {
            tail = new Tail(this);
            // The newest hour is again one that is still growing.
            records.dropNodesOver(last());
            changed = new Period(Math.min(changed.from(), last() == Times.DAWN ? Times.END : last()), changed.to());
        }
        revised(changed);
        // What the checks remember is carried into the next leaf.
        recount.mark(new Period(changed.to(), changed.to() + 1));
        onChange.accept(changed);
        onReplaced.accept(changed);
    }

    private static int endOfPiece(Chunk block, int from) {
        return Math.min(from + MOST_AT_ONCE, endOfHour(block, from));
    }

    /** Leaves end with an hour, which rules and charts go by, but not before they are worth a record. */
    private static int endOfHour(Chunk block, int from) {
        long time = block.times()[Math.min(block.size(), from + Tail.FEWEST) - 1];
        return block.indexOf(SignalRecords.start(time, 0) + Times.HOUR);
    }

    /** The stored samples that could share an instant with these. */
    Chunk near(Chunk piece) {
        return near(piece.span());
    }

    /** Those of a period, and some on either side. */
    Chunk near(Period period) {
        List<Chunk> near = new ArrayList<>();
        records.chunkBefore(period.from()).ifPresent(near::add);
        near.addAll(records.chunks(period.from(), period.to(), Integer.MAX_VALUE));
        near.addAll(records.chunks(period.to(), Times.END, 1));
        return Chunk.join(near);
    }

    private void merge(Chunk piece) {
        Overlap overlap = new Overlap(piece, near(piece));
        withdrawing.keep(overlap);
        putAmong(overlap.fresh());
    }

    private void putAmong(Chunk fresh) {
        for (int from = 0; from < fresh.size(); ) {
            int to = endOfPiece(fresh, from);
            if (fresh.times()[from] > last()) {
                tail.append(fresh.slice(from, to), Times.DAWN);
            } else {
                insert(fresh.slice(from, to));
            }
            from = to;
        }
    }

    /** Slots samples in among the leaves, taking in small neighbours so that leaves do not splinter. */
    private void insert(Chunk fresh) {
        Tally growing = tail.tally();
        if (growing != null && fresh.last() >= growing.first) {
            tail.seal();
        }
        List<Leaf> taken = new ArrayList<>();
        records.leafBefore(fresh.first())
                .filter(leaf -> leaf.tally().last >= fresh.first() || isSmallBeside(leaf, fresh.first()))
                .ifPresent(taken::add);
        taken.addAll(records.leaves(fresh.first(), fresh.last() + 1, Integer.MAX_VALUE));
        records.leaves(fresh.last() + 1, Times.END, 1).stream()
                .filter(leaf -> isSmallBeside(leaf, fresh.last()))
                .forEach(taken::add);
        Chunk whole = Chunk.join(taken.stream()
                        .map(leaf -> records.chunk(leaf.tally().first))
                        .toList())
                .interleave(fresh);
        taken.forEach(leaf -> records.deleteLeaf(leaf.tally().first));
        records.dropNodesOver(new Period(whole.first(), whole.last() + 1));
        store(whole);
        if (whole.last() >= last()) {
            tail = new Tail(this);
        } else {
            recount.mark(new Period(whole.last() + 1, whole.last() + 2));
        }
    }

    private static boolean isSmallBeside(Leaf leaf, long time) {
        boolean sameHour = SignalRecords.start(leaf.tally().first, 0) == SignalRecords.start(time, 0);
        return leaf.tally().samples() + leaf.tally().of(Tally.Kind.MISSING) < (sameHour ? Tail.LEAF : Tail.FEWEST);
    }

    /** The nodes over them must have been dropped. */
    private void store(Chunk whole) {
        Scanner scanner = scannerBefore(whole.first());
        for (int from = 0; from < whole.size(); ) {
            int size = endOfHour(whole, from) - from;
            int parts = (size + MOST_AT_ONCE - 1) / MOST_AT_ONCE;
            for (int part = 0; part < parts; part++) {
                Chunk chunk = whole.slice(from + size * part / parts, from + size * (part + 1) / parts);
                Tally tally = newTally(chunk.first(), true);
                scan(scanner, chunk, 0, chunk.size(), tally, null);
                records.put(chunk);
                records.put(new Leaf(tally, scanner.state()));
            }
            from += size;
        }
        revised(new Period(whole.first(), whole.last() + 1));
    }

    Scanner scannerBefore(long time) {
        return records.leafBefore(time)
                .map(leaf -> Scanner.resume(leaf.after()))
                .orElseGet(Scanner::new);
    }

    Tally newTally(long time, boolean inFull) {
        return new Tally(new Sums(records.folds, time, inFull));
    }

    void scan(Scanner with, Chunk chunk, int from, int to, Tally into, @Nullable Consumer<Reading> listener) {
        with.scan(
                chunk,
                from,
                to,
                conditioning,
                thermometer == null ? null : thermometer.history.held(chunk.times()),
                into,
                listener);
    }

    /** Reads the channel this way from now on. Only the folds and periods that were counted another way are counted again. */
    void use(Conditioning changed, Fingerprints fingerprints, List<Fold<?>> folds, @Nullable Signal newThermometer) {
        conditioning = changed;
        thermometer = newThermometer;
        records.folds = folds;
        history.forget();
        if (recount.use(folds)) {
            reopenTail();
        }
        recount.use(fingerprints).forEach(onChange);
    }

    void reopenTail() {
        tail = new Tail(this);
    }

    Recount recount() {
        return recount;
    }

    /** Whether any of its values or flags are still to be worked out again. */
    public boolean isStale() {
        return !header.stale().isEmpty() || withdrawing.hasWork();
    }

    /** The same, or one of its folds is. */
    public boolean isStale(Class<? extends Sum<?>> sum) {
        return isStale() || recount.isStale(sum);
    }

    /** Goes back to the samples that were held at a time. Only for a store whose changes are thrown away. */
    void forgetRecordedAfter(long asOf) {
        withdrawing.forgetRecordedAfter(asOf);
        tail.seal();
        History.Later later = history.recordedAfter(asOf);
        later.whole().forEach(records::deleteLeaves);
        List<Period> changed = new ArrayList<>(later.whole());
        for (long first : later.partly()) {
            Chunk chunk = records.chunk(first);
            keepOnly(chunk, i -> chunk.recorded(i) <= asOf);
            changed.add(new Period(first, chunk.last() + 1));
        }
        reopenTail();
        changed.add(new Period(last() + 1, Times.END));
        for (Period period : changed) {
            revised(period);
            onChange.accept(period);
            // What the checks remember is carried into the next leaf.
            recount.mark(new Period(period.to(), period.to() + 1));
        }
        for (Key.OfSignal why : List.of(Key.OfSignal.MISDATED, Key.OfSignal.SUPERSEDED)) {
            for (Chunk removed : records.removed(why, new Period(asOf + 1, Times.END))) {
                Chunk known = removed.select(i -> removed.recorded(i) <= asOf);
                if (known.size() > 0) {
                    putAmong(new Overlap(known, near(known)).fresh());
                    onChange.accept(known.span());
                }
            }
        }
    }
}
