package org.ropetwin.ingest.file.layout;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.CellQuantity;
import org.ropetwin.ingest.file.text.NumberParser;

/** Settles the decimal mark of a text from the cells that can be read only one way. */
public final class DecimalMark {
    /** So many cells of one mind settle it. A wide file has far more in its first lines. */
    private static final int PLENTY = 2000;

    private DecimalMark() {}

    public static NumberParser sniff(Input input, List<FileHead.Line> lines, char separator, ReadOptions options) {
        if (options.decimal != 0) {
            return options.decimal == '.' ? NumberParser.POINT : NumberParser.COMMA;
        }
        int points = 0;
        int commas = 0;
        String doubtful = "";
        long doubtfulLine = 0;
        Set<Integer> marked = new HashSet<>();
        Set<Integer> bare = new HashSet<>();
        for (FileHead.Line line : lines) {
            if (Math.min(points, commas) == 0 && points + commas >= PLENTY) {
                break;
            }
            for (int i = 0; i < line.cells().size(); i++) {
                String cell = CellQuantity.bare(line.cells().get(i));
                double point = NumberParser.POINT.parse(cell);
                double comma = NumberParser.COMMA.parse(cell);
                points += Double.isNaN(comma) && !Double.isNaN(point) ? 1 : 0;
                commas += Double.isNaN(point) && !Double.isNaN(comma) ? 1 : 0;
                if (point == comma) {
                    bare.add(i);
                } else if (!Double.isNaN(point) && !Double.isNaN(comma) && marked.add(i) && doubtful.indexOf(',') < 0) {
                    doubtful = cell;
                    doubtfulLine = line.number();
                }
            }
        }
        if (points + commas > 0) {
            return points >= commas ? NumberParser.POINT : NumberParser.COMMA;
        }
        char usual = separator == ';' ? ',' : '.';
        // 999 beside 1.001 is how thousands look; a comma-separated file cannot mean that by a point.
        boolean mixed = separator != ',' && !Collections.disjoint(marked, bare);
        if (!doubtful.isEmpty() && (doubtful.indexOf(usual) < 0 || mixed)) {
            throw input.problem(
                    doubtfulLine,
                    "'" + TextInput.shown(doubtful)
                            + "' could have a decimal mark or a thousands mark. Give --decimal point or --decimal comma");
        }
        return new NumberParser(usual, false);
    }
}
