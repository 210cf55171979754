package org.ropetwin.core.chain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleToLongFunction;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.corrosion.ChainSettings;
import org.ropetwin.core.corrosion.ChainWear;
import org.ropetwin.core.corrosion.ChainZone;
import org.ropetwin.core.corrosion.DiameterLimit;
import org.ropetwin.core.corrosion.Gauging;
import org.ropetwin.core.corrosion.WearTrend;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.strength.ImplausibleDiameters;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** A chain's diameters by zone and through time, with their trends and their limit. */
record DiameterPanel(JudgedRope rope, LifeBudget budget) {
    static final String NOT_COVERED =
            "Bending at the fairlead (out-of-plane bending) is not covered. Links that lock under"
                    + " tension there can fail long before these figures say. Give the top links a segment and a stress-factor of their own.";
    private static final String TOO_FEW = "not enough to say";

    /** More lines than these places have cannot be told apart. */
    private static final int MOST_DRAWN = 3;

    private static final int MOST_ROWS = 12;
    private static final long FURTHEST_DRAWN = 30 * Times.YEAR;
    private static final long FURTHEST_DATE = 100 * Times.YEAR;

    Panel panel() {
        List<WearTrend> trends = budget.wear().trends().stream()
                .sorted(Comparator.<WearTrend>comparingLong(WearTrend::reachesLimit)
                        .thenComparingDouble(trend -> trend.series().last().diameterM()))
                .toList();
        List<WearTrend> shown = trends.stream().limit(MOST_ROWS).toList();
        List<String> cautions = new ArrayList<>(List.of(NOT_COVERED));
        cautions.addAll(ImplausibleDiameters.cautions(rope));
        cautions.addAll(trendCautions(shown));
        cautions.addAll(unlistedZones(trends));
        ThinnerPrior.of(rope, budget).ifPresent(prior -> cautions.add(prior.message() + "."));
        return new Panel(
                "chain",
                "Chain as found" + (rope.of().isEmpty() ? "" : ": " + rope.name()),
                trends.isEmpty() ? List.of() : List.of(found(shown), outlook(shown)),
                trends.isEmpty()
                        ? List.of()
                        : List.of(drawing(trends.stream().limit(MOST_DRAWN).toList())),
                notes(trends),
                cautions);
    }

    private long now() {
        return TrendRule.now(rope, budget);
    }

    private String name(WearTrend trend) {
        return trend.series().name(rope.life().segment());
    }

    private Panel.Table found(List<WearTrend> trends) {
        return new PanelTable<>("zones-" + rope.name(), trends)
                .text("zone", "Zone", this::name)
                .count("surveys", "Surveys", trend -> trend.series().points().size())
                .text(
                        "measured",
                        "Last measured",
                        trend -> Times.date(trend.series().last().time()))
                .figure(
                        "diameterM",
                        "Least diameter",
                        "m",
                        trend -> trend.series().last().diameterM())
                .figure("limitM", "Limit", "m", trend -> trend.limit().diameterM())
                .figure(
                        "strength",
                        "Strength at most",
                        Panel.Column.SHARE,
                        trend ->
                                trend.series().last().strengthLeft(trend.limit().nominalM()))
                .figure("nowM", "By the trend, now", "m", trend -> trend.fit() == null ? null : trend.diameterAt(now()))
                .upright();
    }

    private Panel.Table outlook(List<WearTrend> trends) {
        return new PanelTable<>("trends-" + rope.name(), trends)
                .text("zone", "Zone", this::name)
                .figure(
                        "lossM",
                        "Loss a year",
                        "m",
                        trend -> shownRate(trend, fit -> fit.rate().best()))
                .figure(
                        "lossLowM",
                        "At least",
                        "m",
                        trend -> shownRate(trend, fit -> fit.rate().low()))
                .figure("lossHighM", "At most", "m", trend -> shownRate(trend, WearTrend.Fit::fastest))
                .text(
                        "widerSurvey",
                        "Wider survey from",
                        trend -> date(
                                trend,
                                fit -> fit.rate().best(),
                                rate -> trend.reaches(trend.limit().surveyM(), rate)))
                .text(
                        "reachesLimit",
                        "Limit reached",
                        trend -> date(trend, fit -> fit.rate().best(), trend::reachesLimit))
                .text("earliest", "At the earliest", trend -> date(trend, WearTrend.Fit::fastest, trend::reachesLimit))
                .upright();
    }

