package org.ropetwin.core.signal;

import static org.ropetwin.core.store.Key.OfSignal.CHUNK;
import static org.ropetwin.core.store.Key.OfSignal.CONFLICTS;
import static org.ropetwin.core.store.Key.OfSignal.FINGERPRINTS;
import static org.ropetwin.core.store.Key.OfSignal.FOLDS;
import static org.ropetwin.core.store.Key.OfSignal.HEADER;
import static org.ropetwin.core.store.Key.OfSignal.LEAF;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveIndex;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.RecordSeries;
import org.ropetwin.core.archive.RecordSeries.Timed;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.fold.StaleFolds;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * Where one channel's records lie in the store.
 *
 * <ul>
 *   <li>A <b>chunk</b> of raw samples lies under the time of its first sample.
 *   <li>A <b>leaf</b> is the tally of one chunk. Chunks after the last leaf are the tail, which is still growing.
 *   <li>A <b>node</b> is the tally of the leaves that start in an hour, or in four times the span of the level below. It is only a memo, and is dropped when what it sums changes.
 *   <li><b>Misdated</b> samples were taken out of their chunks, and lie under the time at which that was done. So do
 *       <b>superseded</b> ones: values from a structure that it has corrected since.
 *   <li>Samples that were withdrawn, or lost their instant to another, are {@link SetAside}.
 * </ul>
 *
 * <p>Old chunks, leaves and nodes may have moved to the archive.
 */
final class SignalRecords {
    static final int TOP_LEVEL = 8;
    private static final int FORMAT = 2;

    /** A signal that only ever decays leaves a long residue; such a node is summed from its parts each time. */
    private static final int LARGEST_NODE = 1 << 18;

    /** A tally, and the scanner's state after its last sample. */
    record Leaf(Tally tally, byte[] after) {}

    private final Store store;
    private final String prefix;
    private final RecordSeries chunks;
    private final RecordSeries leaves;
    private final List<RecordSeries> nodes;
    final ArchiveIndex index;
    final SetAside aside;

    /** Those that tallies are read with. */
    List<Fold<?>> folds = List.of();

    SignalRecords(Store store, String channel, ArchivedRecords archive) {
        this.store = store;
        prefix = Key.SIGNAL.prefix + channel + '\0';
        aside = new SetAside(store, prefix + Key.OfSignal.SET_ASIDE.letter);
        index = new ArchiveIndex(store, channel);
        chunks = index.series(CHUNK.letter, archive);
        leaves = index.series(LEAF.letter, archive);
        nodes = IntStream.rangeClosed(0, TOP_LEVEL)
                .mapToObj(level -> index.series(digit(level), archive))
                .toList();
    }

    static long span(int level) {
        return Times.HOUR << (2 * level);
    }

    static long start(long time, int level) {
        return Times.floor(time, span(level));
    }

    static char digit(int level) {
        return (char) ('0' + level);
    }

    private String key(char kind, long time) {
        return prefix + kind + Stored.sortable(time);
    }

    private static Chunk chunk(Timed record) {
        return Chunk.decode(record.value().get());
    }

    Chunk chunk(long first) {
        return chunk(chunks.at(first).orElseThrow(() -> new IllegalStateException("a leaf has lost its chunk")));
    }

    /** Those that start in the period. */
    List<Chunk> chunks(long from, long to, int limit) {
        return chunks.first(new Period(from, to), limit).stream()
                .map(SignalRecords::chunk)
                .toList();
    }

    Optional<Chunk> chunkBefore(long time) {
        return chunks.lastBefore(time).map(SignalRecords::chunk);
    }

    /** When the chunk starts that has so many before it in a period; the period's end if there is none. */
    long startOfChunk(int before, long from, long to) {
        List<Timed> some = chunks.first(new Period(from, to), before + 1);
        return some.size() <= before ? to : some.get(before).time();
    }

    void put(Chunk chunk) {
        chunks.put(chunk.first(), chunk.encode(store.lasting()));
    }

    /** A piece of the tail. */
    void putPiece(Chunk piece, boolean worthPacking) {
        chunks.putPassing(piece.first(), piece.encode(store.lasting() && worthPacking));
    }

    void deleteChunk(long first) {
        chunks.delete(first);
    }

    /** Those that start in the period. */
    List<Leaf> leaves(long from, long to, int limit) {
        return leaves.first(new Period(from, to), limit).stream()
                .map(this::leaf)
                .toList();
    }

    Optional<Leaf> leafBefore(long time) {
        return leaves.lastBefore(time).map(this::leaf);
    }

    /** The first leaf with a sample at or after the time. */
    Optional<Leaf> leafReaching(long time) {
        return leafBefore(time)
                .filter(leaf -> leaf.tally().last >= time)
                .or(() -> leaves(time, Times.END, 1).stream().findFirst());
    }

    private Leaf leaf(Timed record) {
        ByteReader in = new ByteReader(record.value().get());
        return new Leaf(tally(in), in.bytes());
    }

    private Tally tally(ByteReader in) {
        return Tally.read(in, in.version("A tally", FORMAT), folds);
    }

