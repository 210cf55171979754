package org.ropetwin.report;

import java.util.List;
import java.util.Objects;
import org.ropetwin.core.view.Chance;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.StructureReliability;

/** What to inspect next, and each line's probability of failure, as tables for the report and the command line. */
public final class InspectionText {
    private InspectionText() {}

    public static TextTable entries(List<InspectionDue> entries) {
        return new ItemTable<>(entries, "Asset", InspectionDue::asset)
                .add("Priority", entry -> entry.priority().word())
                .add("Place", InspectionDue::place)
                .add("Method", InspectionText::method)
                .add("Due", InspectionText::due)
                .add("Reason", InspectionDue::reason)
                .asRows();
    }

    public static TextTable lines(StructureReliability structure) {
        return new ItemTable<>(structure.lines(), "Line", StructureReliability.OfLine::asset)
                .add("Probability a year (" + Chance.SCOPE + ")", StructureReliability.OfLine::figure)
                .add("Target exceeded from", line -> line.due() == null ? "" : day(line.due()))
                .add("Why it is left out", line -> Objects.requireNonNullElse(line.leftOut(), ""))
                .asRows();
    }

    static String next(InspectionDue entry) {
        return due(entry) + ": " + method(entry) + ", " + entry.place();
    }

    static String method(InspectionDue entry) {
        return entry.method().word().replace('-', ' ');
    }

    static String due(InspectionDue entry) {
        return entry.due() == null ? "at once" : day(entry.due()) + (entry.overdue() ? ", overdue" : "");
    }

    private static String day(String time) {
        return time.replaceFirst("T.*", "");
    }
}
