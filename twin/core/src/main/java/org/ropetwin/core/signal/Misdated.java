package org.ropetwin.core.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.Key;

/**
 * Finds samples that a clock stamped too far ahead. Such a sample is counted when it comes, since its logger may simply run
 * ahead. Once the logger goes back to an earlier time, it would hide all that follows, and must make way.
 */
public final class Misdated {
    /** Clocks and networks differ by this much without any fault. */
    private static final long LEEWAY = Times.MINUTE;

    /** A running total that is out of place reads as a reset, however near it is. */
    private static final long COUNTER_LEEWAY = 2 * Times.SECOND;

    /** A block is of the present if it is no later than this, or than the sample before it was. */
    private static final long PRESENT = 10 * Times.MINUTE;

    /** Samples that were taken out. {@code upload} is the one that they all came by, or 0. */
    public record Removed(long samples, Period period, long lead, int upload) {}

    private final Signal signal;

    Misdated(Signal signal) {
        this.signal = signal;
    }

    /** Takes out those beyond a lead, from a block's start on, and keeps them aside. */
    public Removed remove(Samples samples, long recorded, long beyond) {
        long from = samples.times()[0] - samples.periodMicros() / 4;
        long until = signal.last() + 1;
        long lead = signal.lastLead();
        LongSummaryStatistics times = new LongSummaryStatistics();
        Set<Integer> uploads = new HashSet<>();
        signal.remove(from, chunk -> i -> chunk.times()[i] >= from && chunk.lead(i) > beyond, removed -> {
            if (removed.size() > 0) {
                signal.records.putRemoved(Key.OfSignal.MISDATED, recorded, removed);
                Arrays.stream(removed.times()).forEach(times);
                IntStream.range(0, removed.size()).forEach(i -> uploads.add(removed.upload(i)));
            }
        });
        return new Removed(
                times.getCount(),
                new Period(Math.min(until, times.getMin()), until),
                lead,
                uploads.size() == 1 ? uploads.iterator().next() : 0);
    }

    /** The raw samples that had been taken out by a time, in the order of their own times. */
    public List<Samples> removedBy(long asOf) {
        return signal.records.removed(Key.OfSignal.MISDATED, new Period(Times.DAWN, asOf + 1)).stream()
                .sorted(Comparator.comparingLong(Chunk::first))
                .map(chunk -> new Samples(chunk.times(), chunk.values(), 0))
                .toList();
    }

    /**
     * The lead over their arrival beyond which stored samples, from the block's start on, are misdated. Empty if the block
     * shows none to be.
     */
    public OptionalLong shownBy(Samples samples, long recorded) {
        Chunk block = Chunk.of(samples, recorded);
        long lead = block.lead(block.size() - 1);
        long beyond = Math.max(0, lead)
                + (signal.conditioning().at(block.last()).checks().counter() ? COUNTER_LEEWAY : LEEWAY);
        if (block.last() >= signal.last() || signal.lastLead() <= beyond) {
            return OptionalLong.empty();
        }
        if (new Overlap(block, signal.near(block)).bringsNothing()) {
            return OptionalLong.empty();
        }
        Optional<Chunk> before = signal.records.chunkBefore(block.first());
        long cursor = before.map(Chunk::first).orElse(block.first());
        long lastInPlace = Times.DAWN;
        if (lead < -PRESENT) {
            if (before.isEmpty()) {
                return OptionalLong.empty();
            }
            int previous = before.get().indexOf(block.first()) - 1;
            if (Math.abs(before.get().lead(previous) - lead) > PRESENT) {
                return OptionalLong.empty();
            }
            lastInPlace = before.get().recorded(previous);
        }
        while (cursor <= signal.last()) {
            Chunk chunk = signal.records.chunks(cursor, Times.END, 1).get(0);
            for (int i = chunk.indexOf(block.last() + 1); i < chunk.size(); i++) {
                // Sound samples follow the block, or it goes on from a back-fill: it is no news of the clock.
                if (chunk.lead(i) <= beyond || chunk.recorded(i) < lastInPlace) {
                    return OptionalLong.empty();
                }
            }
            cursor = chunk.last() + 1;
        }
        return OptionalLong.of(beyond);
    }
}
