package org.ropetwin.core.signal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.store.Key;

/** Keeps a signal equal to one that is held elsewhere, as a rope's copy of its structure's thermometer is. */
public final class DerivedValues {
    private DerivedValues() {}

    /**
     * Makes these the values of a period.
     *
     * @return whether any went. They are kept for {@code asOf}
     */
    public static boolean set(Signal signal, Period period, Samples values, long recorded) {
        boolean corrected = false;
        for (long from = period.from(), to; from < period.to(); from = to) {
            to = signal.records.startOfChunk(Signal.MOST_MERGED, from, period.to());
            Period part = new Period(from, to);
            Chunk held = signal.near(part).within(part);
            IntPredicate stays = i -> {
                int found = Arrays.binarySearch(values.times(), held.times()[i]);
                return found >= 0 && values.values()[found] == held.values()[i];
            };
            Chunk gone = held.select(stays.negate());
            if (gone.size() > 0) {
                signal.records.putRemoved(Key.OfSignal.SUPERSEDED, recorded, gone);
                signal.replace(part, held.select(stays));
                corrected = true;
            }
        }
        if (values.size() > 0) {
            Chunk block = Chunk.of(values, recorded);
            Chunk fresh = new Overlap(block, signal.near(block)).fresh();
            if (fresh.size() > 0) {
                signal.add(fresh);
            }
        }
        return corrected;
    }
}
