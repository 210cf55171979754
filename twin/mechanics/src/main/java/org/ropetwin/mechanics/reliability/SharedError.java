package org.ropetwin.mechanics.reliability;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Averages over the error u that all elements share, which is standard normal before any evidence. It uses eight-point Gauss-Legendre
 * panels, narrow wherever a group's survival changes: a fixed grid misses the step that a correlation near 1 makes there, and
 * Gauss-Hermite points miss that of many links.
 */
final class SharedError {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);

    /** Standard deviations beyond which nothing counts. */
    private static final double REACH = 8;

    /** Below this, a double cannot hold the normal density. */
    private static final double LOWEST = -39;

    private SharedError() {}

    /**
     * The mean of a probability, given some evidence.
     *
     * @param logEvidence the logarithm of the evidence's chance at each u
     * @param groups all that either function is made of
     */
    static double mean(DoubleUnaryOperator probability, DoubleUnaryOperator logEvidence, List<Survival> groups) {
        DoubleUnaryOperator logWeight = u -> logEvidence.applyAsDouble(u) - u * u / 2;
        double centre = Math.abs(logEvidence.applyAsDouble(0)) < 0.5 ? 0 : peak(logWeight);
        double cause = groups.stream()
                .mapToDouble(Survival::likeliestCause)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double[] steps =
                groups.stream().flatMapToDouble(Survival::steps).sorted().toArray();
        double width = groups.stream().mapToDouble(Survival::width).min().orElse(1);
        double highest = Double.NEGATIVE_INFINITY;
        double weights = 0;
        double sum = 0;
        double from = Math.max(LOWEST, (centre > REACH ? centre : Math.min(centre, cause)) - REACH);
        while (from < centre + REACH) {
            double half = panel(from, steps, width) / 2;
            for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
                double u = from + half * (1 + RULE.getPoint(i));
                double log = logWeight.applyAsDouble(u);
                if (log > highest) {
                    double rescale = Math.exp(highest - log);
                    weights *= rescale;
                    sum *= rescale;
                    highest = log;
                }
                double weight = half * RULE.getWeight(i) * Math.exp(log - highest);
                if (weight > 0) {
                    weights += weight;
                    sum += weight * probability.applyAsDouble(u);
                }
            }
            from += 2 * half;
        }
        return Math.max(0, Math.min(1, sum / weights));
    }

    /** The length of the panel that starts at a point. The density falls faster the further out that is. */
    private static double panel(double from, double[] steps, double width) {
        double wide = Math.max(0.01, Math.min(1.5, REACH / Math.abs(from)));
        double narrow = Math.min(wide, Math.max(0.8 * width, 4 * Math.ulp(from)));
        for (double step : steps) {
            if (from < step + REACH * width) {
                return Math.max(narrow, Math.min(wide, step - REACH * width - from));
            }
        }
        return wide;
    }

    /** To within half a deviation. The survival of much damage moves it far up, and a failure down. */
    private static double peak(DoubleUnaryOperator logWeight) {
        double high = 1;
        while (logWeight.applyAsDouble(2 * high) > logWeight.applyAsDouble(high)) {
            high *= 2;
        }
        high *= 2;
        double low = LOWEST;
        while (high - low > 0.5) {
            double third = (high - low) / 3;
            if (logWeight.applyAsDouble(low + third) < logWeight.applyAsDouble(high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return (low + high) / 2;
    }
}
