package org.ropetwin.core.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.strength.DamageHistory;
import org.ropetwin.core.strength.discard.BreakTimes;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** A rope's wire breaks in time and place. */
final class BreaksPanel {
    private static final int FEWEST = 2;
    private static final int MOST_DRAWN = 2000;

    private BreaksPanel() {}

    static Optional<Panel> of(JudgedRope rope) {
        DamageHistory damage =
                DamageHistory.of(rope.state(), rope.life(), rope.scope().soFar());
        List<BreakTimes.Dated> breaks = damage == null || damage.last() < 0
                ? List.of()
                : damage.breakTimes().dated();
        if (breaks.stream().map(BreakTimes.Dated::time).distinct().count() < FEWEST) {
            return Optional.empty();
        }
        long last = breaks.get(breaks.size() - 1).time();
        // As the forecast has it.
        BreakTrend trend = new BreakTrend(
                breaks,
                Times.floor(Math.max(rope.scope().moment(), last), Times.DAY) + Times.DAY,
                rope.life().segment().lengthM());
        double figure = trend.trend().orElse(Double.NaN);
        Panel.Table rate = new PanelTable<>("rate-" + rope.name(), List.of(trend))
                .count("dated", "Breaks with a date", each -> breaks.size())
                .time("last", "The last", each -> Times.text(last))
                .count("lastYear", "In the last year", each -> each.since(each.moment() - Times.YEAR))
                .count(
                        "yearBefore",
                        "In the year before",
                        each -> each.since(each.moment() - 2 * Times.YEAR) - each.since(each.moment() - Times.YEAR))
                .text(
                        "trend",
                        "Trend",
                        each -> Double.isNaN(figure)
                                ? "not enough to say"
                                : each.growth().isPresent()
                                        ? "speeding up"
                                        : figure < -1.645 ? "slowing down" : "none is clear")
                .optionalFigure(
                        "perYear",
                        "Breaks a year now, by the trend",
                        null,
                        each -> each.growth()
                                .map(growth -> growth.perSecond() * Times.YEAR_SECONDS)
                                .orElse(null))
                .optionalFigure(
                        "doublingSeconds",
                        "The rate doubles in",
                        "s",
                        each -> each.growth()
                                .map(growth -> growth.seconds() * Math.log(2))
                                .orElse(null))
                .sideways();
        return Optional.of(new Panel(
                "breaks",
                "Wire breaks in time and place" + rope.of(),
                List.of(rate),
                drawings(
                        rope,
                        breaks.subList(Math.max(0, breaks.size() - MOST_DRAWN), breaks.size()),
                        Math.max(0, breaks.size() - MOST_DRAWN)),
                List.of(
                        "Breaks that were found between two inspections are spread evenly over that time. Those of a first inspection have no date, and are left out.",
                        "The forecast puts further breaks at the worst place, and lets their rate grow where the trend is clear."),
                trend.clusters().stream()
                        .map(cluster -> cluster.breaks() + " of the " + cluster.placed() + " placed breaks lie within "
                                + Words.number(cluster.withinM()) + " m of the anchorage at the "
                                + (cluster.atStart() ? "start" : "far end")
                                + ". That points to bending or to water there.")
                        .toList()));
    }

    private static List<Panel.Drawing> drawings(JudgedRope rope, List<BreakTimes.Dated> breaks, int earlier) {
        long first = Times.floor(breaks.get(0).time(), Times.DAY);
        Function<BreakTimes.Dated, Double> day = each -> (double) (each.time() - first) / Times.DAY;
        Panel.Column across = new Panel.Column("day", "Days from " + Times.date(first), null);
        List<BreakTimes.Dated> placed =
                breaks.stream().filter(each -> each.positionM() != null).toList();
        List<Panel.Drawing> drawings = new ArrayList<>();
        if (!placed.isEmpty()) {
            drawings.add(new Panel.Drawing(
                    "Where and when wires" + rope.of() + " broke",
                    across,
                    new Panel.Column("positionM", "Position", "m"),
                    List.of(new Panel.Line(
                            "Break",
                            placed.stream().map(day).toList(),
                            placed.stream()
                                    .map(each ->
                                            rope.life().segment().startM() + Objects.requireNonNull(each.positionM()))
                                    .toList(),
                            true))));
        }
        drawings.add(new Panel.Drawing(
                "Breaks" + rope.of() + " so far",
                across,
                new Panel.Column("breaks", "Breaks", null),
                List.of(new Panel.Line(
                        "Breaks",
                        breaks.stream().map(day).toList(),
                        IntStream.rangeClosed(1, breaks.size())
                                .mapToObj(count -> (double) earlier + count)
                                .toList()))));
        return drawings;
    }
}
