package org.ropetwin.cli.text;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.ExtensionVerdict;

/** Whether a rope may serve longer, for people: the answer, then each limit that it rests on. */
public final class ExtensionText {
    private ExtensionText() {}

    public static void print(ExtensionVerdict verdict, PrintWriter out) {
        out.println("\n" + TerminalTable.plain(verdict.message()));
        if (verdict.margin() != null) {
            out.println("The least margin, as a share of its limit, is " + margin(verdict.margin()) + ".");
        }
        TerminalTable table = new TerminalTable("Criterion", "Segment", "Kept", "Margin", "Reached", "Why");
        for (ExtensionVerdict.Criterion each : verdict.criteria()) {
            table.row(
                    each.name(),
                    TerminalTable.orDash(each.segment()),
                    each.answer().word(),
                    margin(each.margin()),
                    TerminalTable.orDash(each.reached()).replaceFirst("T.*", ""),
                    each.message());
        }
        table.print(out, "");
        verdict.notes().forEach(note -> out.println("Note: " + TerminalTable.plain(note)));
    }

    private static String margin(@Nullable Double share) {
        return TerminalTable.figure(share, "%.0f %%", 100);
    }
}
