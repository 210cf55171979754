package org.ropetwin.core.chain;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.mechanism.JudgedRope;

/**
 * Prior damage is taken as given, but the chain may have been thinner in those years than the Miner sum assumes.
 *
 * @param factor how many times higher the prior damage would be on the chain as it was found
 */
record ThinnerPrior(JudgedRope rope, LifeBudget budget, double factor) {
    private static final int STEPS = 24;

    /** Less than this is lost in the error of any prior damage. */
    private static final double WORTH_SAYING = 1.05;

    static Optional<ThinnerPrior> of(JudgedRope rope, LifeBudget budget) {
        if (budget.prior().plain() == 0 || budget.wear().trends().isEmpty()) {
            return Optional.empty();
        }
        double step = (double) (Math.min(budget.estimatedFrom(), budget.moment()) - budget.start()) / STEPS;
        double factor = IntStream.range(0, STEPS)
                .mapToDouble(i -> budget.wear().found(budget.start() + (long) ((i + 0.5) * step)))
                .average()
                .orElseThrow();
        return factor < WORTH_SAYING ? Optional.empty() : Optional.of(new ThinnerPrior(rope, budget, factor));
    }

    private double worse() {
        return budget.total().factored() + (factor - 1) * budget.prior().factored();
    }

    boolean passesALimit() {
        Limits limits = rope.limits();
        return DoubleStream.of(limits.fatigueWarning(), limits.fatigueCritical(), limits.fatigueDiscard())
                .anyMatch(limit -> budget.total().factored() < limit && worse() >= limit);
    }

    String message() {
        return "The prior damage" + rope.of() + " is taken as given. On the chain as it was found it would be "
                + Words.number(Math.round(100 * factor) / 100.0) + " times as high, and the factored life budget "
                + Words.number(worse()) + ". If it does not allow for that loss, give it again";
    }
}
