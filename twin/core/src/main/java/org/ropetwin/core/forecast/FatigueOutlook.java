package org.ropetwin.core.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.mechanics.fatigue.RemainingLife;

/**
 * When a rope's life budget runs out, and when a locked-coil rope would fail.
 *
 * @param failure null unless its broken wires are watched and the paper's model applies
 * @param ahead wires break faster than the whole Miner sum explains
 */
record FatigueOutlook(Outlook discard, @Nullable Outlook failure, boolean ahead, double perYear) {
    private static final long LONGEST = Times.ofSeconds(RemainingLife.LONGEST_SECONDS);

    /** {@code breaks} is null if there is to be no forecast of failure. */
    static FatigueOutlook of(LifeBudget budget, DamageRate rate, double limit, RemainingLife.@Nullable Breaks breaks) {
        double perYear = Times.YEAR_SECONDS * rate.recentPerSecond();
        Outlook discard = toDiscard(budget, rate, limit);
        if (breaks == null) {
            return new FatigueOutlook(discard, null, false, perYear);
        }
        // At one unit of damage a second, with no scatter, the library's times are the damage that is left.
        RemainingLife left = RemainingLife.forecast(budget.total().plain(), 1, new double[] {1, 1}, 1, breaks);
        return new FatigueOutlook(
                discard, toFailure(budget, rate, breaks, left), left.breaksFasterThanExplained(), perYear);
    }

    Outlook first() {
        return failure == null ? discard : discard.orSooner(failure);
    }

    /** What is estimated and what is to come are out on the same side together, as they are when one rate gives both. */
    private static Outlook toDiscard(LifeBudget budget, DamageRate rate, double limit) {
        if (Forecasts.known(budget) >= limit) {
            Day last = budget.days().open();
            long seen = last == null ? Times.floor(budget.moment(), Times.DAY) : last.to();
            return new Outlook(seen, seen, seen, List.of());
        }
        Outlook dates = Outlook.of(
                side -> {
                    double left = limit - budget.total(side).factored();
                    return first(
                            budget,
                            time -> budget.toCome(time).factored() * Math.pow(spread(budget, rate, time), side)
                                    >= left);
                },
                List.of());
        return new Outlook(dates.earliest(), dates.likely(), dates.latest(), notes(budget, rate, dates.likely()));
    }

    private static List<String> notes(LifeBudget budget, DamageRate rate, long likely) {
        long yearOn = budget.moment() + Times.YEAR;
        if (budget.toCome(yearOn).plain() == 0) {
            return List.of("There is no forecast, since no recent fatigue damage was measured.");
        }
        List<String> notes = new ArrayList<>(rate.notes());
        double spread = spread(budget, rate, likely > budget.moment() && likely != Times.END ? likely : yearOn);
        notes.add("The next year is expected to add "
                + Words.number(budget.toCome(yearOn).plain())
                + " to the Miner sum" + (budget.wear().expected(yearOn) > 1 ? ", with the chain wearing on" : "")
                + ". The range allows for a long-term rate " + Words.number(Math.round(10 * spread) / 10.0)
                + " times higher or lower.");
        if (budget.unmeasuredSeconds() >= 1) {
            notes.add("The " + Words.duration(budget.unmeasuredSeconds())
                    + " of service without usable samples are estimated to have added "
                    + Words.number(budget.withoutSamples().plain()) + ". The range allows for up to "
                    + Words.number(budget.withoutSamples().plain()
                            + budget.total(1).plain()
                            - budget.total().plain()
                            - budget.fromMotion()
                                    .map(motion -> motion.damage().plain() * (motion.spread() - 1))
                                    .orElse(0.0))
                    + ".");
        }
        return notes;
    }

    /** The rope's scatter and the rate's are independent, so their logarithms add in quadrature. */
    private static Outlook toFailure(
            LifeBudget budget, DamageRate rate, RemainingLife.Breaks breaks, RemainingLife life) {
        List<String> notes = new ArrayList<>();
        RemainingLife.Range left = life.toFailure();
        if (left != null) {
            notes.add("The time to failure goes beyond the paper's area-loss model. Breaks cluster and hide near"
                    + " sockets, so it is optimistic.");
        }
        if (life.breaksFasterThanExplained()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Wires break faster than the Miner sum explains: %d found, %.1f expected. Look for corrosion, bending,"
                            + " or service before monitoring began (installed, prior-damage). The time to failure does not cover such causes.",
                    breaks.broken(),
                    life.expectedBreaks()));
        }
        if (left == null) {
            return Outlook.of(side -> Times.END, notes);
        }
        return Outlook.of(
                side -> {
                    double ofRope =
                            Math.log(left.medianSeconds() / (side > 0 ? left.lowSeconds() : left.highSeconds()));
                    return first(
                            budget,
                            time -> budget.toCome(time).plain()
                                            * Math.exp(side * Math.hypot(ofRope, Math.log(spread(budget, rate, time))))
                                    >= left.medianSeconds());
                },
                notes);
    }

    private static double spread(LifeBudget budget, DamageRate rate, long until) {
        return rate.spread(Times.seconds(Math.max(Times.SECOND, until - budget.moment())));
    }

    /** From the budget's moment on, to within a tenth of a second. */
    private static long first(LifeBudget budget, LongPredicate reached) {
        long from = budget.moment();
        if (reached.test(from)) {
            return from;
        }
        long low = 0;
        long high = Times.DAY;
        while (!reached.test(from + high)) {
            if (high == LONGEST) {
                return Times.END;
            }
            low = high;
            high = Math.min(LONGEST, 4 * high);
        }
        while (high - low > Times.SECOND / 10) {
            long middle = (low + high) / 2;
            if (reached.test(from + middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return from + high;
    }
}
