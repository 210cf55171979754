package org.ropetwin.cli.text;

import static org.ropetwin.cli.text.TerminalTable.figure;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.EndOfLife;
import org.ropetwin.core.view.TwinView;

/** A preview or a what-if for people: the main figures, before beside after. */
public final class ComparisonText {
    private ComparisonText() {}

    public static void print(Answers.Comparison comparison, PrintWriter out) {
        TerminalTable table = new TerminalTable("", "Before", "After");
        Map<String, Function<TwinView, String>> figures = new LinkedHashMap<>();
        figures.put("Status", twin -> twin.status().word());
        figures.put("Cycles", twin -> figure(twin.fatigue().cycles(), "%,.1f", 1));
        figures.put("Miner sum", twin -> figure(twin.fatigue().damage(), "%.4e", 1));
        figures.put("Factored Miner sum", twin -> figure(twin.fatigue().factoredDamage(), "%.4e", 1));
        if (TwinText.hasBudget(comparison.before().fatigue())
                || TwinText.hasBudget(comparison.after().fatigue())) {
            figures.put("Factored life budget", twin -> budget(twin.fatigue().budget()));
        }
        figures.put("Coverage", twin -> figure(twin.fatigue().coverage(), "%.1f %%", 100));
        figures.put(
                "Peak tension",
                twin -> figure(twin.load() == null ? null : twin.load().peakN(), "%,.1f kN", 1e-3));
        figures.put("Broken", twin -> String.valueOf(twin.strength().broken()));
        figures.put(
                "Strength left",
                twin -> figure(twin.strength().ratio(), twin.strength().atMost() ? "at most %.1f %%" : "%.1f %%", 100));
        figures.put("End of life", twin -> EndOfLife.text(twin.forecast()));
        figures.put("Open alerts", twin -> String.valueOf(twin.alerts().size()));
        figures.forEach(
                (name, text) -> table.row(name, text.apply(comparison.before()), text.apply(comparison.after())));
        // An extension by itself changes nothing of today's twin.
        if (comparison.extension() == null
                || figures.values().stream()
                        .anyMatch(text -> !text.apply(comparison.before()).equals(text.apply(comparison.after())))) {
            table.print(out, "");
            out.println("\nAfter: "
                    + TerminalTable.plain(comparison.after().governing().message()));
        }
        comparison.notes().forEach(note -> out.println("Note: " + TerminalTable.plain(note)));
        if (comparison.extension() != null) {
            ExtensionText.print(comparison.extension(), out);
        }
        out.println("Nothing was recorded.");
    }

    private static String budget(@Nullable Budget budget) {
        return budget == null ? "-" : figure(budget.factored(), budget.complete() ? "%.4e" : "at least %.4e", 1);
    }
}