    private static @Nullable Double rate(WearTrend trend, ToDoubleFunction<WearTrend.Fit> which) {
        WearTrend.Fit fit = trend.fit();
        return fit == null ? null : which.applyAsDouble(fit);
    }

    private static @Nullable Double shownRate(WearTrend trend, ToDoubleFunction<WearTrend.Fit> which) {
        Double perYearM = rate(trend, which);
        return perYearM == null ? null : WearTrend.rounded(perYearM);
    }

    private String date(WearTrend trend, ToDoubleFunction<WearTrend.Fit> which, DoubleToLongFunction when) {
        long time = when.applyAsLong(Objects.requireNonNullElse(rate(trend, which), 0.0));
        return time <= now() + FURTHEST_DATE ? Times.date(time) : trend.fit() == null ? TOO_FEW : "not in 100 years";
    }

    private Panel.Drawing drawing(List<WearTrend> trends) {
        WearTrend worst = trends.get(0);
        long origin = trends.stream()
                .mapToLong(trend -> trend.series().points().get(0).time())
                .reduce(budget.start(), Math::min);
        long limit = worst.reachesLimit() <= now() + FURTHEST_DRAWN ? worst.reachesLimit() : now();
        long end = Math.max(Math.max(now(), limit), budget.end().orElse(now())) + Times.YEAR;
        LongFunction<Double> years = time -> (double) (time - origin) / Times.YEAR;
        List<Panel.Line> lines = new ArrayList<>();
        for (WearTrend trend : trends) {
            List<Gauging> points = trend.series().points();
            lines.add(new Panel.Line(
                    name(trend),
                    points.stream().map(point -> years.apply(point.time())).toList(),
                    points.stream().map(Gauging::diameterM).toList()));
            if (trend.fit() != null) {
                long from = trend.series().last().time();
                long to = Math.min(end, Math.max(from, trend.reachesLimit()) + Times.YEAR);
                lines.add(new Panel.Line(
                        name(trend) + ", trend",
                        List.of(years.apply(from), years.apply(to)),
                        List.of(trend.diameterAt(from), trend.diameterAt(to))));
            }
        }
        double limitM = worst.limit().diameterM();
        lines.add(new Panel.Line("limit", List.of(0.0, years.apply(end)), List.of(limitM, limitM)));
        List<Panel.Mark> marks = new ArrayList<>(List.of(new Panel.Mark(years.apply(now()), "now")));
        budget.end()
                .ifPresent(time -> marks.add(new Panel.Mark(years.apply(Math.max(origin, time)), "end of service")));
        return new Panel.Drawing(
                "Diameter of " + rope.name() + " through time",
                new Panel.Column("years", "Years since " + Times.date(origin), null),
                new Panel.Column("diameterM", "Diameter", "m"),
                lines,
                false,
                marks);
    }

    private List<String> trendCautions(List<WearTrend> trends) {
        List<String> cautions = new ArrayList<>();
        for (WearTrend trend : trends) {
            Double latelyM = trend.fit() == null ? null : trend.fit().latelyPerYearM();
            if (latelyM != null) {
                cautions.add(
                        "The loss has sped up, " + name(trend) + ": " + Words.millimetres(WearTrend.rounded(latelyM))
                                + " a year between the last two surveys. Go by the earliest date.");
            }
        }
        if (rope.life().installed() == Times.DAWN && anyFromNominal(trends)) {
            cautions.add(
                    "The asset gives no installed, so the loss is counted from its first sample. If the chain is older,"
                            + " the rate is too high.");
        }
        return cautions;
    }

    /** A misspelt zone starts a trend of its own. */
    private List<String> unlistedZones(List<WearTrend> trends) {
        List<String> listed = ChainSettings.of(rope.state().asset()).zones().stream()
                .map(ChainZone::name)
                .toList();
        return trends.stream()
                .flatMap(trend -> Stream.ofNullable(trend.series().place().zone()))
                .filter(zone -> !listed.isEmpty() && !listed.contains(zone))
                .distinct()
                .map(
                        zone -> "The zone '" + zone + "' is not one of the asset's (" + String.join(", ", listed)
                                + "), so it has a trend of its own. If it is misspelt, retract the finding and record it again.")
                .toList();
    }

