package org.ropetwin.core.forecast;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.DamageSum;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;

/** The steps from a life budget to the end of life. */
final class LifeWorking {
    private final Steps steps = new Steps();
    private final LifeBudget budget;
    private final List<String> ends = new ArrayList<>();
    private final String start;

    LifeWorking(LifeBudget budget) {
        this.budget = budget;
        start = steps.date("Counted from", null, budget.moment());
    }

    void byFatigue(FatigueOutlook outlook, double limit, boolean dated) {
        String most = steps.given("Fatigue limit", limit);
        String used = steps.given("Factored life budget so far", budget.total().factored());
        DamageSum next = budget.toCome(budget.moment() + Times.YEAR);
        String yearly = null;
        if (next.plain() > 0) {
            String plain = steps.given("Damage expected in the next year, without factors", next.plain());
            yearly = steps.derived(
                    "Factored damage expected in the next year",
                    plain + " × " + steps.given("The fatigue factors together", next.factored() / next.plain()),
                    next.factored());
        }
        Outlook dates = outlook.discard();
        if (!dated || !isAhead(dates.likely())) {
            return;
        }
        String mean = "Mean factored damage a year until the limit";
        double perYear = meanRate(dates.likely());
        String rate = yearly == null
                ? steps.given(mean, perYear)
                : steps.derived(
                        mean,
                        yearly + " × "
                                + steps.given(
                                        "What the seasons and any wear until the limit multiply that by",
                                        perYear / next.factored()),
                        perYear);
        String years = steps.derived(
                "Time left", "(" + most + " − " + used + ") / " + rate, years(dates.likely()), Steps.YEARS);
        ends.add(steps.date("The budget reaches its limit", start + " + " + years, dates.likely()));
        side("early", 1, most, dates.earliest());
        side("late", -1, most, dates.latest());
        Outlook failure = outlook.failure();
        if (failure != null && failure.likely() != Times.END) {
            ends.add(steps.date("The rope fails, by the area-loss model and its broken wires", null, failure.likely()));
        }
    }

    private void side(String name, int side, String limit, long end) {
        if (!isAhead(end)) {
            return;
        }
        String used = steps.given(
                "The budget with its estimates at the " + (side > 0 ? "high" : "low") + " end",
                budget.total(side).factored());
        String rate = steps.given("Mean factored damage a year until the " + name + " end", meanRate(end));
        String spread = steps.given(
                "How many times " + (side > 0 ? "higher" : "lower") + " that may be",
                budget.rate().orElseThrow().spread(Times.seconds(end - budget.moment())));
        steps.date(
                "The " + name + " end, by the budget",
                start + " + (" + limit + " − " + used + ") / (" + rate + (side > 0 ? " × " : " / ") + spread + ")",
                end);
    }

    private boolean isAhead(long time) {
        return time != Times.END && time > budget.moment() + Times.MINUTE;
    }

    private double years(long until) {
        return Times.seconds(until - budget.moment()) / Times.YEAR_SECONDS;
    }

    private double meanRate(long until) {
        return budget.toCome(until).factored() / years(until);
    }

    /** {@code steady} is the time that they take at the present rate. */
    void byBreaks(double left, double steadySeconds, double perSecond, long from, long end) {
        if (end == Times.END) {
            return;
        }
        String breaks = steps.given("Further breaks, at the worst place, that meet a discard limit", left);
        String rate = steps.given("Breaks a year, of late", perSecond * Times.YEAR_SECONDS);
        String years = steps.derived(
                "Time left at that rate", breaks + " / " + rate, steadySeconds / Times.YEAR_SECONDS, Steps.YEARS);
        double seconds = Times.seconds(end - from);
        if (seconds < steadySeconds - 1) {
            years = steps.given("Time left, since the rate is growing", seconds / Times.YEAR_SECONDS, Steps.YEARS);
        }
        ends.add(steps.date(
                "Broken wires meet a discard limit",
                steps.date("Breaks are counted on from", null, from) + " + " + years,
                end));
    }

    void byWear(long end) {
        if (end != Times.END) {
            ends.add(steps.date("The chain reaches its least diameter (see its wear)", null, end));
        }
    }

    Working done(String segment, TwinView.Forecast forecast) {
        if (ends.size() > 1
                && forecast.likely() != null
                && !forecast.mayBeUsedUp()
                && !forecast.usedUp()
                && !forecast.shortRecord()) {
            steps.date("End of life", "min(" + String.join(", ", ends) + ")", Times.parse("likely", forecast.likely()));
        }
        return steps.done("life", segment, "Remaining life");
    }
}
