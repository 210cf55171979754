package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.track.Count;
import org.ropetwin.core.track.History;
import org.ropetwin.core.track.Tally;

/**
 * How fast damage has grown of late, in each of several equal periods.
 *
 * @param added in all of them
 * @param rates damage per covered second, for the periods that have any
 */
record RecentRate(Count.Total added, double coveredSeconds, double[] rates, double periodSeconds, long span) {
    /** A whole year, where there is one, so that every season is in it. */
    private static final long LONGEST = 365 * Times.DAY;

    private static final int PERIODS = 12;

    /** {@code toEnd} is the rope's life so far. */
    static RecentRate of(History history, Period life, Tally toEnd, int rule) {
        long end = toEnd.last() + 1;
        long span = toEnd.isEmpty() ? 0 : Math.min(LONGEST, end - toEnd.first());
        List<Long> cuts = IntStream.rangeClosed(0, PERIODS)
                .mapToObj(i -> end - span + span * i / PERIODS)
                .toList();
        List<Count.Total> totals = new ArrayList<>();
        List<Long> covered = new ArrayList<>();
        history.accumulate(life.from(), cuts, tally -> {
            totals.add(tally.count().total(rule));
            covered.add(tally.covered());
        });
        double[] rates = IntStream.range(0, PERIODS)
                .filter(i -> covered.get(i + 1) > covered.get(i))
                .mapToDouble(i ->
                        FatigueFigures.less(totals.get(i + 1), totals.get(i)).damage()
                                / Times.seconds(covered.get(i + 1) - covered.get(i)))
                .toArray();
        return new RecentRate(
                FatigueFigures.less(totals.get(PERIODS), totals.get(0)),
                Times.seconds(covered.get(PERIODS) - covered.get(0)),
                rates,
                Times.seconds(span) / PERIODS,
                span);
    }
}
