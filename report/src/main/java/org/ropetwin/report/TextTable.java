package org.ropetwin.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table whose cells are ready to read. The first cell of a row names it. */
public record TextTable(List<String> header, List<List<String>> rows) {
    /** A cell's class in the report. In print a cell may wrap, but a date, an id or a quantity must not. */
    static @Nullable String styleOf(String cell) {
        return cell.length() > 24
                ? "prose"
                : cell.matches("\\S*|\\d{4}-\\d\\d-\\d\\d([, ]+\\(?overdue\\)?)?|[\\d.e-]+ \\S+") ? "short" : null;
    }
}
