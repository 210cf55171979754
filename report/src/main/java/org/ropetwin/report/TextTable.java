package org.ropetwin.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table whose cells are ready to read. The first cell of a row names it. */
public record TextTable(List<String> header, List<List<String>> rows) {
    /** A cell's class in the report. In print a cell may wrap, but a date must not break at its hyphens. */
    static @Nullable String styleOf(String cell) {
        return cell.length() > 24
                ? "prose"
                : cell.matches("\\d{4}-\\d\\d-\\d\\d([, ]+\\(?overdue\\)?)?") ? "short" : null;
    }
}
