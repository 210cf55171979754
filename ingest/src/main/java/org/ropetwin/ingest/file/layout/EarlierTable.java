package org.ropetwin.ingest.file.layout;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.ValueParser;

/** Finds a small table of events or settings that stands above the data, and would pass for the start of it. */
final class EarlierTable {
    private static final int FEW_ROWS = 20;

    private EarlierTable() {}

    /** The place among the lines where the data starts below such a table, or {@code start} if there is none. */
    static int skip(List<FileHead.Line> lines, int start, Predicate<FileHead.Line> isData) {
        Set<List<String>> seen = new HashSet<>();
        boolean timed = false;
        for (FileHead.Line line : lines.subList(0, start)) {
            seen.add(line.cells());
            timed |= namesTime(line);
        }
        int found = start;
        int rows = 0;
        boolean worded = false;
        for (int i = start; i < lines.size(); i++) {
            FileHead.Line line = lines.get(i);
            if (isData.test(line)) {
                rows++;
                worded = worded || (rows <= FEW_ROWS && hasWords(line));
            } else if (!line.comment() && seen.add(line.cells()) && namesTime(line)) {
                int next = i + 1;
                while (next < lines.size() && next < i + 4 && !isData.test(lines.get(next))) {
                    next++;
                }
                int end = next;
                while (end < lines.size() && isData.test(lines.get(end))) {
                    end++;
                }
                boolean small = rows <= FEW_ROWS && 2 * rows < end - next;
                boolean other = (!timed || worded) && end > next && !hasWords(lines.get(next));
                found = end > next && (small || (other && (!timed || rows <= FEW_ROWS))) ? next : found;
            }
        }
        return found;
    }

    private static boolean hasWords(FileHead.Line line) {
        for (String cell : line.cells()) {
            if (!FileHead.isValue(cell) && !ValueParser.isAbsent(cell)) {
                return true;
            }
        }
        return false;
    }

    private static boolean namesTime(FileHead.Line line) {
        if (CellSplitter.filled(line.cells()) < 2 || FileHead.holdsValue(line)) {
            return false;
        }
        for (String cell : line.cells()) {
            if (NumericTime.isTimeName(cell)
                    || FileColumn.titled(cell, 1, "").name().equalsIgnoreCase("t")) {
                return true;
            }
        }
        return false;
    }
}
