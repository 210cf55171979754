package org.ropetwin.core.chain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.corrosion.ChainSettings;
import org.ropetwin.core.corrosion.Surveys;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.mechanics.chain.MeanLoadCurve;

/** A chain's life budget on the mean-load curve, beside that on the asset's own curve. */
record MeanLoadPanel(JudgedRope rope, MeanLoadBudget sums) {
    private static final String MEAN_LOAD = "Mean load and corrosion";
    private static final long FURTHEST_DATE = 50 * Times.YEAR;

    /** Within this share of the limit, the two curves reach it together. */
    private static final double SAME = 0.99;

    private record Row(
            String curve,
            double prior,
            double measured,
            double estimated,
            double factored,
            @Nullable Double atEnd) {}

    private record Graded(String zone, long time, double grade) {}

    Panel panel() {
        String title = "Fatigue with mean load and corrosion" + (rope.of().isEmpty() ? "" : ": " + rope.name());
        if (!sums.isKnown()) {
            String why = sums.isStale()
                    ? "The cycles are being counted again."
                    : "With no measured cycles, the budget cannot be converted to this curve, which has another slope.";
            return new Panel("chain", title, List.of(), List.of(), List.of(), List.of(why));
        }
        List<Panel.Table> tables = new ArrayList<>(List.of(both()));
        if (sums.isFromCycles()) {
            tables.add(outsideTests());
        }
        List<Graded> graded = graded();
        if (!graded.isEmpty()) {
            tables.add(new PanelTable<>("grades-" + rope.name(), graded)
                    .text("zone", "Zone", Graded::zone)
                    .text("graded", "First found", each -> Times.date(each.time()))
                    .figure("grade", "Worst corrosion grade", null, Graded::grade)
                    .figure(
                            "factor",
                            "Damage over that of new chain",
                            null,
                            each -> MeanLoadCurve.gradeFactor(each.grade()))
                    .upright());
        }
        return new Panel("chain", title, tables, List.of(), notes(), cautions());
    }

    private Panel.Table both() {
        LifeBudget budget = sums.standard();
        long now = budget.moment();
        Optional<Long> end =
                budget.end().filter(time -> time > now && budget.rate().isPresent() && !rope.ended());
        List<Row> rows = List.of(
                new Row(
                        Objects.requireNonNull(rope.life().fatigue())
                                .rule()
                                .curve()
                                .id(),
                        budget.prior().plain(),
                        budget.measured().plain(),
                        budget.estimated().plain(),
                        budget.total().factored(),
                        end.map(time -> budget.at(time).factored()).orElse(null)),
                new Row(
                        MEAN_LOAD,
                        sums.prior(now),
                        sums.measured(now),
                        sums.estimated(now),
                        sums.factor() * sums.total(),
                        end.map(time -> sums.factor() * sums.at(time)).orElse(null)));
        return new PanelTable<>("sums-" + rope.name(), rows)
                .text("curve", "Curve", Row::curve)
                .figure("prior", "Prior", null, Row::prior)
                .figure("measured", "Measured", null, Row::measured)
                .figure("estimated", "Estimated", null, Row::estimated)
                .figure("total", "Total", null, row -> row.prior() + row.measured() + row.estimated())
                .figure("factored", "Factored", null, Row::factored)
                .optionalFigure("factoredAtEnd", "Factored, at the end of service", null, Row::atEnd)
                .sideways();
    }

    private Panel.Table outsideTests() {
        return new PanelTable<>("mean-loads-" + rope.name(), List.of(sums.whenNew()))
                .figure(
                        "below",
                        "Damage from means under 6 % of the breaking load",
                        Panel.Column.SHARE,
                        each -> each.below() / each.damage())
                .figure(
                        "above",
                        "Damage from means over 20 %",
                        Panel.Column.SHARE,
                        each -> each.above() / each.damage())
                .sideways();
    }

    private List<Graded> graded() {
        return Surveys.of(rope.state(), rope.life(), rope.state().moment(rope.scope())).grades().entrySet().stream()
                .map(place -> {
                    Map.Entry<Long, Double> worst =
                            Collections.max(place.getValue().entrySet(), Map.Entry.comparingByValue());
                    return new Graded(place.getKey().name(rope.life().segment()), worst.getKey(), worst.getValue());
                })
                .sorted(Comparator.comparingDouble(Graded::grade).reversed())
                .toList();
    }

