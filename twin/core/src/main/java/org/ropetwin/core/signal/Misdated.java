package org.ropetwin.core.signal;

import java.util.Optional;
import java.util.OptionalLong;
import org.ropetwin.core.Times;

/**
 * Finds samples that a clock stamped too far ahead. Such a sample is counted when it comes, since its logger may simply run
 * ahead. Once the logger goes back to an earlier time, it would hide all that follows, and must make way.
 */
final class Misdated {
    /** Clocks and networks differ by this much without any fault. */
    private static final long LEEWAY = Times.MINUTE;

    /** A running total that is out of place reads as a reset, however near it is. */
    private static final long COUNTER_LEEWAY = 2 * Times.SECOND;

    /** A block is of the present if it is no later than this, or than the sample before it was. */
    private static final long PRESENT = 10 * Times.MINUTE;

    private Misdated() {}

    /**
     * The lead over their arrival beyond which stored samples, from the block's start on, are misdated. Empty if the block
     * shows none to be.
     */
    static OptionalLong shownBy(Chunk block, Signal signal, long lastLead) {
        long lead = block.lead(block.size() - 1);
        long beyond = Math.max(0, lead)
                + (signal.conditioning().at(block.last()).checks().counter() ? COUNTER_LEEWAY : LEEWAY);
        if (block.last() >= signal.last() || lastLead <= beyond) {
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
