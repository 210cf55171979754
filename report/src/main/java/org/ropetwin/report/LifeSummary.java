package org.ropetwin.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Value;

/** The life budgets that are highest, and how they stand against the design. */
record LifeSummary(ReportedRopes ropes) {
    private static final int MOST_ROWS = 10;

    record Row(AssetPeriod rope, TwinView.SegmentView segment, Budget budget) {
        String name() {
            return rope.id + rope.of(segment.name());
        }

        String part(Budget.Kind kind) {
            List<Budget.Part> parts =
                    budget.parts().stream().filter(part -> part.kind() == kind).toList();
            return parts.isEmpty()
                    ? "–"
                    : parts.stream().anyMatch(part -> part.factored() == null)
                            ? FigureText.UNKNOWN
                            : FigureText.brief(parts.stream()
                                    .mapToDouble(part -> Objects.requireNonNull(part.factored()))
                                    .sum());
        }
    }

    /** Of a segment for which a design is stated. */
    record Designed(
            String name,
            @Nullable Double perYear,
            @Nullable Double seconds,
            @Nullable Double measured,
            @Nullable Double ratio) {}

    Excerpt<Row> highest() {
        return Excerpt.of(
                ropes.inService().stream()
                        .flatMap(rope -> rope.end.segments().stream()
                                .flatMap(segment -> Stream.ofNullable(
                                                segment.fatigue().budget())
                                        .map(budget -> new Row(rope, segment, budget))))
                        .sorted(Comparator.comparingDouble(
                                row -> -row.budget().factored() / row.budget().limit()))
                        .toList(),
                MOST_ROWS);
    }

    TextTable budgets() {
        return new ItemTable<>(highest().items(), "Rope", Row::name)
                .add("Prior service", row -> row.part(Budget.Kind.PRIOR))
                .add("Measured", row -> row.part(Budget.Kind.MEASURED))
                .add("Estimated", row -> row.part(Budget.Kind.ESTIMATED))
                .add("Together", row -> AssetPeriod.factoredBudget(row.segment().fatigue(), FigureText::brief))
                .add(
                        "At the end of its design life",
                        row -> row.budget().end() == null
                                ? "–"
                                : FigureText.brief(row.budget().factoredAtEnd()))
                .add("Limit", row -> FigureText.number(row.budget().limit()))
                .asRows();
    }

    Excerpt<Designed> designed() {
        return Excerpt.of(
                ropes.inService().stream()
                        .flatMap(rope -> rope.panels().stream()
                                .filter(panel -> panel.mechanism().equals("design"))
                                .flatMap(panel -> panel.tables().stream())
                                .filter(table -> table.name().equals("overall"))
                                .flatMap(table -> table.rows().stream()
                                        .map(row -> new Designed(
                                                rope.id + rope.of(String.valueOf(row.get(0))),
                                                figure(table, row, "perYear"),
                                                figure(table, row, "seconds"),
                                                figure(table, row, "measured"),
                                                figure(table, row, "ratio")))))
                        .sorted(Comparator.comparing(
                                Designed::ratio, Comparator.nullsLast(Comparator.<Double>reverseOrder())))
                        .toList(),
                MOST_ROWS);
    }

    private static @Nullable Double figure(Panel.Table table, List<@Nullable Value> row, String column) {
        int index = table.columns().stream().map(Panel.Column::name).toList().indexOf(column);
        Value value = index < 0 ? null : row.get(index);
        return value == null ? null : value.number();
    }

    TextTable designs() {
        return new ItemTable<>(designed().items(), "Rope", Designed::name)
                .add("The design's damage a year", row -> FigureText.brief(row.perYear()))
                .add("Measured for", row -> row.seconds() == null ? "no time" : FigureText.duration(row.seconds()))
                .add("Damage measured", row -> FigureText.brief(row.measured()))
                .add("Measured over design", row -> FigureText.brief(row.ratio()))
                .asRows();
    }

    List<String> withoutDesign() {
        return ropes.sentences(rope -> rope.standing("design").isEmpty()
                ? List.of("No design damage is on record, so the loads cannot be held against the design")
                : List.of());
    }
}
