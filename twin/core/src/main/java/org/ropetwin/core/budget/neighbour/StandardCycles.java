package org.ropetwin.core.budget.neighbour;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** Compares two ropes' curves by what each makes of the same few cycles. */
final class StandardCycles {
    /** As shares of a breaking load. */
    private static final double[] RANGES = {0.02, 0.05, 0.1, 0.2};

    private static final double[] MEANS = {0.15, 0.3};

    private StandardCycles() {}

    static double[] damage(MinerRule rule, double breakingLoadN) {
        double[] damage = new double[RANGES.length * MEANS.length];
        Arrays.setAll(damage, i -> {
            double rangeN = RANGES[i / MEANS.length] * breakingLoadN;
            double lowN = MEANS[i % MEANS.length] * breakingLoadN - rangeN / 2;
            double[] sums = new double[MinerRule.SUMS];
            rule.sum(new double[] {lowN}, new double[] {lowN + rangeN}, 1, 1, sums, 0);
            return sums[0];
        });
        return damage;
    }

    /** Of one's damage to the other's, over the cycles that harm both. */
    static DoubleSummaryStatistics ratios(double[] one, double[] other) {
        return IntStream.range(0, Math.min(one.length, other.length))
                .filter(i -> one[i] > 0 && other[i] > 0)
                .mapToDouble(i -> one[i] / other[i])
                .summaryStatistics();
    }
}
