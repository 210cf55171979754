package org.ropetwin.cli.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.StructureReliability;
import org.ropetwin.report.InspectionText;

/** What to inspect next, for people. */
public final class InspectNextText {
    /** As a service answers. Only a structure has a {@code reliability}. */
    public record Listed(
            List<InspectionDue> entries,
            List<String> notes,
            List<Silent> unanswered,
            @Nullable StructureReliability reliability) {}

    public record Silent(String asset, String why) {}

    private InspectNextText() {}

    public static void print(Listed listed, PrintWriter out) {
        TerminalTable.print(InspectionText.entries(listed.entries()), out, "There are no ropes in service.");
        listed.unanswered()
                .forEach(rope -> out.println(TerminalTable.plain(rope.asset() + " did not answer: " + rope.why())));
        List<String> notes = new ArrayList<>(listed.notes());
        StructureReliability structure = listed.reliability();
        if (structure != null) {
            out.println("\n" + TerminalTable.plain(structure.message()));
            TerminalTable.print(InspectionText.lines(structure), out, "");
            notes.addAll(structure.notes());
        }
        out.println();
        notes.forEach(note -> out.println("Note: " + TerminalTable.plain(note)));
    }
}
