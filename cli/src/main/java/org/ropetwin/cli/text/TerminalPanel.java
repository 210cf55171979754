package org.ropetwin.cli.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.view.Panel;
import org.ropetwin.report.PanelText;
import org.ropetwin.report.ShownDrawing;
import org.ropetwin.report.TextTable;

/** Prints any mechanism's panel. */
public final class TerminalPanel {
    private TerminalPanel() {}

    public static void print(Panel panel, PrintWriter out) {
        List<String> lines = new ArrayList<>();
        panel.cautions().forEach(caution -> lines.add("CAUTION: " + caution));
        for (Panel.Table table : panel.tables()) {
            TextTable text = PanelText.of(table);
            if (!text.rows().isEmpty()) {
                lines.addAll(TerminalTable.aligned(Stream.concat(Stream.of(text.header()), text.rows().stream())
                        .filter(row -> !row.isEmpty())
                        .toList()));
            }
        }
        panel.drawings().forEach(drawing -> lines.addAll(new TerminalPlot(ShownDrawing.of(drawing)).lines()));
        panel.notes().forEach(note -> lines.add("- " + note));
        out.println(TerminalTable.plain(panel.title()));
        lines.forEach(line -> out.println("  " + TerminalTable.plain(line)));
    }
}
