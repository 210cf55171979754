package org.ropetwin.ingest.file.layout;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;

/** Finds channels that stand beside a time column of their own, as in {@code time, A, time, B}. A table has only one time. */
public final class OwnTimes {
    private OwnTimes() {}

    /** One for each of these channels whose own times are not those that it is given. */
    public static List<String> warnings(TextLayout layout, List<FileColumn> wanted) {
        List<String> warnings = new ArrayList<>();
        List<FileColumn> columns = layout.header().columns();
        int used = layout.time().index();
        int own = -1;
        boolean inTimes = false;
        for (int i = 0; used >= 0 && i < columns.size(); i++) {
            int number = i + 1;
            if (layout.isTime(columns.get(i)) || isLikeTheTime(layout, columns.get(i))) {
                own = inTimes && i != used ? own : i;
                inTimes = true;
                continue;
            }
            inTimes = false;
            if (own >= 0
                    && own != used
                    && wanted.stream().anyMatch(column -> column.number() == number)
                    && differs(layout, own)) {
                warnings.add("'" + columns.get(i).name() + "' was given the times of column " + (used + 1)
                        + ", though column " + (own + 1)
                        + " before it has others. If those are its own, read it by itself with --time-column "
                        + (own + 1));
            }
        }
        return warnings;
    }

    private static boolean isLikeTheTime(TextLayout layout, FileColumn column) {
        String first = TimeColumn.firstCell(layout.header(), column.number() - 1);
        return layout.time().written()
                ? !NumberParser.isNumber(first) && new TimestampParser(null).parse(first)
                : NumberParser.isNumber(first) && NumericTime.looksLikeTime(layout.header(), column, layout.numbers());
    }

    private static boolean differs(TextLayout layout, int index) {
        for (FileHead.Line line : layout.header().data()) {
            String cell = CellSplitter.at(line.cells(), index);
            if (!cell.isEmpty()
                    && !cell.equals(CellSplitter.at(line.cells(), layout.time().index()))) {
                return true;
            }
        }
        return false;
    }
}
