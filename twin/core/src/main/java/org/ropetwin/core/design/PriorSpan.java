package org.ropetwin.core.design;

import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.ledger.StatedService;

/** Holds the years of a rope's prior service against the time that they are to stand for. */
record PriorSpan(LifeBudget budget, StatedService.Prior prior) {
    /** Years are often given in round figures. */
    private static final long SLACK = 30 * Times.DAY;

    /** Service that is in two parts of the budget, which errs on the safe side. */
    Optional<String> overlap() {
        long measured = Math.min(budget.firstSample(), budget.moment());
        return prior.end() != Times.END && prior.end() > measured + SLACK
                ? Optional.of(
                        ends() + ", which is after " + (measured == budget.firstSample() ? "the first sample, of " : "")
                                + Times.date(measured) + ". The time between is counted twice.")
                : Optional.empty();
    }

    private String ends() {
        return "The prior service '" + prior.entry() + "' of "
                + budget.life().segment().name() + " ends on " + Times.date(prior.end());
    }
}
