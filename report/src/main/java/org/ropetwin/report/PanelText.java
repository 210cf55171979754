package org.ropetwin.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Display;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Value;

/** A panel's tables as a reader wants them, for the report and the command line. */
public final class PanelText {
    private PanelText() {}

    /** Whether it reads as a list of names and values, which needs no header. */
    public static boolean isList(Panel.Table table) {
        return table.sideways() && table.rows().size() == 1;
    }

    /** A {@linkplain #isList list} has an empty header. */
    public static TextTable of(Panel.Table table) {
        return of(table, Shown.USUAL);
    }

    /** The same in a reader's zone and unit. */
    public static TextTable of(Panel.Table table, Display display) {
        return of(table, new Shown(display));
    }

    static TextTable of(Panel.Table table, Shown shown) {
        if (isList(table)) {
            return new TextTable(
                    List.of(),
                    IntStream.range(0, table.columns().size())
                            .mapToObj(i -> List.of(
                                    table.columns().get(i).title(),
                                    cell(table, table.rows().get(0), i, shown)))
                            .toList());
        }
        ItemTable<List<@Nullable Value>> text = new ItemTable<>(table.rows());
        IntStream.range(0, table.columns().size())
                .forEach(i -> text.add(table.columns().get(i).title(), row -> cell(table, row, i, shown)));
        return table.sideways() ? text.asColumns() : text.asRows();
    }

    private static String cell(Panel.Table table, List<@Nullable Value> row, int column, Shown shown) {
        Value value = row.get(column);
        String unit = table.columns().get(column).unit();
        if (value == null) {
            return FigureText.UNKNOWN;
        } else if (value instanceof Value.Flag flag) {
            return flag.value() ? "yes" : "no";
        } else if (value instanceof Value.Names names) {
            return String.join(", ", names.value());
        } else if (value instanceof Value.ByName figures) {
            return figures.value().entrySet().stream()
                    .map(figure -> figure.getKey() + " " + figure(figure.getValue(), unit, shown))
                    .collect(Collectors.joining(", "));
        } else if (value instanceof Value.Whole whole && unit == null) {
            return String.valueOf(whole.value());
        }
        Double number = value.number();
        if (number != null) {
            return figure(number, unit, shown);
        }
        return Panel.Column.TIME.equals(unit) ? shown.time(value.toString()) : shown.sentence(value.toString());
    }

    private static String figure(double si, @Nullable String unit, Shown shown) {
        if ("s".equals(unit) && si >= 2 * Times.seconds(Times.DAY)) {
            return FigureText.duration(si);
        }
        return Panel.Column.SHARE.equals(unit)
                ? FigureText.share(si)
                : shown.unit(unit, si).text(si);
    }
}
