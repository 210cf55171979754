package org.ropetwin.report;

import static org.ropetwin.report.FigureText.count;
import static org.ropetwin.report.FigureText.number;
import static org.ropetwin.report.FigureText.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.SegmentView;
import org.ropetwin.report.plot.Plot;

/** The cycles and damage of each segment that is counted. */
record FatigueSection(AssetPeriod asset) {
    TextTable figures() {
        return new ItemTable<>(asset.counted(), "Segment", SegmentView::name)
                .add("Counted on channel", segment -> String.valueOf(segment.channel()))
                .add("Cycles in the period", measured(fatigue -> count(fatigue.cycles())))
                .add("Largest range", measured(fatigue -> asset.shown.in("N", fatigue.maxRangeN())))
                .add("Damage in the period, raw", measured(fatigue -> number(fatigue.measuredDamage())))
                .add("Damage in the period, factored", measured(fatigue -> number(fatigue.measuredFactoredDamage())))
                .add("Raw, had dropouts been counted", measured(fatigue -> number(fatigue.measuredUnfilteredDamage())))
                .add("Coverage", segment -> percent(segment.fatigue().coverage()))
                .add("Allowance for gaps, not in the sums", allowance(TwinView.Fatigue::gapAllowance))
                .add("That allowance, factored", allowance(TwinView.Fatigue::factoredGapAllowance))
                .add(
                        "Prior damage, in the totals",
                        segment -> number(asset.atEnd(segment).fatigue().priorDamage()))
                .add("Total at the end, raw", total(TwinView.Fatigue::damage))
                .add("Total at the end, factored", total(TwinView.Fatigue::factoredDamage))
                .add(
                        "Life budget at the end, factored",
                        segment ->
                                AssetPeriod.factoredBudget(asset.atEnd(segment).fatigue()))
                .asColumns();
    }

    List<Plot> plots() {
        List<Plot> plots = new ArrayList<>();
        for (SegmentView segment : asset.counted()) {
            Answers.CycleMatrix matrix = asset.cycles(segment);
            String of = asset.of(segment.name());
            if (!matrix.cells().isEmpty()) {
                plots.add(ReportPlots.trend(asset.trend(segment), of, asset.shown));
                plots.add(ReportPlots.spectrum(matrix, of, asset.shown.force()));
                plots.add(ReportPlots.matrix(matrix, of, asset.shown.force()));
            }
        }
        return plots;
    }

    List<String> formerRopes() {
        return asset.period.segments().stream()
                .flatMap(segment -> segment.formerRopes().stream()
                        .map(rope -> "An earlier rope" + asset.of(segment.name()) + " was removed on "
                                + asset.shown.time(rope.removed())
                                + " with a Miner sum of " + number(rope.damage()) + " and " + rope.broken()
                                + " broken." + inPeriod(rope) + " The table above is of the rope in place."))
                .toList();
    }

    private String inPeriod(TwinView.FormerRope rope) {
        TwinView.Fatigue own = rope.inPeriod();
        TwinView.Load load = rope.load();
        return own == null || load == null
                ? ""
                : " In this period it took " + count(own.cycles()) + " cycles, a damage of "
                        + number(own.measuredDamage()) + " and a peak of " + asset.shown.in("N", load.peakN()) + ".";
    }

    private static Function<SegmentView, String> measured(Function<TwinView.Fatigue, String> figure) {
        return segment ->
                segment.fatigue().measuredDamage() != null ? figure.apply(segment.fatigue()) : FigureText.UNKNOWN;
    }

    private static Function<SegmentView, String> allowance(Function<TwinView.Fatigue, Double> figure) {
        return segment -> number(AssetPeriod.hasAllowance(segment.fatigue()) ? figure.apply(segment.fatigue()) : null);
    }

    private Function<SegmentView, String> total(Function<TwinView.Fatigue, Double> figure) {
        return segment -> {
            TwinView.Fatigue total = asset.atEnd(segment).fatigue();
            return number(AssetPeriod.hasSum(total) ? figure.apply(total) : null);
        };
    }

    List<Panel> classes(SegmentView segment) {
        return Stream.ofNullable(asset.cycles(segment).classes()).toList();
    }
}
