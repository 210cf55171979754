package org.ropetwin.mechanics.fatigue;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.ropetwin.mechanics.fatigue.RemainingLife.Breaks;

/**
 * What is known of the Miner sum at which one locked-coil rope will fail: a log-normal prior from the paper's tests,
 * weighted by the binomial chance of the breaks that were seen. This goes beyond the paper.
 */
final class FailureSum {
    /** The paper's mean life in the suitability test, on the prEN curve. */
    static final double MEDIAN =
            AreaLoss.MEAN.testCyclesToFailure(0.42) / Curves.LOCKED_COIL.cyclesAt(AreaLoss.TEST_RANGE_PA, 0);

    /** The paper's standard deviation of log10 life. */
    static final double LOG_DEVIATION = 0.19;

    private static final int STEPS = 1200;

    private final Breaks breaks;
    private final double first;
    private final double step;
    private final double[] prior = new double[STEPS];
    private final double[] posterior = new double[STEPS];
    private final double[] seenShare = new double[STEPS];

    /** The grid is in the logarithm of the sum that is left, which resolves both a new rope and one about to fail. */
    FailureSum(double damage, Breaks breaks) {
        this.breaks = breaks;
        first = Math.log((breaks.broken() == 0 ? Math.max(damage, 0.01) : damage) * 1e-7);
        step = (Math.log(20 * Math.max(damage, MEDIAN)) - first) / STEPS;
        for (int i = 0; i < STEPS; i++) {
            double left = Math.exp(first + (i + 0.5) * step);
            double z = Math.log10((damage + left) / MEDIAN) / LOG_DEVIATION;
            seenShare[i] = breaks.detection() * AreaLoss.lossAt(damage / (damage + left), breaks.peakStressRatio());
            prior[i] = -z * z / 2 + Math.log(left / (damage + left));
            posterior[i] = prior[i]
                    + (breaks.broken() == 0 ? 0 : breaks.broken() * Math.log(seenShare[i]))
                    + (breaks.wires() - breaks.broken()) * Math.log1p(-seenShare[i]);
        }
        normalise(prior);
        normalise(posterior);
    }

    private static void normalise(double[] logWeights) {
        double highest = Arrays.stream(logWeights).max().orElseThrow();
        Arrays.setAll(logWeights, i -> Math.exp(logWeights[i] - highest));
        double total = Arrays.stream(logWeights).sum();
        Arrays.setAll(logWeights, i -> logWeights[i] / total);
    }

    /** A quantile of the Miner sum still to come before failure. */
    double left(double probability) {
        double below = 0;
        int i = 0;
        for (; i < STEPS - 1 && below + posterior[i] < probability; i++) {
            below += posterior[i];
        }
        return Math.exp(first + (i + (probability - below) / posterior[i]) * step);
    }

    /** The mean number of breaks seen in ropes that have survived this Miner sum. */
    double expectedBreaks() {
        double share = 0;
        for (int i = 0; i < STEPS; i++) {
            share += prior[i] * seenShare[i];
        }
        return share * breaks.wires();
    }

    /** The share of such ropes that show this many breaks or more. */
    double chanceOfSoManyBreaks() {
        int broken = breaks.broken();
        if (broken == 0) {
            return 1;
        }
        double chance = 0;
        for (int i = 0; i < STEPS; i++) {
            if (prior[i] > 1e-9) {
                chance += prior[i] * Beta.regularizedBeta(seenShare[i], broken, breaks.wires() - broken + 1.0);
            }
        }
        return chance;
    }
}
