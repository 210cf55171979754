package org.ropetwin.core.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.view.LineView;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** What was estimated, and how it compares with a load cell. */
record EstimatePanel(Evaluation evaluation, List<Mismatch> compared) {
    private static final int MOST_POINTS = 400;

    Optional<Panel> panel(List<LineView.Station> stations, List<String> cautions) {
        if (stations.stream().noneMatch(station -> station.estimated() && station.damage() != null)
                && compared.stream().allMatch(each -> each.record().all().isEmpty())
                && cautions.isEmpty()) {
            return Optional.empty();
        }
        List<Panel.Table> tables = new ArrayList<>(List.of(new PanelTable<>("stations", stations)
                .text("station", "Place", LineView.Station::name)
                .text("segment", "Segment", LineView.Station::segment)
                .figure("alongM", "From the fairlead", "m", LineView.Station::alongM)
                .text(
                        "source",
                        "Source",
                        station -> station.estimated() ? "Estimated" : "Measured by " + station.channel())
                .figure("peakN", "Peak tension", "N", LineView.Station::peakN)
                .figure("damage", "Miner sum", null, LineView.Station::damage)
                .upright()));
        List<Mismatch> some =
                compared.stream().filter(each -> mean(each).seconds() > 0).toList();
        if (!some.isEmpty()) {
            tables.add(new PanelTable<>("against-measurement", some)
                    .text("channel", "Load cell", Mismatch::cell)
                    .figure(
                            "meanSeconds",
                            "Time with both means",
                            "s",
                            each -> mean(each).seconds())
                    .figure(
                            "measuredMeanN",
                            "Mean tension, measured",
                            "N",
                            each -> mean(each).measured() / mean(each).seconds())
                    .figure(
                            "estimatedMeanN",
                            "Mean tension, estimated",
                            "N",
                            each -> mean(each).estimated() / mean(each).seconds())
                    .figure(
                            "damageSeconds",
                            "Time with both sets of cycles",
                            "s",
                            each -> each.record().damage().seconds())
                    .optionalFigure(
                            "measuredDamage",
                            "Miner sum, measured",
                            null,
                            each -> known(each, each.record().damage().measured()))
                    .optionalFigure(
                            "estimatedDamage",
                            "Miner sum, estimated",
                            null,
                            each -> known(each, each.record().damage().estimated()))
                    .optionalFigure(
                            "damageRatio",
                            "Estimated over measured damage",
                            null,
                            each -> each.record().damage().ratio())
                    .sideways());
        }
        EstimateSection.Tolerance tolerance = EstimateSection.of(evaluation.asset());
        return Optional.of(new Panel(
                "estimate",
                "Tension estimated from motion",
                tables,
                some.stream().flatMap(each -> drawing(each).stream()).toList(),
                List.of(
                        "The estimate is a model of the line in still water, driven by the floater's measured motion. It takes the line to be whole and its anchor to be in place.",
                        "Its damage is taken to hold within a factor of " + Words.number(tolerance.damage())
                                + " and its mean within " + Words.percent(tolerance.mean())
                                + (tolerance.equals(EstimateSection.PROPOSED)
                                        ? ", which is our proposal."
                                        : ", as the asset gives."),
                        "The Miner sums are of the samples alone, without factors. A segment's life budget goes by its worst place."),
                cautions));
    }

    private static @Nullable Double known(Mismatch each, double damage) {
        return each.record().damage().seconds() > 0 ? Double.valueOf(damage) : null;
    }

    private static MotionDay.Pair mean(Mismatch each) {
        return each.record().all().stream().map(MotionDay::mean).reduce(MotionDay.Pair.NONE, MotionDay.Pair::plus);
    }

    private static Optional<Panel.Drawing> drawing(Mismatch each) {
        List<MotionDay> days = each.record().all();
        List<Panel.Line> lines = Stream.of(
                        line("Mean tension", days, MotionDay::mean), line("Damage", days, MotionDay::damage))
                .filter(line -> line.x().size() > 1)
                .toList();
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(new Panel.Drawing(
                        "Estimated over measured by " + each.cell(),
                        new Panel.Column(
                                "day", "Days from " + Times.date(days.get(0).start()), null),
                        new Panel.Column("ratio", "Estimated over measured", null),
                        lines));
    }

    private static Panel.Line line(String name, List<MotionDay> days, Function<MotionDay, MotionDay.Pair> figure) {
        List<Double> x = new ArrayList<>();
        List<Double> y = new ArrayList<>();
        int joined = days.size() / MOST_POINTS + 1;
        for (int from = 0; from < days.size(); from += joined) {
            Double ratio = days.subList(from, Math.min(days.size(), from + joined)).stream()
                    .map(figure)
                    .reduce(MotionDay.Pair.NONE, MotionDay.Pair::plus)
                    .ratio();
            if (ratio != null) {
                x.add((double) (days.get(from).start() - days.get(0).start()) / Times.DAY);
                y.add(ratio);
            }
        }
        return new Panel.Line(name, x, y);
    }
}
