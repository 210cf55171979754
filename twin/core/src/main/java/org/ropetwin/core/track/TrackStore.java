package org.ropetwin.core.track;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * Where one channel's records lie in the store.
 *
 * <ul>
 *   <li>A <b>chunk</b> of raw samples lies within one hour, under the time of its first sample.
 *   <li>A <b>leaf</b> is the tally of one chunk. Chunks after the last leaf are the tail, which is still growing.
 *   <li>A <b>node</b> is the tally of an hour, or of four nodes. It is only a memo, and is dropped when what it sums changes.
 *   <li><b>Misdated</b> samples were taken out of their chunks, and lie under the time at which that was done.
 * </ul>
 */
final class TrackStore {
    static final int TOP_LEVEL = 8;
    private static final int FORMAT = 2;

    /** A signal that only ever decays leaves a long residue; such a node is summed from its parts each time. */
    private static final int LARGEST_NODE = 1 << 18;

    /** A tally, and the scanner's state after its last sample. */
    record Leaf(Tally tally, byte[] after) {}

    private final Store store;
    private final String prefix;

    /** Nothing that starts after this is seen. Set when looking at the twin as it was known earlier. */
    long horizon = Times.END;

    TrackStore(Store store, String channel) {
        this.store = store;
        prefix = "t" + channel + '\0';
    }

    static long span(int level) {
        return Times.HOUR << (2 * level);
    }

    static long start(long time, int level) {
        return Times.floor(time, span(level));
    }

    private String key(char kind, long time) {
        return prefix + kind + Stored.sortable(time);
    }

    private List<Store.Item> first(char kind, long from, long to, int limit) {
        long end = Math.min(to, horizon + 1);
        return from >= end ? List.of() : store.first(key(kind, from), key(kind, end), limit);
    }

    private Optional<Store.Item> lastBefore(char kind, long time) {
        return store.last(prefix + kind, key(kind, Math.min(time, horizon + 1)), 1).stream()
                .findFirst();
    }

    Chunk chunk(long first) {
        return Chunk.decode(Objects.requireNonNull(store.get(key('c', first)), "a leaf has lost its chunk"));
    }

    /** Those that start in the period. */
    List<Chunk> chunks(long from, long to, int limit) {
        return first('c', from, to, limit).stream()
                .map(item -> Chunk.decode(item.value()))
                .toList();
    }

    Optional<Chunk> chunkBefore(long time) {
        return lastBefore('c', time).map(item -> Chunk.decode(item.value()));
    }

    void put(Chunk chunk) {
        store.put(key('c', chunk.first()), chunk.encode(store.lasting()));
    }

    /** A piece of the tail. */
    void putPiece(Chunk piece, boolean worthPacking) {
        store.putPassing(key('c', piece.first()), piece.encode(store.lasting() && worthPacking));
    }

    void deleteChunk(long first) {
        store.delete(key('c', first));
    }

    /** Those that start in the period. */
    List<Leaf> leaves(long from, long to, int limit, Meter meter) {
        return first('l', from, to, limit).stream()
                .map(item -> leaf(item.value(), meter))
                .toList();
    }

    Optional<Leaf> leafBefore(long time, Meter meter) {
        return lastBefore('l', time).map(item -> leaf(item.value(), meter));
    }

    /** The first leaf with a sample at or after the time. */
    Optional<Leaf> leafReaching(long time, Meter meter) {
        return leafBefore(time, meter)
                .filter(leaf -> leaf.tally().last >= time)
                .or(() -> leaves(time, Times.END, 1, meter).stream().findFirst());
    }

    private static Leaf leaf(byte[] bytes, Meter meter) {
        ByteReader in = new ByteReader(bytes);
        return new Leaf(tally(in, meter), in.bytes());
    }

    private static Tally tally(ByteReader in, Meter meter) {
        return Tally.read(in, in.version("A tally", FORMAT), meter);
    }

    void put(Leaf leaf) {
        ByteWriter out = new ByteWriter().number(FORMAT);
        leaf.tally().write(out);
        store.put(key('l', leaf.tally().first), out.bytes(leaf.after()).toArray());
    }

    void deleteLeaf(long first) {
        store.delete(key('l', first));
        deleteChunk(first);
    }

    @Nullable
    Tally node(int level, long start, Meter meter) {
        byte[] bytes = store.get(key((char) ('0' + level), start));
        return bytes == null ? null : tally(new ByteReader(bytes), meter);
    }

    void putNode(int level, long start, Tally tally) {
        ByteWriter out = new ByteWriter().number(FORMAT);
        tally.write(out);
        byte[] bytes = out.toArray();
        if (bytes.length <= LARGEST_NODE) {
            store.put(key((char) ('0' + level), start), bytes);
        }
    }

    void dropNodesOver(long time) {
        for (int level = 0; level <= TOP_LEVEL; level++) {
            String key = key((char) ('0' + level), start(time, level));
            if (store.get(key) != null) {
                store.delete(key);
            }
        }
    }

    void putMisdated(long when, Chunk chunk) {
        store.put(key('m', when) + Stored.sortable(chunk.first()), chunk.encode(store.lasting()));
    }

    /** Those that were taken out in the period. */
    List<Chunk> misdated(Period when) {
        return store.first(key('m', when.from()), key('m', when.to()), Integer.MAX_VALUE).stream()
                .map(item -> Chunk.decode(item.value()))
                .toList();
    }

    Journal<Conflicts> conflicts(Conflicts earlier) {
        return new Journal<>(store, prefix + 'k', Conflicts.class, earlier);
    }

    /** What the tallies were counted with. */
    Fingerprints fingerprints() {
        byte[] bytes = store.get(prefix + 'f');
        return bytes == null
                ? Fingerprints.NONE
                : Fingerprints.read(new ByteReader(bytes).format("A channel's fingerprints", FORMAT));
    }

    void put(Fingerprints fingerprints) {
        store.put(
                prefix + 'f',
                fingerprints.write(new ByteWriter().number(FORMAT)).toArray());
    }

    /**
     * @param conflicts with {@code lastConflict}, those from before data format 3, which has a journal of them
     * @param stale what must still be counted again
     * @param revised where tallies have changed since the rules last looked, other than by growing at the end
     */
    record Header(long conflicts, long lastConflict, Periods stale, Periods revised) {}

    Header header() {
        byte[] bytes = store.get(prefix + 'h');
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
                prefix + 'h', header.revised().write(header.stale().write(out)).toArray());
    }
}
