package org.ropetwin.core.signal;

import org.ropetwin.core.Times;

/**
 * The samples of a channel that came again with another value, and were not taken.
 *
 * @param first with {@code last}, by the samples' own clock
 * @param recorded when the last of them arrived
 * @param bouts how many times they have begun anew after a pause; the latest bout began at {@code boutStart}
 * @param highest the highest value among those of the latest bout, calibrated
 */
public record Conflicts(long count, long first, long last, long recorded, int bouts, long boutStart, double highest) {
    private static final long PAUSE = 10 * Times.MINUTE;

    /** All that data formats 1 and 2 kept. */
    static Conflicts earlier(long count, long last) {
        return new Conflicts(count, last, last, last, 0, last, 0);
    }

    Conflicts plus(Overlap overlap, double value, long now) {
        boolean anew = bouts == 0 || now - recorded > PAUSE;
        return new Conflicts(
                count + overlap.conflicts(),
                count == 0 ? overlap.firstConflict() : Math.min(first, overlap.firstConflict()),
                count == 0 ? overlap.lastConflict() : Math.max(last, overlap.lastConflict()),
                now,
                anew ? bouts + 1 : bouts,
                anew ? overlap.firstConflict() : boutStart,
                anew ? value : Math.max(highest, value));
    }
}
