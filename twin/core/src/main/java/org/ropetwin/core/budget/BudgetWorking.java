package org.ropetwin.core.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.mechanism.Coverage;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** The steps from a rope's samples and statements to its coverage and its life budget. */
record BudgetWorking(JudgedRope rope, LifeBudget budget) {
    private static final double SAME = 1e-9;

    Working coverage() {
        TwinView.Fatigue sum = MinerSum.of(rope);
        Steps steps = new Steps();
        Double share = sum.coverage();
        if (share != null) {
            Coverage time = new MinerSum(rope.state(), rope.life(), rope.scope()).coverage();
            String covered = steps.given("Time with usable samples", time.coveredSeconds() / 3600, "h");
            String gaps = steps.given("Time without", time.gapSeconds() / 3600, "h");
            steps.derived("Coverage", covered + " / (" + covered + " + " + gaps + ")", share);
            if (share > 0 && time.gapSeconds() > 0 && sum.measuredDamage() != null) {
                String measured = steps.given("Miner sum of the samples", sum.measuredDamage());
                steps.derived(
                        "What the gaps would add at the mean rate",
                        measured + " × " + gaps + " / " + covered,
                        sum.gapAllowance());
            }
        }
        return steps.done("coverage", rope.name(), "Coverage");
    }

    Working lifeBudget() {
        Steps steps = new Steps();
        List<String> parts = new ArrayList<>();
        if (budget.prior().plain() > 0) {
            parts.add(steps.given("Prior service", budget.prior().plain()));
        }
        if (!budget.isAllFromMotion()
                && (budget.firstSample() != Times.END || budget.measured().plain() > 0)) {
            parts.add(measured(steps));
        }
        budget.fromMotion()
                .ifPresent(motion -> parts.add(steps.given(
                        "Estimated from the floater's motion", motion.damage().plain())));
        if (budget.bendingSeconds() > 0) {
            parts.add(steps.given(
                    "Bending at the anchorage, from vibration",
                    budget.bendingUntil(Times.END).plain()));
        }
        budget.estimates().forEach(estimate -> estimated(steps, estimate).ifPresent(parts::add));
        DamageSum total = budget.total();
        if (total.plain() > 0) {
            String plain = steps.derived("Life budget, without factors", String.join(" + ", parts), total.plain());
            String factored =
                    steps.derived("Factored life budget", plain + " × " + factors(steps, total), total.factored());
            double limit = rope.limits().fatigueDiscard();
            steps.derived(
                    "Share of the limit",
                    factored + " / " + steps.given("Fatigue limit", limit),
                    total.factored() / limit);
        }
        return steps.done("budget", rope.name(), "Life budget");
    }

    private String measured(Steps steps) {
        double counted = Objects.requireNonNullElse(
                new MinerSum(rope.state(), rope.life(), rope.scope().soFar())
                        .view()
                        .measuredDamage(),
                0.0);
        String sum = steps.given("Miner sum of all its samples", counted);
        double more = budget.measured().plain() - counted;
        if (more <= SAME * counted) {
            return sum;
        }
        String added = steps.given(
                budget.supposed().plain() > 0
                        ? "What is supposed, and any wear"
                        : "More, since the chain was found thinner",
                more);
        return steps.derived("Measured", sum + " + " + added, budget.measured().plain());
    }

    private static Optional<String> estimated(Steps steps, LifeBudget.Estimate estimate) {
        DamageRate rate = estimate.fill().rate();
        double years = estimate.seconds() / Times.YEAR_SECONDS;
        if (rate == null) {
            steps.given("Time in service with nothing to estimate it from", years, Steps.YEARS);
            return Optional.empty();
        }
        double perYear = rate.perSecond() * Times.YEAR_SECONDS;
        String formula = steps.given("Time in service that was not measured", years, Steps.YEARS) + " × "
                + steps.given("Damage a year. " + rate.source(), perYear);
        double weight = estimate.damage().plain() / (years * perYear);
        if (Math.abs(weight - 1) > SAME) {
            formula += " × " + steps.given("Weight of that time, for its seasons and any wear", weight);
        }
        return Optional.of(steps.derived("Estimated", formula, estimate.damage().plain()));
    }

    private String factors(Steps steps, DamageSum total) {
        MinerRule rule = Objects.requireNonNull(rope.life().fatigue()).rule();
        MinerRule.Working working = rule.working();
        String onDamage = steps.given("Damage factor", working.damageFactor());
        double effect = total.factored() / total.plain() / working.damageFactor();
        if (Math.abs(effect - 1) <= SAME) {
            return onDamage;
        }
        String onStress = steps.given("Stress factor", working.stressFactor());
        double slope = Math.log(effect) / Math.log(working.stressFactor());
        // A source on another curve, such as bending, brings factors of its own.
        if (!Double.isFinite(slope)) {
            return onDamage + " × " + steps.given("Further factors of the estimates' own sources", effect);
        }
        return onDamage + " × " + onStress + "^"
                + steps.given(
                        rule.curve().knee() == null
                                ? "Slope of the curve"
                                : "Slope of the curve, weighted by the damage on each side of its knee",
                        slope);
    }
}
