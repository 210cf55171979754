package org.ropetwin.report;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Value;

/** Every panel in one CSV file, a value in each row, so that its columns stay the same whatever mechanisms there are. */
final class PanelExport {
    static final String HEADER = "mechanism,table,row,column,value,unit";

    private static final Panel.Column PANEL = new Panel.Column("panel", "", null);
    private static final Panel.Column TEXT = new Panel.Column("text", "", null);
    private static final Panel.Column LINE = new Panel.Column("line", "", null);
    private static final Panel.Column MARK = new Panel.Column("mark", "", null);

    private record TableName(String mechanism, String table) {}

    private final Csv csv;
    /** Panels of one mechanism share their tables of notes, so rows are numbered on. */
    private final Map<TableName, Integer> rows = new HashMap<>();

    PanelExport(Csv csv) {
        this.csv = csv;
    }

    void write(Panel panel) throws IOException {
        for (Panel.Table table : panel.tables()) {
            for (List<@Nullable Value> row : table.rows()) {
                row(panel, table.name(), table.columns(), row);
            }
        }
        for (Panel.Drawing drawing : panel.drawings()) {
            for (Panel.Line line : drawing.lines()) {
                for (int i = 0; i < line.x().size(); i++) {
                    row(
                            panel,
                            drawing.title(),
                            List.of(LINE, drawing.x(), drawing.y()),
                            List.of(
                                    Value.of(line.name()),
                                    Value.of(line.x().get(i)),
                                    Value.of(line.y().get(i))));
                }
            }
            for (Panel.Mark mark : drawing.marks()) {
                row(
                        panel,
                        drawing.title(),
                        List.of(MARK, drawing.x()),
                        List.of(Value.of(mark.label()), Value.of(mark.x())));
            }
        }
        sentences(panel, "cautions", panel.cautions());
        sentences(panel, "notes", panel.notes());
    }

    private void sentences(Panel panel, String table, List<String> sentences) throws IOException {
        for (String sentence : sentences) {
            row(panel, table, List.of(PANEL, TEXT), List.of(Value.of(panel.title()), Value.of(sentence)));
        }
    }

    private void row(Panel panel, String table, List<Panel.Column> columns, List<? extends @Nullable Value> cells)
            throws IOException {
        int row = rows.merge(new TableName(panel.mechanism(), table), 1, Integer::sum);
        for (int i = 0; i < columns.size(); i++) {
            csv.row(
                    panel.mechanism(),
                    table,
                    row,
                    columns.get(i).name(),
                    cell(cells.get(i)),
                    columns.get(i).unit());
        }
    }

    /** A number must reach the file as one, or its minus sign would be taken for a formula's. */
    private static @Nullable Object cell(@Nullable Value value) {
        if (value instanceof Value.Real real) {
            return real.value();
        } else if (value instanceof Value.Whole whole) {
            return whole.value();
        }
        return value instanceof Value.Names || value instanceof Value.ByName ? Json.tree(value) : value;
    }
}
