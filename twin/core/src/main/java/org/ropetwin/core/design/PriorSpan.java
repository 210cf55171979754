package org.ropetwin.core.design;

import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.ledger.StatedService;

/** Holds the years of a rope's prior service against the time that they are to stand for. */
record PriorSpan(LifeBudget budget, StatedService.Prior prior) {
    /** Years are often given in round figures. */
    private static final long SLACK = 30 * Times.DAY;

    /** Service that is in no part of the budget. */
    Optional<String> gap() {
        long next = Math.min(
                budget.firstSample(),
                budget.estimates().isEmpty()
                        ? budget.moment()
                        : budget.estimates().get(0).fill().period().from());
        return prior.end() < next - SLACK
                ? Optional.of(ends() + ", so the " + Words.duration(Times.seconds(next - prior.end()))
                        + " from then until " + Times.date(next) + " are not counted. Record it again, until that date")
                : Optional.empty();
    }

    /** Service that is in two parts of it, which errs on the safe side. */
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
