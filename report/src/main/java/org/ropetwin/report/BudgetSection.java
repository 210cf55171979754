package org.ropetwin.report;

import static org.ropetwin.report.FigureText.number;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Timeline;
import org.ropetwin.core.view.TwinView.SegmentView;
import org.ropetwin.report.plot.Plot;

/** The life budget: its totals, then each segment's timeline and parts. */
record BudgetSection(AssetPeriod asset, Panel panel) {
    /** A segment's parts go under its timeline, since the panel's own table of them is too wide for A4. */
    static boolean shows(Panel panel) {
        return panel.mechanism().equals("budget");
    }

    List<TextTable> totals() {
        return panel.tables().stream()
                .filter(table -> !table.name().equals("parts"))
                .map(table -> PanelText.of(table, asset.shown))
                .toList();
    }

    /** Null if there is nothing to draw. */
    static @Nullable Plot timeline(AssetPeriod asset, SegmentView segment) {
        Timeline timeline = segment.timeline();
        return timeline == null || timeline.high().stream().noneMatch(sum -> sum > 0)
                ? null
                : TimelinePlot.of(timeline, asset.of(segment.name()), asset.shown);
    }

    TextTable parts(SegmentView segment) {
        List<Budget.Part> parts = Stream.ofNullable(segment.fatigue().budget())
                .flatMap(budget -> budget.parts().stream())
                .toList();
        return new ItemTable<>(parts, "Part" + asset.of(segment.name()), part -> title(part.kind()))
                .add("Time", part -> part.seconds() == null ? "" : FigureText.duration(part.seconds()))
                .add("Factored", part -> number(part.factored()))
                .add("Raw, with its 90 % range", BudgetSection::raw)
                .add("Source and uncertainty", part -> part.source() + ".\n" + part.uncertainty() + ".")
                .asRows();
    }

    private static String raw(Budget.Part part) {
        return number(part.damage())
                + (part.low() == null ? "" : "\n(" + number(part.low()) + " to " + number(part.high()) + ")");
    }

    static String title(Budget.Kind kind) {
        return switch (kind) {
            case PRIOR -> "Prior service";
            case MEASURED -> "Measured";
            case ESTIMATED -> "Estimated";
            case TO_COME -> "To come";
        };
    }
}