    private List<String> cautions() {
        ChainSettings settings = ChainSettings.of(rope.state().asset());
        List<String> cautions = new ArrayList<>();
        if (sums.basis() == Conversion.Basis.ASSUMED_MEAN) {
            cautions.add("With no load cases and under a week of measured cycles, the mean tension is taken as "
                    + Words.percent(settings.meanLoad().meanTension()) + " of the breaking load "
                    + settings.source("mean-tension", "the top of the tested range") + ".");
        } else if (sums.whenNew().above() > sums.whenNew().damage() / 2) {
            cautions.add(
                    "Most of the damage is from mean tensions above those tested, where the curve is extrapolated.");
        }
        if (!sums.standard().isComplete()) {
            cautions.add("Some of the service could not be estimated, so both sums are too low.");
        }
        if (sums.factor() * sums.total() < sums.standard().total().factored()) {
            cautions.add(
                    "This curve gives less damage than the asset's own. That earns no longer life: the higher sum governs.");
        }
        reachesLimitFirst()
                .ifPresent(
                        time -> cautions.add("On this curve the budget reaches the fatigue limit on " + Times.date(time)
                                + ". That is sooner than on the asset's own, which the end of life goes by."));
        return cautions;
    }

    private Optional<Long> reachesLimitFirst() {
        LifeBudget budget = sums.standard();
        double limit = rope.limits().fatigueDiscard();
        Period ahead = new Period(budget.start(), budget.moment() + FURTHEST_DATE);
        if (rope.ended() || sums.factor() * sums.at(ahead.to()) < limit) {
            return Optional.empty();
        }
        return Optional.of(LifeBudget.whenReached(ahead, time -> sums.factor() * sums.at(time), limit))
                .filter(time -> budget.at(time).factored() < SAME * limit);
    }

    private List<String> notes() {
        ChainSettings settings = ChainSettings.of(rope.state().asset());
        ChainSettings.Grades words = settings.grades();
        return List.of(
                "The curve is that of Lone, Sauder, Larsen and Leira (OMAE2021-62775), with constants from a second-hand source. We take"
                        + " it as a design curve, and apply the asset's fatigue factors. No standard has it, so it discards nothing.",
                "Its tests span mean tensions of 6 to 20 % of the breaking load. A mean under "
                        + Words.percent(settings.meanLoad().floor()) + " is taken as that "
                        + settings.source("mean-load-floor", "our proposal")
                        + ", and one over 20 % is extrapolated. The shares"
                        + " outside are of the measured cycles, before grading.",
                (settings.meanLoad().asFound()
                                ? "Stress is on the diameter as found, which may count corrosion twice "
                                : "Stress is on the nominal diameter, with no allowance, since the grade stands for the loss ")
                        + settings.source("mean-load-as-found", "recalled from the paper, and not checked") + ".",
                (rope.life().installed() == Times.DAWN
                                ? "The asset gives no installed, so a zone's first grade is taken to have held before it too, and its last to hold on"
                                : "The worst zone's grade is interpolated from " + Words.number(words.installed())
                                        + " at installation, holds from its date, and goes on rising at its mean pace in the time to come")
                        + ". The words light, rough and pitted count as grades " + Words.number(words.light()) + ", "
                        + Words.number(words.rough()) + " and " + Words.number(words.pitted()) + " "
                        + settings.source("grades", "our proposal") + ". A grade is a matter of judgement.",
                "What was not measured is converted from the asset's curve: "
                        + (sums.priorBasis() == sums.basis()
                                ? ""
                                : "prior damage " + by(sums.priorBasis()) + ", and the rest ")
                        + by(sums.basis()) + ".");
    }

    private static String by(Conversion.Basis basis) {
        return switch (basis) {
            case MEASURED_CYCLES -> "as the measured cycles compare on the two";
            case LOAD_CASES -> "as the load cases compare on the two";
            case ASSUMED_MEAN -> "at an assumed mean tension";
        };
    }
}
