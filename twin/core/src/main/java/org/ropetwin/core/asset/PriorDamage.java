package org.ropetwin.core.asset;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.mechanics.fatigue.MinerRule;

/**
 * The damage done before monitoring began. It is a sum on one curve. Prior service given as load cases is counted on the present one.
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

    public static PriorDamage of(double sum, MinerRule rule, String source) {
        return new PriorDamage(sum, rule, sum, sum, source);
    }

    /** Like for like, if that can be done. */
    public PriorDamage on(MinerRule other, double breakingLoadN) {
        OptionalDouble ratio = likeForLike(under, other, breakingLoadN);
        return ratio.isPresent()
                ? new PriorDamage(given, under, given * ratio.getAsDouble(), given * ratio.getAsDouble(), source)
                : new PriorDamage(
                        given,
                        under,
                        given,
                        given * Math.max(1, ratios(under, other, breakingLoadN).getMax()),
                        source);
    }

    /** Of two figures for the same time. */
    public PriorDamage orLarger(PriorDamage other) {
        PriorDamage larger = other.sum > sum ? other : this;
        return new PriorDamage(larger.given, larger.under, larger.sum, Math.max(atMost, other.atMost), larger.source);
    }

    /** What a sum on one rule is to be multiplied by, if every cycle does the same multiple of its damage under the other. */
    public static OptionalDouble likeForLike(MinerRule from, MinerRule to, double breakingLoadN) {
        DoubleSummaryStatistics ratios = ratios(from, to, breakingLoadN);
        double most = ratios.getCount() == 0 ? 1 : ratios.getMax();
        return most <= ratios.getMin() * (1 + 1e-9) ? OptionalDouble.of(most) : OptionalDouble.empty();
    }

    private static DoubleSummaryStatistics ratios(MinerRule from, MinerRule to, double breakingLoadN) {
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        for (double range : RANGES) {
            for (double mean : MEANS) {
                double lowN = (mean - range / 2) * breakingLoadN;
                double highN = (mean + range / 2) * breakingLoadN;
                double before = damage(from, lowN, highN);
                double after = damage(to, lowN, highN);
                if (before > 0 && after > 0) {
                    ratios.accept(after / before);
                }
            }
        }
        return ratios;
    }

    private static double damage(MinerRule rule, double lowN, double highN) {
        double[] sums = new double[MinerRule.SUMS];
        rule.sum(new double[] {lowN}, new double[] {highN}, 1, 1, sums, 0);
        return sums[0];
    }

    /** What was done to the given sum to put it on a rule, if anything had to be. */
    public Optional<String> note(MinerRule rule) {
        return note(rule, "Give prior-damage for this curve.");
    }

    /** The same for one that a statement of prior service gave. */
    public Optional<String> serviceNote(MinerRule rule, String entry) {
        return note(rule, "In place of '" + entry + "', give the prior service for this curve, or as load cases.");
    }

    private Optional<String> note(MinerRule rule, String advice) {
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
                        + ". " + advice);
    }
}
