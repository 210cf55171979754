package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.ropetwin.cli.replay.TwinText;
import org.ropetwin.core.view.EndOfLife;

/** A preview or a what-if for people: the main figures, before beside after. */
final class ComparisonText {
    private ComparisonText() {}

    static void print(JsonNode comparison, PrintWriter out) {
        TerminalTable table = new TerminalTable("", "Before", "After");
        Map<String, Function<JsonNode, String>> figures = new LinkedHashMap<>();
        figures.put("Status", twin -> twin.path("status").asText());
        figures.put("Cycles", twin -> TerminalTable.figure(twin.at("/fatigue/cycles"), "%,.1f", 1));
        figures.put("Miner sum", twin -> TerminalTable.figure(twin.at("/fatigue/damage"), "%.4e", 1));
        figures.put("Factored Miner sum", twin -> TerminalTable.figure(twin.at("/fatigue/factoredDamage"), "%.4e", 1));
        figures.put("Coverage", twin -> TerminalTable.figure(twin.at("/fatigue/coverage"), "%.1f %%", 100));
        figures.put("Peak tension", twin -> TerminalTable.figure(twin.at("/load/peakN"), "%,.1f kN", 1e-3));
        figures.put("Broken", twin -> twin.at("/strength/broken").asText("-"));
        figures.put(
                "Strength left",
                twin -> TerminalTable.figure(
                        twin.at("/strength/ratio"),
                        twin.at("/strength/atMost").asBoolean() ? "at most %.1f %%" : "%.1f %%",
                        100));
        figures.put("End of life", twin -> EndOfLife.text(TwinText.forecast(twin)));
        figures.put("Open alerts", twin -> String.valueOf(twin.path("alerts").size()));
        figures.forEach((name, figure) ->
                table.row(name, figure.apply(comparison.path("before")), figure.apply(comparison.path("after"))));
        table.print(out, "");
        out.println("\nAfter: "
                + TerminalTable.plain(comparison.at("/after/governing/message").asText()));
        comparison.path("notes").forEach(note -> out.println("Note: " + TerminalTable.plain(note.asText())));
        out.println("Nothing was recorded.");
    }
}
