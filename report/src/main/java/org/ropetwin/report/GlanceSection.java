package org.ropetwin.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Display;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.report.plot.Outline;

/** Every rope in one row, and the structure's drawing. */
record GlanceSection(ReportedRopes ropes) {
    String counts() {
        Map<Status, Long> counts = ropes.all().stream()
                .collect(Collectors.groupingBy(rope -> rope.end.status(), TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .map(each -> word(each.getKey()) + ": " + each.getValue())
                .collect(Collectors.joining(". ", "", "."));
    }

    private static String word(Status status) {
        return status == Status.OK ? "OK" : Words.title(status.word());
    }

    TextTable table() {
        return new ItemTable<>(ropes.worstFirst(), "Rope", rope -> rope.id)
                .add("Status", rope -> word(rope.end.status()))
                .add("Strength left", GlanceSection::strength)
                .add("Peak", GlanceSection::peak)
                .add(
                        "Safety factor",
                        rope -> FigureText.atMost(rope.end.strength(), FigureText.brief(rope.leastSafetyFactor())))
                .add("Life budget", rope -> AssetPeriod.factoredBudget(rope.end.fatigue(), FigureText::brief))
                .add("End of life, early", GlanceSection::end)
                .add(
                        "Coverage",
                        rope -> FigureText.percent(rope.period.fatigue().coverage()))
                .asRows();
    }

    /** Chain has no beam model, so its whole strength is only what its maker states. */
    private static String strength(AssetPeriod rope) {
        TwinView.StrengthLeft left = rope.end.strength();
        return left.state() == StrengthState.NOT_MODELLED && Objects.equals(left.ratio(), 1.0) && !left.atMost()
                ? "as rated"
                : FigureText.strength(left);
    }

    private static String end(AssetPeriod rope) {
        TwinView.Forecast forecast = rope.end.forecast();
        if (!rope.inService() || rope.end.fatigue().budget() == null) {
            return "–";
        } else if (forecast != null && forecast.usedUp()) {
            return "reached";
        }
        return new NotKnown(rope).lacksEndOfLife()
                ? FigureText.UNKNOWN
                : rope.end.segments().stream()
                        .flatMap(segment -> Stream.ofNullable(segment.forecast()))
                        .flatMap(each -> Stream.ofNullable(each.earliest()))
                        .min(Comparator.naturalOrder())
                        .map(rope.shown::day)
                        .orElse("over 1,000 years");
    }

    /** Why each rope that is not OK is not. */
    List<String> findings() {
        return ropes.sentences(rope -> rope.isHealthy()
                ? List.of()
                : List.of(rope.shown.sentence(rope.end.governing().message())));
    }

    /** Null unless several ropes have their place. */
    @Nullable
    String drawing() {
        List<Outline.Rope> placed = ropes.inService().stream()
                .filter(rope -> rope.drawing().length == 4)
                .map(rope -> new Outline.Rope(
                        rope.isHealthy()
                                ? ""
                                : rope.id + ", " + rope.end.status().word(),
                        rope.drawing(),
                        colour(rope.end.status())))
                .toList();
        return placed.size() < 2
                ? null
                : Outline.svg("The ropes in their places. Those that are not OK are thick, and named.", placed);
    }

    private static String colour(Status status) {
        return switch (status) {
            case DISCARD, CRITICAL -> "#b42318";
            case WARNING -> "#b25e09";
            case UNKNOWN -> "#64499f";
            case OK, RETIRED -> "#067647";
        };
    }

    private static String peak(AssetPeriod rope) {
        TwinView.Load peak = rope.peak();
        Display.ForceUnit unit = rope.shown.display().force();
        return peak == null ? FigureText.UNKNOWN : Words.number(peak.peakN() / unit.newtons()) + " " + unit.symbol();
    }
}
