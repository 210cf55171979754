package org.ropetwin.core.budget;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** The life budgets as tables. */
final class BudgetPanel {
    private record Row(String segment, Budget.Part part) {}

    private BudgetPanel() {}

    static Optional<Panel> of(Evaluation evaluation) {
        List<Budget> budgets = evaluation.ropes().stream()
                .flatMap(rope -> BudgetView.budget(rope).stream())
                .filter(budget -> !budget.parts().isEmpty())
                .toList();
        if (budgets.isEmpty()) {
            return Optional.empty();
        }
        List<Row> rows = budgets.stream()
                .flatMap(budget -> budget.parts().stream().map(part -> new Row(budget.segment(), part)))
                .toList();
        Panel.Table totals = new PanelTable<>("totals", budgets)
                .text("segment", "Segment", Budget::segment)
                .figure("total", "So far, without factors", null, Budget::total)
                .figure("factored", "With factors", null, Budget::factored)
                .figure("factoredHigh", "With the estimate at its high end", null, Budget::factoredHigh)
                .optionalFigure(
                        "factoredAtEnd", "At the end of the design life or its extension", null, Budget::factoredAtEnd)
                .figure("limit", "Limit", null, Budget::limit)
                .upright();
        Panel.Table parts = new PanelTable<>("parts", rows)
                .text("segment", "Segment", Row::segment)
                .text("part", "Part", row -> title(row.part().kind()))
                .text("source", "Source", row -> row.part().source())
                .figure("seconds", "Time", "s", row -> row.part().seconds())
                .figure("damage", "Miner sum", null, row -> row.part().damage())
                .figure("low", "Low", null, row -> row.part().low())
                .figure("high", "High", null, row -> row.part().high())
                .figure("factored", "With factors", null, row -> row.part().factored())
                .text("uncertainty", "Uncertainty", row -> row.part().uncertainty())
                .upright();
        List<String> notes = Stream.concat(
                        Stream.of(
                                "Low and high are the ends of a 90 % range. The fatigue limits are judged against the sum with factors; an estimate can make a rope critical, but cannot discard it."),
                        budgets.stream().flatMap(budget -> budget.notes().stream()))
                .distinct()
                .toList();
        return Optional.of(new Panel(
                "budget",
                "Life budget",
                List.of(totals, parts),
                List.of(),
                notes,
                budgets.stream().flatMap(budget -> caution(budget).stream()).toList()));
    }

    private static Optional<String> caution(Budget budget) {
        Double atEnd = budget.factoredAtEnd();
        return !budget.complete()
                ? Optional.of("Some of the service of " + budget.segment()
                        + " has nothing to be estimated from, so its sums are too low.")
                : atEnd != null && atEnd >= budget.limit() && budget.factored() < budget.limit()
                        ? Optional.of("At this rate " + budget.segment()
                                + " reaches its fatigue limit before its planned end.")
                        : Optional.empty();
    }

    private static String title(Budget.Kind kind) {
        return switch (kind) {
            case PRIOR -> "Prior service";
            case MEASURED -> "Measured";
            case ESTIMATED -> "Estimated";
            case TO_COME -> "To come";
        };
    }
}
