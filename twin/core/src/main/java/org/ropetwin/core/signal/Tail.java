package org.ropetwin.core.signal;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.signal.SignalRecords.Leaf;

/**
 * The growing end of a signal: the newest samples, stored piece by piece until there are enough for a leaf.
 *
 * <p>The channels of a fleet start together and share their hours. So that they do not all do their heavy work in the same
 * second, each tail draws its size, and its moment in the hour, from its first sample.
 */
final class Tail {
    /** A tail becomes a leaf at between one and two times this many samples. */
    static final int LEAF = 2048;

    /** With fewer samples than this it carries on into the next hour, so that slow samples cost no more than fast ones. */
    static final int FEWEST = 256;

    private static final int PIECE = 64;
    private static final long RENEWED_WITHIN = 600 * Times.SECOND;

    private final Signal signal;
    private final SignalRecords records;
    private final Scanner scanner;

    private @Nullable Tally tally;
    private @Nullable Chunk smallPiece;

    /** The stored pieces, until the next garbage collection. That spares a fast channel reading them back, and a slow one holds no memory. */
    private WeakReference<List<Chunk>> pieces = new WeakReference<>(null);

    private int size;
    private int fullSize;
    private long last;
    private long lastPeriod;
    private long lastLead;
    private long renewAt = Times.END;

    /** Picks up after the last leaf in the store. */
    Tail(Signal signal) {
        this.signal = signal;
        records = signal.records;
        Optional<Leaf> lastLeaf = records.leafBefore(Times.END);
        scanner = lastLeaf.map(leaf -> Scanner.resume(leaf.after())).orElseGet(Scanner::new);
        last = lastLeaf.map(leaf -> leaf.tally().last).orElse(Times.DAWN);
        List<Chunk> stored = records.chunks(last + 1, Times.END, Integer.MAX_VALUE);
        if (!stored.isEmpty()) {
            extend(Chunk.join(stored));
        } else if (lastLeaf.isPresent()) {
            Chunk chunk = records.chunk(lastLeaf.get().tally().first);
            lastPeriod = chunk.period(chunk.size() - 1);
            lastLead = chunk.lead(chunk.size() - 1);
        }
    }

    /** Null while every sample is in a leaf. */
    @Nullable
    Tally tally() {
        return tally;
    }

    long last() {
        return last;
    }

    /** How far the newest sample's time was ahead of its arrival. */
    long lastLead() {
        return lastLead;
    }

    long interval() {
        return scanner.interval();
    }

    boolean isFollowedBy(Chunk piece) {
        return piece.first() > last && !Overlap.sameInstant(piece.first() - last, piece.period(0), lastPeriod);
    }

    /** {@code next} is the time of the sample that is about to follow, or {@link Times#DAWN} if none is. */
    void append(Chunk piece, long next) {
        long hour = SignalRecords.start(piece.first(), 0);
        if (hour != SignalRecords.start(last, 0)) {
            if (size >= FEWEST) {
                seal();
            }
            renewAt = Math.min(renewAt, hour + draw(piece, RENEWED_WITHIN));
        }
        if (piece.last() >= renewAt) {
            // Summing afresh stores the nodes of the hours that have ended, which keeps questions cheap.
            signal.history().forget();
            renewAt = Times.END;
        }
        if (tally == null) {
            pieces = new WeakReference<>(new ArrayList<>());
        }
        extend(piece);
        // Sealing now what the next piece would seal spares storing this one twice.
        boolean hourEnds = size >= FEWEST && next >= SignalRecords.start(last, 0) + Times.HOUR;
        if (size >= fullSize || piece.size() >= LEAF || hourEnds) {
            seal(piece);
        } else {
            // Single samples share a key, so that a store's cache can spare the log most of the writes.
            Chunk joined = smallPiece == null ? piece : Chunk.join(List.of(smallPiece, piece));
            boolean small = joined.size() < PIECE;
            records.putPiece(joined, !small);
            List<Chunk> held = pieces.get();
            if (held != null && smallPiece != null) {
                held.set(held.size() - 1, joined);
            } else if (held != null) {
                held.add(joined);
            }
            smallPiece = small ? joined : null;
        }
    }

    /** A number below the bound, by Fibonacci hashing. */
    private static long draw(Chunk piece, long bound) {
        long hash = Long.hashCode(Double.doubleToLongBits(piece.values()[0]) ^ piece.first()) * 0x9E3779B97F4A7C15L;
        return (hash >>> 32) % bound;
    }

    private void extend(Chunk piece) {
        if (tally == null) {
            tally = signal.newTally(piece.first(), true);
            fullSize = LEAF + (int) draw(piece, LEAF);
        }
        signal.scan(scanner, piece, 0, piece.size(), tally, null);
        size += piece.size();
        last = piece.last();
        lastPeriod = piece.period(piece.size() - 1);
        lastLead = piece.lead(piece.size() - 1);
    }

    /** Makes a leaf of what there is. */
    void seal() {
        seal(null);
    }

    /** {@code unstored} is a last piece that is in the tally but not yet in the store. */
    private void seal(@Nullable Chunk unstored) {
        Tally sealed = tally;
        if (sealed == null) {
            return;
        }
        List<Chunk> all = new ArrayList<>();
        if (unstored == null || unstored.size() < size) {
            all.addAll(Objects.requireNonNullElseGet(
                    pieces.get(), () -> records.chunks(sealed.first, Times.END, Integer.MAX_VALUE)));
            all.stream().skip(1).forEach(piece -> records.deleteChunk(piece.first()));
        }
        if (unstored != null) {
            all.add(unstored);
        }
        records.put(Chunk.join(all));
        records.put(new Leaf(sealed, scanner.state()));
        tally = null;
        smallPiece = null;
        size = 0;
        signal.history().sealed(sealed);
    }
}
