package org.ropetwin.core.design;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fatigue.rate.SeasonsSection;
import org.ropetwin.core.ledger.DesignDamage;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.StatedService;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** Measured damage over the design's, overall and by calendar year. */
record DesignPanel(Asset asset, List<Compared> ropes) {
    /** Of a year. A few days are one storm or one calm, whose ratio would dwarf the rest. */
    private static final double LEAST_DRAWN = 0.1;

    record Compared(Life life, StatedService.Design design, List<MeasuredYear> years) {
        String segment() {
            return life.segment().name();
        }

        @Nullable
        Double ofDesign(ToDoubleFunction<DesignDamage> figure) {
            return design.damage() == null ? null : figure.applyAsDouble(design.damage());
        }

        @Nullable
        Double ratio(MeasuredYear year) {
            return design.damage() == null ? null : year.ratio(design.damage());
        }

        @Nullable
        Double overall(Function<MeasuredYear, @Nullable Double> figure) {
            return years.stream().reduce(MeasuredYear::plus).map(figure).orElse(null);
        }
    }

    private record Row(Compared rope, MeasuredYear year) {}

    static String curve(Life life) {
        return Objects.requireNonNull(life.fatigue()).rule().curve().id();
    }

    Panel panel() {
        List<Row> rows = ropes.stream()
                .flatMap(rope -> rope.years.stream().map(year -> new Row(rope, year)))
                .toList();
        WorstCases cases = new WorstCases();
        ropes.forEach(rope -> cases.add(rope.life, rope.design.cases()));
        List<Panel.Table> tables = new ArrayList<>(List.of(overall()));
        if (!rows.isEmpty()) {
            tables.add(byYear(rows));
        }
        cases.table("cases").ifPresent(tables::add);
        return new Panel(
                "design",
                "Design against measured",
                tables,
                drawing().stream().toList(),
                Stream.concat(notes(rows), cases.notes().stream()).toList(),
                Stream.concat(ropes.stream().flatMap(rope -> rope.design.cautions().stream()), partYears(rows).stream())
                        .distinct()
                        .toList());
    }

    private Panel.Table overall() {
        return new PanelTable<>("overall", ropes)
                .text("segment", "Segment", Compared::segment)
                .text("curve", "Curve", rope -> curve(rope.life))
                .text("statement", "Statement", rope -> rope.design.entry())
                .figure("perYear", "Design's Miner sum a year", null, rope -> rope.ofDesign(DesignDamage::perYear))
                .figure("factoredPerYear", "With factors", null, rope -> rope.ofDesign(DesignDamage::factoredPerYear))
                .figure(
                        "lifeYears",
                        "Years to the fatigue limit, by the design",
                        null,
                        rope -> rope.ofDesign(design -> asset.limits().fatigueDiscard() / design.factoredPerYear()))
                .optionalFigure(
                        "seconds", "Usably measured", "s", rope -> rope.overall(all -> all.covered() / Times.SECOND))
                .optionalFigure("measured", "Measured Miner sum", null, rope -> rope.overall(MeasuredYear::damage))
                .optionalFigure("ratio", "Measured over design", null, rope -> rope.overall(rope::ratio))
                .sideways();
    }

    private static Panel.Table byYear(List<Row> rows) {
        return new PanelTable<>("years", rows)
                .text("segment", "Segment", row -> row.rope.segment())
                .text("year", "Year", row -> String.valueOf(row.year.year()))
                .figure("coverage", "Share measured", Panel.Column.SHARE, row -> row.year.coverage())
                .figure("measured", "Measured", null, row -> row.year.damage())
                .figure("design", "Design, for that share", null, row -> row.rope.ofDesign(row.year::expected))
                .figure("ratio", "Measured over design", null, row -> row.rope.ratio(row.year))
                .upright();
    }

    /** Each year is a step as wide as what was measured of it. */
    private Optional<Panel.Drawing> drawing() {
        List<Panel.Line> lines = new ArrayList<>();
        for (Compared rope : ropes) {
            List<Double> x = new ArrayList<>();
            List<Double> y = new ArrayList<>();
            for (MeasuredYear year : rope.years) {
                Double ratio = rope.ratio(year);
                if (ratio != null && year.coverage() >= LEAST_DRAWN) {
                    x.addAll(List.of(
                            place(year, year.measured().from()),
                            place(year, year.measured().to())));
                    y.addAll(List.of(ratio, ratio));
                }
            }
            // Within one year there is a single figure, which the table gives.
            if (x.size() > 2) {
                lines.add(new Panel.Line(rope.segment(), x, y));
            }
        }
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        DoubleSummaryStatistics span = lines.stream()
                .flatMap(line -> line.x().stream())
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        lines.add(new Panel.Line(
                "As designed", List.of(Math.floor(span.getMin()), Math.ceil(span.getMax())), List.of(1.0, 1.0)));
        return Optional.of(new Panel.Drawing(
                "Measured over design, by year",
                new Panel.Column("year", "Year", null),
                new Panel.Column("ratio", "Measured over design", null),
                lines));
    }

    private static double place(MeasuredYear year, long time) {
        Period calendar = MeasuredYear.calendar(year.year());
        return year.year() + (double) (time - calendar.from()) / (double) (calendar.to() - calendar.from());
    }

    private Optional<String> partYears(List<Row> rows) {
        List<String> years = rows.stream()
                .filter(row -> row.year.coverage() < DesignSection.of(asset).coverage())
                .map(row -> String.valueOf(row.year.year()))
                .distinct()
                .sorted()
                .toList();
        boolean seasons = asset.section(SeasonsSection.KEY)
                .map(choice -> choice.seasons() != null)
                .orElse(asset.kind() == Asset.Kind.MOORING_LINE);
        return years.isEmpty() || !seasons
                ? Optional.empty()
                : Optional.of(
                        "Only a part of " + String.join(", ", years) + " was measured. The design's damage is spread"
                                + " evenly over the year, so a measured winter reads high and a summer low.");
    }

    private Stream<String> notes(List<Row> rows) {
        if (rows.isEmpty()) {
            return Stream.of("There are no samples to compare with the design. Its Miner sum is without factors.");
        }
        DesignSection.Threshold threshold = DesignSection.of(asset);
        return Stream.of(
                "Measured damage is held against the design's for the same usably measured time. Both are without factors"
                        + " and for the rope as defined, whatever wear has been found.",
                "A calendar year raises above-design if it is over " + Words.number(threshold.ratio())
                        + " times the design's, was at least " + Words.percent(threshold.coverage())
                        + " measured, and used " + Words.percent(DesignOverrun.LEAST_USAGE) + " of the fatigue limit."
                        + (threshold.equals(DesignSection.PROPOSED)
                                ? " That is our proposal; set design.warn-above and design.least-coverage to change it."
                                : ""));
    }
}
