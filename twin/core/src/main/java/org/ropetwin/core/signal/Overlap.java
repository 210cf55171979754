package org.ropetwin.core.signal;

import java.util.DoubleSummaryStatistics;
import org.ropetwin.core.Times;

/**
 * What a block brings that is not stored yet.
 *
 * @param fresh the new samples; one that fills a missing value carries that one's time
 * @param conflicts how many differ from the value already stored for their instant
 * @param refused the raw values of those
 */
record Overlap(Chunk fresh, int conflicts, long firstConflict, long lastConflict, DoubleSummaryStatistics refused) {
    /** Two samples less than a quarter of a period apart are the same one. The finer period decides. */
    static boolean sameInstant(long apart, long period, long otherPeriod) {
        long finer = period == 0 || otherPeriod == 0 ? Math.max(period, otherPeriod) : Math.min(period, otherPeriod);
        return apart == 0 || 4 * Math.abs(apart) < finer;
    }

    static Overlap of(Chunk block, Chunk stored) {
        Chunk fresh = Chunk.ofSize(block.size());
        int size = 0;
        DoubleSummaryStatistics refused = new DoubleSummaryStatistics();
        long firstConflict = Times.END;
        long lastConflict = 0;
        int next = 0;
        for (int i = 0; i < block.size(); i++) {
            long time = block.times()[i];
            while (next < stored.size() && stored.times()[next] < time) {
                next++;
            }
            boolean earlier = next > 0
                    && (next == stored.size() || time - stored.times()[next - 1] < stored.times()[next] - time);
            int nearest = earlier ? next - 1 : next;
            double value = block.values()[i];
            if (nearest == stored.size()
                    || !sameInstant(time - stored.times()[nearest], block.period(i), stored.period(nearest))) {
                block.copy(i, fresh, size++, 1);
            } else if (!Double.isNaN(value) && Double.isNaN(stored.values()[nearest])) {
                block.copy(i, fresh, size, 1);
                fresh.times()[size++] = stored.times()[nearest];
            } else if (!Double.isNaN(value) && value != stored.values()[nearest]) {
                refused.accept(value);
                firstConflict = Math.min(firstConflict, time);
                lastConflict = time;
            }
        }
        return new Overlap(fresh.slice(0, size), (int) refused.getCount(), firstConflict, lastConflict, refused);
    }
}
