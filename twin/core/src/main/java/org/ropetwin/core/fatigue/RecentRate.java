package org.ropetwin.core.fatigue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Tally;

/**
 * How fast damage has grown of late, in each of several equal periods. The forecast and the what-if both go by it.
 *
 * @param added in those of the periods that have usable samples
 * @param rates damage per covered second in each of those
 */
public record RecentRate(CycleCount.Total added, double coveredSeconds, double[] rates, double periodSeconds) {
    /** A whole year, where there is one, so that every season is in it. */
    private static final long LONGEST = 365 * Times.DAY;

    private static final int PERIODS = 12;

    /** {@code toEnd} is the rope's life so far. */
    public static RecentRate of(History history, Period life, Tally toEnd, int rule) {
        if (toEnd.covered() == 0) {
            // Coarse samples give no forecast, but a what-if may ask what they alone add up to.
            return new RecentRate(CycleSum.counted(toEnd).total(rule), Times.seconds(toEnd.coarse()), new double[0], 0);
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
        DoubleStream.Builder rates = DoubleStream.builder();
        for (int i = 0; i < PERIODS; i++) {
            if (covered.get(i + 1) > covered.get(i)) {
                CycleCount.Total own = MinerSum.less(totals.get(i + 1), totals.get(i));
                added = new CycleCount.Total(
                        added.cycles() + own.cycles(),
                        0,
                        added.damage() + own.damage(),
                        added.factoredDamage() + own.factoredDamage(),
                        0);
                rates.add(own.damage() / Times.seconds(covered.get(i + 1) - covered.get(i)));
            }
        }
        return new RecentRate(
                added,
                Times.seconds(covered.get(PERIODS) - covered.get(0)),
                rates.build().toArray(),
                Times.seconds(span) / PERIODS);
    }

    /** The periods' rates, scaled so that their mean is so much damage over all the time covered. */
    public double[] scaledTo(double damage) {
        double mean = Arrays.stream(rates).average().orElse(0);
        return Arrays.stream(rates)
                .map(rate -> mean > 0 ? rate / mean * damage / coveredSeconds : 0)
                .toArray();
    }
}
