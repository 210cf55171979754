package org.ropetwin.core.cases;

import java.util.List;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** Counted cycles of tension, kept so that they can be summed on any S-N curve. Immutable. */
public record LoadCycles(List<Cycle> list) {
    /** {@code count} need not be whole. */
    public record Cycle(double rangeN, double meanN, double count) {}

    public LoadCycles {
        list = List.copyOf(list);
    }

    /** The three sums of {@link MinerRule#sum}. */
    public double[] sums(MinerRule rule) {
        double[] sums = new double[MinerRule.SUMS];
        double[] low = new double[1];
        double[] high = new double[1];
        for (Cycle cycle : list) {
            low[0] = cycle.meanN - cycle.rangeN / 2;
            high[0] = cycle.meanN + cycle.rangeN / 2;
            rule.sum(low, high, 1, cycle.count, sums, 0);
        }
        return sums;
    }

    /** The largest load of any cycle, whatever its sign. */
    public double peakN() {
        double peak = 0;
        for (Cycle cycle : list) {
            peak = Math.max(peak, Math.abs(cycle.meanN) + cycle.rangeN / 2);
        }
        return peak;
    }

    /** The sum of count × range³, which condensing leaves as it is. */
    double thirdMoment() {
        double sum = 0;
        for (Cycle cycle : list) {
            sum += cycle.count * cycle.rangeN * cycle.rangeN * cycle.rangeN;
        }
        return sum;
    }

    LoadCycles times(double factor) {
        return new LoadCycles(list.stream()
                .map(cycle -> new Cycle(cycle.rangeN, cycle.meanN, cycle.count * factor))
                .toList());
    }
}
