package org.ropetwin.ingest.file.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.ValueParser;

/**
 * Where the data of a delimited text starts, and what its columns are called.
 *
 * @param lines the header's own lines, which are skipped where they come again in files joined end to end
 * @param data the sampled lines of data
 * @param skippedTable the first row of another table above the data, or 0
 */
public record Header(
        List<FileColumn> columns, boolean named, Set<List<String>> lines, List<FileHead.Line> data, long skippedTable) {
    static Header find(TextInput text, FileHead head) {
        if (head.width() > FileLimits.COLUMNS) {
            throw text.input.problem("there are more than " + FileLimits.COLUMNS + " columns");
        }
        List<FileHead.Line> lines = head.lines();
        boolean[] valued = valuedColumns(head);
        boolean toa5 = isToa5(text);
        int start = toa5 ? Math.min(4, lines.size()) : 0;
        while (!toa5 && start < lines.size() && !isData(lines.get(start), valued)) {
            start++;
        }
        if (start == lines.size()) {
            throw new NoSeriesException(text.input, "there are no rows of numbers in it");
        }
        int below = toa5 ? start : EarlierTable.skip(lines, start, line -> isData(line, valued));
        long skippedTable = below > start ? lines.get(start).number() : 0;
        start = below;
        int names = toa5 ? 1 : above(head, start, valued);
        int units = toa5 ? 2 : -1;
        if (!toa5 && names >= 0 && isUnits(lines.get(names).cells())) {
            int higher = above(head, names, valued);
            if (higher >= 0 || lines.get(names).cells().stream().allMatch(FileColumn::isBracketed)) {
                units = names;
                names = higher;
            }
        }
        if (names > 0 && head.width() == 1 && lines.get(names).cells().get(0).matches(".*\\d[.,]\\d.*|[-+]?\\d.*")) {
            // In a single column, a mistyped first number would otherwise pass for the header.
            names = above(head, names, valued) < 0 ? names : above(head, names, valued);
        }
        if (!toa5 && names >= 0) {
            // All that follows the header is data, so that a faulty first row is an error and not a title.
            start = Math.max(names, units) + 1;
            while (start < lines.size() - 1
                    && (lines.get(start).comment()
                            || isRule(lines.get(start).cells())
                            || isDashes(lines.get(start).cells()))) {
                start++;
            }
        } else if (!toa5) {
            names = commentedNames(head, start);
        }
        List<String> titles = names < 0 ? List.of() : titles(text, head, lines.get(names));
        List<String> unitCells = units < 0 ? List.of() : lines.get(units).cells();
        List<FileColumn> columns = new ArrayList<>();
        for (int i = 0; i < Math.max(head.width(), Math.min(FileLimits.COLUMNS, CellSplitter.filled(titles))); i++) {
            columns.add(FileColumn.titled(CellSplitter.at(titles, i), i + 1, CellSplitter.at(unitCells, i)));
        }
        Set<List<String>> own = new HashSet<>();
        List<FileHead.Line> data = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            if (i < start) {
                own.add(lines.get(i).cells());
            } else if (!lines.get(i).comment() && !own.contains(lines.get(i).cells())) {
                data.add(lines.get(i));
            }
        }
        if (data.isEmpty()) {
            throw new NoSeriesException(text.input, "there are no rows of numbers in it");
        }
        if (names >= 0 && head.separator() == CellSplitter.BLANKS && titles.size() != head.width()) {
            throw text.input.problem(
                    lines.get(names).number(),
                    "the header has " + titles.size() + " names, but the rows have " + head.width()
                            + " cells between blanks. Put quotes around names and dates that hold a blank");
        }
        return new Header(columns, names >= 0, own, data, skippedTable);
    }

    public static boolean isToa5(TextInput text) {
        return text.firstLine().startsWith("TOA5") || text.firstLine().startsWith("\"TOA5\"");
    }

    /** OpenFAST and MoorDyn have a row of units that starts in this way. */
    boolean isSimulation() {
        for (List<String> cells : lines) {
            if (cells.indexOf("(s)") == 0) {
                return true;
            }
        }
        return false;
    }

    /** True if there are no titles and some lines have more cells than the rest, as in prose. */
    boolean isRagged() {
        for (FileHead.Line line : named ? List.<FileHead.Line>of() : data) {
            if (line.cells().size() > columns.size()) {
                return true;
            }
        }
        return false;
    }

    /** The columns that mostly hold numbers or dates. */
    private static boolean[] valuedColumns(FileHead head) {
        int[] lead = new int[head.width()];
        boolean[] valued = new boolean[lead.length];
        int full = 0;
        for (FileHead.Line line : head.judged()) {
            int values = 0;
            boolean[] value = new boolean[lead.length];
            for (int i = 0; i < lead.length; i++) {
                value[i] = FileHead.isValue(CellSplitter.at(line.cells(), i));
                values += value[i] ? 1 : 0;
            }
            // Read from the end upward, the first line with no value after some data is the header.
            if (values == 0 && full > 0 && !allMissing(line.cells())) {
                break;
            }
            full += values > 0 && line.cells().size() == lead.length ? 1 : 0;
            for (int i = 0; i < lead.length && values > 0; i++) {
                lead[i] += value[i] ? 1 : ValueParser.isAbsent(CellSplitter.at(line.cells(), i)) ? 0 : -1;
                valued[i] = lead[i] > 0;
            }
        }
        return valued;
    }

    private static boolean allMissing(List<String> cells) {
        for (String cell : cells) {
            if (!ValueParser.isAbsent(cell)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isData(FileHead.Line line, boolean[] valued) {
        if (line.comment()
                || (line.cells().size() < valued.length && line.cells().size() == 1)) {
            return false;
        }
        boolean values = false;
        for (int i = 0; i < valued.length && !values; i++) {
            String cell = CellSplitter.at(line.cells(), i);
            if (valued[i] && !ValueParser.isAbsent(cell) && !FileHead.isValue(cell)) {
                return false;
            }
            values |= valued[i] && FileHead.isValue(cell);
        }
        return values || (allMissing(line.cells()) && !isRule(line.cells()) && line.number() == 1);
    }

    /** The nearest line above {@code start} that has words over the columns of numbers, or -1. */
    private static int above(FileHead head, int start, boolean[] valued) {
        int partial = -1;
        for (int i = start - 1; i >= 0; i--) {
            List<String> cells = head.lines().get(i).cells();
            if (head.lines().get(i).comment() || isRule(cells) || allMissing(cells)) {
                continue;
            }
            int words = 0;
            int values = 0;
            int columns = 0;
            for (int c = 0; c < valued.length; c++) {
                String cell = CellSplitter.at(cells, c);
                boolean value = FileHead.isValue(cell);
                columns += valued[c] ? 1 : 0;
                values += value ? 1 : 0;
                words += valued[c] && !value && !cell.isEmpty() ? 1 : 0;
            }
            boolean wide =
                    cells.size() >= valued.length || (cells.size() > 1 && head.separator() == CellSplitter.BLANKS);
            if (wide
                    && values == 0
                    && words > 0
                    && (CellSplitter.filled(cells) > 1 || columns == 1 || isUnits(cells))) {
                return i;
            }
            // Sensors may be known by numbers alone.
            if (partial < 0 && wide && (words > 0 && (NumericTime.isTimeName(cells.get(0)) || words > values))) {
                partial = i;
                if (i == start - 1) {
                    return i;
                }
            }
        }
        return partial;
    }

    /** NumPy and gnuplot put the names in the last comment. */
    private static int commentedNames(FileHead head, int start) {
        if (start == 0 || !head.lines().get(start - 1).comment()) {
            return -1;
        }
        return joinUnits(uncommented(head.lines().get(start - 1)), head).size() == head.width() ? start - 1 : -1;
    }

    private static List<String> uncommented(FileHead.Line line) {
        List<String> cells = new ArrayList<>(line.cells());
        if (line.comment()) {
            cells.set(0, cells.get(0).replaceFirst("^[#%!/]+\\s*", ""));
        }
        return cells;
    }

    private static List<String> titles(TextInput text, FileHead head, FileHead.Line line) {
        List<String> titles = joinUnits(uncommented(line), head);
        if (head.separator() != CellSplitter.BLANKS || titles.size() == head.width()) {
            return titles;
        }
        CellSplitter whole = new CellSplitter(CellSplitter.NONE);
        whole.split(text.head, line.offset(), text.head.length);
        List<String> spaced = List.of(whole.cells.get(0).split("\\s{2,}|\\t", -1));
        return spaced.size() == head.width() ? spaced : titles;
    }

    /** Between blanks, {@code Time (s)} is one title. */
    private static List<String> joinUnits(List<String> cells, FileHead head) {
        if (head.separator() != CellSplitter.BLANKS) {
            return cells;
        }
        List<String> titles = new ArrayList<>();
        for (String cell : cells) {
            if (FileColumn.isBracketed(cell) && !titles.isEmpty()) {
                titles.set(titles.size() - 1, titles.get(titles.size() - 1).concat(cell));
            } else if (!cell.isEmpty()) {
                titles.add(cell);
            }
        }
        return titles;
    }

    /** A line of dashes or equals signs under the header. */
    public static boolean isRule(List<String> cells) {
        String all = String.join("", cells);
        for (int i = 0; i < all.length(); i++) {
            if ("-=_+:*".indexOf(all.charAt(i)) < 0) {
                return false;
            }
        }
        // Fortran's stars are values that did not fit.
        return all.length() >= 3 && (cells.size() == 1 || !cells.stream().allMatch(cell -> cell.startsWith("***")));
    }

    /** A units row with no units in it. */
    private static boolean isDashes(List<String> cells) {
        return cells.size() > 1 && allMissing(cells) && String.join("", cells).matches("-+");
    }

    private static boolean isUnits(List<String> cells) {
        int lead = 0;
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                lead += FileColumn.isBracketed(cell)
                                || (cell.length() < 12 && Units.find(cell).isPresent())
                        ? 2
                        : -1;
            }
        }
        return lead > 0;
    }
}