    void put(Leaf leaf) {
        ByteWriter out = new ByteWriter().number(FORMAT);
        leaf.tally().write(out);
        leaves.put(leaf.tally().first, out.bytes(leaf.after()).toArray());
    }

    /** Every leaf that starts in a period is about to be put again. */
    void willReplaceLeaves(Period starts) {
        leaves.willReplace(starts);
        dropNodesOver(starts);
    }

    void deleteLeaves(Period starts) {
        leaves.delete(starts);
        chunks.delete(starts);
        dropNodesOver(starts);
    }

    void deleteLeaf(long first) {
        leaves.delete(first);
        deleteChunk(first);
    }

    @Nullable
    Tally node(int level, long start) {
        return nodes.get(level)
                .at(start)
                .map(record -> tally(new ByteReader(record.value().get())))
                .orElse(null);
    }

    void putNode(int level, long start, Tally tally) {
        ByteWriter out = new ByteWriter().number(FORMAT);
        tally.write(out);
        byte[] bytes = out.toArray();
        if (bytes.length <= LARGEST_NODE) {
            nodes.get(level).put(start, bytes);
        }
    }

    void dropNodesOver(long time) {
        dropNodesOver(new Period(time, time + 1));
    }

    void dropNodesOver(Period period) {
        for (int level = 0; level <= TOP_LEVEL; level++) {
            long from = start(period.from(), level);
            long to = start(period.to() - 1, level) + span(level);
            if (to - from > span(level)) {
                nodes.get(level).delete(new Period(from, to));
            } else if (nodes.get(level).at(from).isPresent()) {
                nodes.get(level).delete(from);
            }
        }
    }

    /** {@code why} is misdated or superseded. */
    void putRemoved(Key.OfSignal why, long when, Chunk chunk) {
        store.put(key(why.letter, when) + Stored.sortable(chunk.first()), chunk.encode(store.lasting()));
    }

    /** Those that were taken out in the period. */
    List<Chunk> removed(Key.OfSignal why, Period when) {
        return when.isEmpty()
                ? List.of()
                : store.first(key(why.letter, when.from()), key(why.letter, when.to()), Integer.MAX_VALUE).stream()
                        .map(item -> Chunk.decode(item.value()))
                        .toList();
    }

    Optional<UploadPart> upload(int number) {
        return Stored.get(store, prefix + Key.OfSignal.UPLOAD.letter + Stored.sortable(number), UploadPart.class);
    }

    void put(UploadPart part) {
        Stored.put(store, prefix + Key.OfSignal.UPLOAD.letter + Stored.sortable(part.upload()), part);
    }

    Optional<Withdrawing.Saved> withdrawals() {
        return Stored.get(store, prefix + Key.OfSignal.WITHDRAWALS.letter, Withdrawing.Saved.class);
    }

    void put(Withdrawing.Saved saved) {
        Stored.put(store, prefix + Key.OfSignal.WITHDRAWALS.letter, saved);
    }

    Journal<Conflicts> conflicts(Conflicts earlier) {
        return new Journal<>(store, prefix + CONFLICTS.letter, Conflicts.class, earlier);
    }

    /** What the tallies were counted with. */
    Fingerprints fingerprints() {
        byte[] bytes = store.get(prefix + FINGERPRINTS.letter);
        return bytes == null
                ? Fingerprints.NONE
                : Fingerprints.read(new ByteReader(bytes).format("A channel's fingerprints", FORMAT));
    }

    void put(Fingerprints fingerprints) {
        store.put(
                prefix + FINGERPRINTS.letter,
                fingerprints.write(new ByteWriter().number(FORMAT)).toArray());
    }

    StaleFolds staleFolds() {
        byte[] bytes = store.get(prefix + FOLDS.letter);
        return bytes == null
                ? new StaleFolds()
                : StaleFolds.read(new ByteReader(bytes).format("A channel's folds", FORMAT));
    }

    void put(StaleFolds stale) {
        store.put(
                prefix + FOLDS.letter,
                stale.write(new ByteWriter().number(FORMAT)).toArray());
    }

    /**
     * @param conflicts with {@code lastConflict}, those from before data format 3, which has a journal of them
     * @param stale what must still be counted again
     * @param revised where tallies have changed since the rules last looked, other than by growing at the end
     */
    record Header(long conflicts, long lastConflict, Periods stale, Periods revised) {}

    Header header() {
        byte[] bytes = store.get(prefix + HEADER.letter);
        if (bytes == null) {
            return new Header(0, 0, new Periods(), new Periods());
        }
        ByteReader in = new ByteReader(bytes).format("A channel's header", FORMAT);
        return new Header(in.number(), in.number(), Periods.read(in), in.hasMore() ? Periods.read(in) : new Periods());
    }

    void put(Header header) {
        ByteWriter out =
                new ByteWriter().number(FORMAT).number(header.conflicts()).number(header.lastConflict());
        store.put(
                prefix + HEADER.letter,
                header.revised().write(header.stale().write(out)).toArray());
    }
}
