package org.ropetwin.mechanics.reliability;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The chance that a group bears a Miner sum and has shown no crack, given the shared error u. The chance that every inspection missed
 * an element's crack rises in steps with its capacity, so this is a weighted sum of normal tails, one for each step.
 */
final class Survival {
    /** Keeps a correlation of 1 from dividing by zero. */
    private static final double LEAST_DEVIATION = 1e-7;

    private final int count;
    private final double shared;
    private final double own;

    /** The logarithm of each step's Miner sum over the median capacity, rising. */
    private final double[] levels;

    private final double[] weights;

    Survival(ElementGroup group, double damage, List<CleanInspection> inspections) {
        Capacity capacity = group.capacity();
        count = group.count();
        shared = capacity.sharedDeviation();
        own = Math.max(LEAST_DEVIATION, capacity.ownDeviation());
        List<CleanInspection> telling = inspections.isEmpty()
                ? inspections
                : inspections.stream()
                        .filter(each -> each.reach() > damage)
                        .sorted(Comparator.comparingDouble(CleanInspection::reach))
                        .toList();
        levels = new double[telling.size() + 1];
        weights = new double[levels.length];
        double median = capacity.logMedian();
        double missed = 1;
        for (int i = telling.size(); i > 0; i--) {
            CleanInspection each = telling.get(i - 1);
            levels[i] = Math.log(each.damage()) - Math.log(each.detection().from()) - median;
            weights[i] = missed * each.detection().probability();
            missed *= 1 - each.detection().probability();
        }
        levels[0] = Math.log(damage) - median;
        weights[0] = missed;
    }

    /** The natural logarithm of the chance, for all of the group's elements. */
    double log(double u) {
        double lost = 0;
        for (int i = 0; i < levels.length; i++) {
            lost += weights[i] * NormalTail.above(-z(i, u));
        }
        if (lost < 0.5) {
            return count * (lost < 1e-6 ? -lost * (1 + lost / 2) : Math.log1p(-lost));
        }
        double sum = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < levels.length; i++) {
            if (weights[i] > 0) {
                double term = Math.log(weights[i]) + NormalTail.logAbove(z(i, u));
                sum = Math.max(sum, term) + Math.log1p(Math.exp(-Math.abs(sum - term)));
            }
        }
        return count * sum;
    }

    /** The logarithm of the density of one element's failure at this Miner sum, given that it got there, less a constant. */
    double logHazard(double u) {
        double z = z(0, u);
        return -z * z / 2 - log(u) / count;
    }

    private double z(int step, double u) {
        return (levels[step] - shared * u) / own;
    }

    /** No less than the chance that one of them fails or shows a crack, whatever u is. */
    double lostAtMost() {
        return count * NormalTail.above(-levels[levels.length - 1] / Math.sqrt(shared * shared + own * own));
    }

    /** The values of u around which it changes. */
    DoubleStream steps() {
        return DoubleStream.of(levels).map(level -> level / shared).filter(Double::isFinite);
    }

    /** Over how much of u it changes there. */
    double width() {
        return own / shared;
    }

    /** The u that most likely lies behind a failure, where failures are rare. */
    double likeliestCause() {
        return shared == 0 ? 0 : levels[0] * shared / (shared * shared + own * own);
    }
}
