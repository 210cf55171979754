package org.ropetwin.core.asset;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.mechanics.fatigue.MinerRule;

/**
 * The damage done before monitoring began. It was given as a sum on one curve, and its cycles are not known.
 *
 * @param given on the rule {@code under}
 * @param sum on the rope's present curve
 * @param source where it comes from; null if the owner has given none, not even 0
 * @param atMost more than {@code sum} where the two curves differ in shape, so that the sum cannot be converted
 */
public record PriorDamage(
        double given,
        MinerRule under,
        double sum,
        double atMost,
        @Nullable String source) {
    /** The ranges and means at which two curves are compared, as shares of the breaking load. */
    private static final double[] RANGES = {0.02, 0.05, 0.1, 0.2};

    private static final double[] MEANS = {0.15, 0.3, 0.45};

    static PriorDamage given(double sum, MinerRule rule, boolean stated) {
        return new PriorDamage(sum, rule, sum, sum, stated ? "The owner's prior-damage" : null);
    }

    /** Like for like, if every cycle does the same multiple of its damage under the other rule. */
    public PriorDamage on(MinerRule other, double breakingLoadN) {
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        for (double range : RANGES) {
            for (double mean : MEANS) {
                double lowN = (mean - range / 2) * breakingLoadN;
                double highN = (mean + range / 2) * breakingLoadN;
                double before = damage(under, lowN, highN);
                double after = damage(other, lowN, highN);
                if (before > 0 && after > 0) {
                    ratios.accept(after / before);
                }
            }
        }
        double most = ratios.getCount() == 0 ? 1 : ratios.getMax();
        return most <= ratios.getMin() * (1 + 1e-9)
                ? new PriorDamage(given, under, given * most, given * most, source)
                : new PriorDamage(given, under, given, given * Math.max(1, most), source);
    }

    private static double damage(MinerRule rule, double lowN, double highN) {
        double[] sums = new double[MinerRule.SUMS];
        rule.sum(new double[] {lowN}, new double[] {highN}, 1, 1, sums, 0);
        return sums[0];
    }

    /** What was done to the given sum to put it on a rule, if anything had to be. */
    public Optional<String> note(MinerRule rule) {
        String was = "The prior damage of " + Words.number(given) + " was given on "
                + under.curve().id();
        if (sum != given) {
            return Optional.of(was + ". Like for like it is " + Words.number(sum) + " here.");
        }
        boolean sameShape = rule.curve().equals(under.curve()) && atMost == sum;
        return given == 0 || sameShape
                ? Optional.empty()
                : Optional.of(was + ", and its cycles are not known. It is kept as it was"
                        + (atMost > sum ? ", but could be as much as " + Words.number(atMost) : "")
                        + ". Give prior-damage for this curve.");
    }
}
