package org.ropetwin.core.chain;

import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.corrosion.Gauging;
import org.ropetwin.core.corrosion.WearTrend;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.Working;

/** The steps from a chain's surveys to the date of its least diameter, and to its sum on the mean-load curve. */
final class ChainWorking {
    private ChainWorking() {}

    /** For the place that gets there first. */
    static Optional<Working> wear(JudgedRope rope, LifeBudget budget) {
        return budget.wear().trends().stream()
                .filter(trend -> trend.fit() != null && !trend.isAtLimit() && trend.reachesLimit() != Times.END)
                .min(Comparator.comparingLong(WearTrend::reachesLimit))
                .map(trend -> wear(rope, trend));
    }

    private static Working wear(JudgedRope rope, WearTrend trend) {
        Steps steps = new Steps();
        Gauging last = trend.series().last();
        String measured = steps.date("Last measured", null, last.time());
        String found = steps.given("Least diameter then", 1e3 * last.diameterM(), "mm");
        String limit = steps.given(
                "Limit, " + trend.limit().source(), 1e3 * trend.limit().diameterM(), "mm");
        String left = measured + " + (" + found + " − " + limit + ") / ";
        steps.date(
                "The limit is reached",
                left + steps.given("Loss a year, fitted", 1e3 * trend.perYearM(), "mm"),
                trend.reachesLimit());
        double fastestM = Objects.requireNonNull(trend.fit()).fastest();
        steps.date(
                "At the earliest",
                left + steps.given("Loss a year, at most", 1e3 * fastestM, "mm"),
                trend.reachesLimit(fastestM));
        return steps.note(
                        "The fitted loss is Σ(years × loss) / Σ(years²) over the surveys, with both counted from the baseline or, with none, from the nominal diameter at installation.")
                .done(
                        "chain",
                        rope.name(),
                        "Wear, " + trend.series().name(rope.life().segment()));
    }

    static Working meanLoad(JudgedRope rope, MeanLoadBudget sums) {
        Steps steps = new Steps();
        long now = sums.standard().moment();
        String total = steps.derived(
                "Total on that curve",
                String.join(
                        " + ",
                        steps.given("Prior service", sums.prior(now)),
                        steps.given("Measured, with the corrosion grade of each day", sums.measured(now)),
                        steps.given("Estimated", sums.estimated(now))),
                sums.total());
        steps.derived(
                "Factored",
                total + " × " + steps.given("The fatigue factors together", sums.factor()),
                sums.factor() * sums.total());
        return steps.done("chain", rope.name(), "Fatigue with mean load and corrosion");
    }
}