    private static boolean anyFromNominal(List<WearTrend> trends) {
        return trends.stream()
                .anyMatch(trend -> trend.fit() != null && trend.fit().fromNominal());
    }

    private List<String> notes(List<WearTrend> trends) {
        ChainSettings settings = ChainSettings.of(rope.state().asset());
        List<String> notes = new ArrayList<>();
        List<String> unmeasured = ChainWear.unmeasuredPlaces(
                        settings.zonesOf(rope.life().segment()),
                        trends.stream().map(WearTrend::series).toList())
                .stream()
                .map(place -> place.zone() == null ? "this chain" : "zone " + place.zone())
                .toList();
        if (!unmeasured.isEmpty()) {
            notes.add("No diameter has been measured on " + String.join(", ", unmeasured) + "."
                    + budget.wear()
                            .unmeasured()
                            .map(part -> " At the corrosion allowance's " + Words.millimetres(part.perYearM())
                                    + " a year, the limit is reached on " + Times.date(part.reachesLimit()) + ".")
                            .orElse(""));
        }
        Stream<DiameterLimit> limits = trends.isEmpty()
                ? Stream.of(DiameterLimit.of(rope.state().asset(), rope.life(), null, null))
                : trends.stream().map(WearTrend::limit);
        limits.distinct()
                .forEach(limit -> notes.add(
                        "The limit of " + Words.millimetres(limit.diameterM()) + " is " + limit.source() + "."));
        trends.stream()
                .filter(trend -> trend.limit().ruleM() < trend.limit().diameterM())
                .min(Comparator.comparingLong(
                        trend -> trend.reaches(trend.limit().ruleM(), trend.perYearM())))
                .ifPresent(trend -> notes.add(byRuleAlone(trend)));
        if (!trends.isEmpty()) {
            notes.addAll(fitNotes(trends, settings));
        }
        if (!rope.ended()) {
            DiameterDue due = new NextMeasurement(rope, budget).soonest();
            if (!trends.isEmpty() || rope.life().installed() != Times.DAWN) {
                notes.add("Measure next by " + Times.date(due.by()) + ": " + due.zone() + ". " + due.reason()
                        + ". A measurement is due half way to the earliest date of the limit (our own rule), and at most "
                        + Words.duration(Times.seconds(settings.measureEvery()))
                        + " after the last " + settings.source("measure-every", "our own") + ".");
            }
        }
        if (!MeanLoadFold.isStudless(rope.life())) {
            notes.add(
                    "The mean-load curve is for studless chain, so a corrosion grade does not enter this chain's fatigue.");
        } else if (MeanLoadBudget.of(rope).isEmpty()) {
            notes.add("No corrosion has been graded, so the fatigue figures allow for neither pitting nor mean load.");
        }
        return notes;
    }

    /** For a reader who checks the date against the class rule. */
    private String byRuleAlone(WearTrend trend) {
        DiameterLimit limit = trend.limit();
        return "By diameter alone the limit would be " + Words.millimetres(limit.ruleM()) + ", " + limit.ruleSource()
                + ". Reached, " + name(trend) + ": "
                + date(trend, fit -> fit.rate().best(), rate -> trend.reaches(limit.ruleM(), rate)) + ".";
    }

    private List<String> fitNotes(List<WearTrend> trends, ChainSettings settings) {
        List<String> notes = new ArrayList<>();
        if (trends.size() > MOST_ROWS) {
            notes.add(
                    "These are the worst " + MOST_ROWS + " of " + trends.size() + " places. Name zones to group them.");
        }
        notes.add("A wider survey is called for at a loss of " + Words.percent(settings.surveyLoss()) + " "
                + settings.source("survey-loss", "IACS Recommendation 38") + ".");
        notes.add(
                "The rate is fitted to the thinnest measurement of each survey, and runs on from the last. Its 90 % range allows for"
                        + " a measuring error of " + Words.percent(settings.measuringError()) + " "
                        + settings.source("measuring-error", "our own")
                        + ". It takes a year of loss to say. The loss is taken as even and"
                        + " steady: local wear and pits cost more.");
        notes.add("A diameter that reads larger than an earlier one of its place is taken as that earlier one.");
        if (anyFromNominal(trends)) {
            notes.add(
                    "With no baseline, the loss is counted from the nominal diameter. New chain is often larger, and then wears"
                            + " faster than this says.");
        }
        budget.wear().note().ifPresent(notes::add);
        return notes;
    }
}
