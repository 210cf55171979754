package org.ropetwin.core.view;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mechanism's figures, in a form that the page, the report, the CSV and the command line can all show.
 *
 * @param mechanism its name, such as {@code socket}; a mechanism may give several panels
 * @param notes what the figures assume, and what they leave out
 * @param cautions what a reader must not miss, such as why there is no figure; shown first
 */
public record Panel(
        String mechanism,
        String title,
        List<Table> tables,
        List<Drawing> drawings,
        List<String> notes,
        List<String> cautions) {
    public Panel(String mechanism, String title, List<Table> tables, List<Drawing> drawings, List<String> notes) {
        this(mechanism, title, tables, drawings, notes, List.of());
    }

    /**
     * Each row has a cell for each column; null where the figure is not known. {@link PanelTable} builds one.
     *
     * @param name for programs; no other table or drawing of the mechanism has it
     * @param sideways few rows of many figures: the figures are listed downward, with each row beside them
     */
    public record Table(String name, List<Column> columns, List<List<@Nullable Value>> rows, boolean sideways) {
        public Table {
            if (rows.stream().anyMatch(row -> row.size() != columns.size())) {
                throw new IllegalArgumentException("Each row of table '" + name + "' needs a cell for each column");
            }
        }

        public Table(String name, List<Column> columns, List<List<@Nullable Value>> rows) {
            this(name, columns, rows, false);
        }
    }

    /**
     * {@code name} is for programs and {@code title} for people.
     *
     * @param unit SI, {@link #SHARE} or {@link #TIME}; absent for text, counts and plain numbers
     */
    public record Column(
            String name, String title, @Nullable String unit) {
        /** A share of a whole, which people see as a percentage. */
        public static final String SHARE = "1";

        /** A time, as ISO 8601 text. For tables only. */
        public static final String TIME = "UTC";
    }

    /** With {@code logY}, a point that is not above zero leaves a gap. */
    public record Drawing(String title, Column x, Column y, List<Line> lines, boolean logY, List<Mark> marks) {
        public Drawing(String title, Column x, Column y, List<Line> lines) {
            this(title, x, y, lines, false, List.of());
        }
    }

    /** Points in the order of {@code x}. With {@code dots} they are not joined. */
    public record Line(String name, List<Double> x, List<Double> y, boolean dots) {
        public Line(String name, List<Double> x, List<Double> y) {
            this(name, x, y, false);
        }

        public Line {
            if (x.size() != y.size() || IntStream.range(1, x.size()).anyMatch(i -> x.get(i) < x.get(i - 1))) {
                throw new IllegalArgumentException("Line '" + name + "' needs a y for each x, in the order of x");
            }
        }
    }

    /** A short label above a place on the x axis. */
    public record Mark(double x, String label) {}
}
