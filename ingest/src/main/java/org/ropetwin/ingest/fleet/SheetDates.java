package org.ropetwin.ingest.fleet;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.ingest.file.text.TimestampParser.Order;
import org.ropetwin.mechanics.BadInputException;

/** Dates as spreadsheets save them. One such as 01/06/2014 is read only where its column shows which part is the day. */
final class SheetDates {
    private static final String DAY_FIRST = "dd/mm/yyyy";
    private static final String MONTH_FIRST = "mm/dd/yyyy";

    /** A year of two digits from 40 to 69 could be of either century, and 14-06-01 could begin with its year. */
    private static final Pattern SHORT_YEAR =
            Pattern.compile("(?:\\d{1,2}[-/. ]\\w+[-/. ][4-6]\\d|\\d\\d-\\d\\d?-\\d\\d)(?: .*)?");

    private SheetDates() {}

    static boolean areIn(SheetColumn column) {
        List<String> path = column.path();
        return path.get(path.size() - 1).equals("installed") && column.shape() instanceof KeyShape.Text;
    }

    /** The column, with the order of its dates for a unit if its title gives none and its cells show only one. */
    static SheetColumn ordered(SheetColumn column, List<SheetTable.Row> rows) {
        if (!areIn(column) || order(column.unit()) != null) {
            return column;
        }
        Set<String> shown = new HashSet<>();
        for (SheetTable.Row row : rows) {
            String cell = SheetGrid.plain(row.cell(column.index()));
            boolean byDay = new TimestampParser(Order.DMY).parse(cell);
            if (byDay != new TimestampParser(Order.MDY).parse(cell) && !cell.contains(".")) {
                shown.add(byDay ? DAY_FIRST : MONTH_FIRST);
            }
        }
        return shown.size() == 1
                ? new SheetColumn(
                        column.index(),
                        column.title(),
                        column.path(),
                        column.shape(),
                        shown.iterator().next())
                : column;
    }

    private static @Nullable Order order(String form) {
        String plain = form.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
        return plain.matches("d+m+y+") ? Order.DMY : plain.matches("m+d+y+") ? Order.MDY : null;
    }

    /** As an asset file has it. {@code form} is the unit in the column's title, such as dd/mm/yyyy. */
    static String iso(String cell, String form) {
        String text = SheetGrid.plain(cell);
        Order order = order(form);
        TimestampParser date = new TimestampParser(order);
        if (!date.parse(text) || !date.hasDate) {
            throw new BadInputException("'" + text + "' is not a date" + (order == null ? "" : " in the order " + form)
                    + ". Write it like 2014-06-01" + (text.matches("\\d{5}") ? ", or format the cell as a date" : ""));
        }
        if (SHORT_YEAR.matcher(text).matches()) {
            throw new BadInputException("the year of '" + text + "' is not clear. Write it like 2014-06-01");
        }
        TimestampParser monthFirst = new TimestampParser(Order.MDY);
        if (order == null && date.needsOrder && monthFirst.parse(text) && monthFirst.micros != date.micros) {
            throw new BadInputException(
                    "'" + text + "' could have the day or the month first. Write it like 2014-06-01,"
                            + " or end the column's title with (" + DAY_FIRST + ") or (" + MONTH_FIRST + ")");
        }
        boolean asInAFile = date.hasOffset && text.matches("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:.*(Z|[-+]\\d\\d:\\d\\d)");
        return asInAFile ? text : date.micros % Times.DAY == 0 ? Times.date(date.micros) : Times.text(date.micros);
    }
}
