package org.ropetwin.core.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.ExtensionVerdict.Criterion;
import org.ropetwin.core.view.LikeDamage;

/** Whether a segment's life budget stays under its limit for as long as is proposed. */
record BudgetCriteria(JudgedRope rope, LifeBudget budget) {
    private static final String NAME = "fatigue";

    List<Criterion> of(Proposal proposal) {
        Segment segment = rope.life().segment();
        List<Criterion> criteria = new ArrayList<>();
        Period rest = new Period(budget.moment(), Math.max(budget.moment(), proposal.endOfRopeIn(segment)));
        LongToDoubleFunction sum = time -> budget.at(time).factored();
        double doubt =
                budget.total(1).factored() - budget.total().factored() + budget.priorDoubt() + budget.understated();
        Criterion inPlace =
                judge("The factored life budget" + rope.of(), rest, sum, doubt, budget.isComplete(), weakness());
        criteria.add(inPlace);
        if (inPlace.answer() == Answer.YES) {
            criteria.addAll(provisos(high(rest, sum, doubt, budget.rate().orElseThrow())));
        }
        for (Period service : proposal.newRopesIn(segment)) {
            criteria.add(judge(
                    "The factored life budget of the new " + rope.name(),
                    service,
                    time -> budget.ofNewRope(new Period(service.from(), time)).factored(),
                    0,
                    true,
                    Optional.empty()));
        }
        return criteria;
    }

    /** What the range leaves out, where that could undo a yes whose high end is {@code high}. */
    private List<Criterion> provisos(double high) {
        double limit = rope.limits().fatigueDiscard();
        double prior = budget.prior().factored();
        List<Criterion> provisos = new ArrayList<>();
        // Prior damage is often worked out as a design's is, and may be as far out.
        if (high + (DesignRate.SPREAD - 1) * prior >= limit) {
            provisos.add(informs(
                    "prior-damage",
                    "The prior damage" + rope.of() + ", " + Words.number(prior)
                            + " with factors, is taken as given. If it is " + Words.percent((limit - high) / prior)
                            + " higher, the high end reaches the limit"));
        }
        double higher = high * LikeDamage.TIMES;
        if (Objects.requireNonNull(rope.life().fatigue()).defaultDnvFactor() && higher >= limit) {
            provisos.add(informs(
                    "damage-factor",
                    "With DNV's factor of 8, for neighbouring lines with like damage, the high end" + rope.of()
                            + " would be " + Words.number(higher)
                            + ", past the limit. Set damage-factor to say which applies"));
        }
        return provisos;
    }

    private Criterion informs(String name, String message) {
        return new Criterion(name, rope.name(), Answer.INFORMS, null, null, message);
    }

    private static double high(Period period, LongToDoubleFunction sum, double doubt, DamageRate rate) {
        double now = sum.applyAsDouble(period.from());
        return now
                + doubt
                + (sum.applyAsDouble(period.to()) - now) * rate.spread(Times.seconds(period.to() - period.from()));
    }

    /** Why no margin would be enough for a yes. */
    private Optional<String> weakness() {
        return budget.lackingSource()
                .map(source -> "its unmeasured time is to be estimated from " + source)
                .or(() -> budget.isAgeKnown()
                        ? Optional.empty()
                        : Optional.of(
                                "that leaves out any service before the first sample. Give installed, or prior-damage"))
                .or(() -> new BudgetDoubts(rope, budget)
                        .thinRecord()
                        .or(this::oldRecord)
                        .filter(why -> budget.rate().equals(budget.ownRate()))
                        .map(why -> "the record is too thin for a yes. " + why));
    }

    private Optional<String> oldRecord() {
        Tally load = rope.loadSoFar();
        return load != null
                        && budget.fromMotion()
                                .filter(motion -> budget.motion().fillsGaps())
                                .isEmpty()
                        && load.covered() > 0
                        && load.covered() < 365 * Times.DAY
                        && budget.moment() - load.lastCovered() > Times.YEAR
                ? Optional.of("It has " + Words.duration(Times.seconds(load.covered()))
                        + " of usable data, and none since " + Times.date(load.lastCovered()))
                : Optional.empty();
    }

    /** {@code doubt} is by how much the sum at the start may be higher. */
    private Criterion judge(
            String what,
            Period period,
            LongToDoubleFunction sum,
            double doubt,
            boolean complete,
            Optional<String> weakness) {
        double limit = rope.limits().fatigueDiscard();
        double now = sum.applyAsDouble(period.from());
        double then = sum.applyAsDouble(period.to());
        DamageRate rate = budget.rate().orElse(null);
        boolean brief = rate != null
                && budget.ownRate().filter(rate::equals).isPresent()
                && budget.usable() < LifeBudget.SHORT_RECORD;
        String figure = what + " would be " + (complete && rate != null ? "" : "at least ") + Words.number(then)
                + " of " + Words.number(limit) + " on " + Times.date(period.to());
        if (then >= limit) {
            String reached = Times.text(LifeBudget.whenReached(period, sum, limit));
            return new Criterion(
                    NAME,
                    rope.name(),
                    Answer.NO,
                    1 - then / limit,
                    reached,
                    figure
                            + (now >= limit
                                    ? ", and is past the limit already"
                                    : ", and reach the limit on " + reached.substring(0, reached.indexOf('T'))));
        }
        if (rate == null || !complete) {
            return new Criterion(
                    NAME,
                    rope.name(),
                    Answer.UNKNOWN,
                    null,
                    null,
                    what + " is not known: "
                            + (complete
                                    ? "there is no rate for the time to come"
                                    : "there is nothing to estimate its unmeasured service from"));
        }
        if (weakness.isPresent()) {
            return new Criterion(
                    NAME, rope.name(), Answer.UNKNOWN, 1 - then / limit, null, figure + ", but " + weakness.get());
        }
        double high = high(period, sum, doubt, rate);
        return new Criterion(
                NAME,
                rope.name(),
                brief || high >= limit ? Answer.UNKNOWN : Answer.YES,
                1 - then / limit,
                null,
                figure
                        + (brief
                                ? ", but that rests on under a week of usable data"
                                : (high >= limit ? ", but" : ", and") + " " + Words.number(high)
                                        + (budget.understated() > 0
                                                ? " if its own measured rate is nearer the truth than the chosen source"
                                                : " at the high end of its 90 % range")));
    }
}
