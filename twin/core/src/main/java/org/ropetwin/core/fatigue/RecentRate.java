package org.ropetwin.core.fatigue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Tally;

/**
 * How fast damage and cycles have grown of late. The years that a what-if supposes go by it.
 *
 * @param added in the year up to the last usable sample
 */
record RecentRate(CycleCount.Total added, double coveredSeconds) {
    /** A whole year, where there is one, so that every season is in it. */
    private static final long LONGEST = 365 * Times.DAY;

    /** What is counted in one of these that has no usable samples is left out. */
    private static final int PERIODS = 12;

    /** {@code toEnd} is the rope's life so far. */
    static RecentRate of(History history, Period life, Tally toEnd, int rule) {
        if (toEnd.covered() == 0) {
            // Coarse samples give no forecast, but a what-if may ask what they alone add up to.
            return new RecentRate(CycleSum.counted(toEnd).total(rule), Times.seconds(toEnd.coarse()));
        }
        long end = toEnd.lastCovered() + 1;
        Tally first = history.until(life, tally -> tally.covered() > 0).orElse(toEnd);
        long span = Math.min(LONGEST, end - Math.max(first.first(), first.last() - first.covered()));
        List<Long> cuts = IntStream.rangeClosed(0, PERIODS)
                .mapToObj(i -> end - span + span * i / PERIODS)
                .toList();
        List<CycleCount.Total> totals = new ArrayList<>();
        List<Long> covered = new ArrayList<>();
        history.accumulate(life.from(), cuts, tally -> {
            totals.add(CycleSum.counted(tally).total(rule));
            covered.add(tally.covered());
        });
        CycleCount.Total added = CycleCount.Total.NONE;
        for (int i = 0; i < PERIODS; i++) {
            if (covered.get(i + 1) > covered.get(i)) {
                CycleCount.Total own = MinerSum.less(totals.get(i + 1), totals.get(i));
                added = new CycleCount.Total(
                        added.cycles() + own.cycles(),
                        0,
                        added.damage() + own.damage(),
                        added.factoredDamage() + own.factoredDamage(),
                        0);
            }
        }
        return new RecentRate(added, Times.seconds(covered.get(PERIODS) - covered.get(0)));
    }
}
