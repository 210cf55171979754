package org.ropetwin.core.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mechanism's figures, in a form that the page, the report, the CSV and the command line can all show.
 *
 * @param mechanism its name, such as {@code socket}
 * @param notes what the figures assume, and what they leave out
 */
public record Panel(String mechanism, String title, List<Table> tables, List<Drawing> drawings, List<String> notes) {
    /** Each row has a cell for each column; null where the figure is not known. */
    public record Table(String name, List<Column> columns, List<List<@Nullable Value>> rows) {}

    /** {@code name} is for programs and {@code title} for people. {@code unit} is SI, and absent for text and counts. */
    public record Column(
            String name, String title, @Nullable String unit) {}

    public record Drawing(String title, Column x, Column y, List<Line> lines) {}

    public record Line(String name, List<Double> x, List<Double> y) {}
}
