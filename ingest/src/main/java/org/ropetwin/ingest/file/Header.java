package org.ropetwin.ingest.file;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ropetwin.core.units.Units;

/**
 * Where the data of a delimited text starts, and what its columns are called.
 *
 * @param lines the header's own lines, which are skipped where they come again in files joined end to end
 * @param data the sampled lines of data
 */
record Header(List<Column> columns, boolean named, Set<List<String>> lines, List<Sample.Line> data) {
    static Header find(Text text, Sample sample) {
        if (sample.width() > Limits.COLUMNS) {
            throw text.input.problem("there are more than " + Limits.COLUMNS + " columns");
        }
        List<Sample.Line> lines = sample.lines();
        boolean[] valued = valuedColumns(sample);
        boolean toa5 = isToa5(text);
        int start = toa5 ? Math.min(4, lines.size()) : 0;
        while (!toa5 && start < lines.size() && !isData(lines.get(start), valued)) {
            start++;
        }
        if (start == lines.size()) {
            throw new Formats.NoSeries(text.input, "there are no rows of numbers in it");
        }
        int names = toa5 ? 1 : above(sample, start, valued);
        int units = toa5 ? 2 : -1;
        if (!toa5 && names >= 0 && isUnits(lines.get(names).cells())) {
            int higher = above(sample, names, valued);
            if (higher >= 0 || lines.get(names).cells().stream().allMatch(Column::isBracketed)) {
                units = names;
                names = higher;
            }
        }
        if (names > 0 && sample.width() == 1 && lines.get(names).cells().get(0).matches(".*\\d[.,]\\d.*|[-+]?\\d.*")) {
            // In a single column, a mistyped first number would otherwise pass for the header.
            names = above(sample, names, valued) < 0 ? names : above(sample, names, valued);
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
            names = commentedNames(sample, start);
        }
        List<String> titles = names < 0 ? List.of() : titles(text, sample, lines.get(names));
        List<String> unitCells = units < 0 ? List.of() : lines.get(units).cells();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < Math.max(sample.width(), Math.min(Limits.COLUMNS, Cells.filled(titles))); i++) {
            columns.add(Column.titled(Cells.at(titles, i), i + 1, Cells.at(unitCells, i)));
        }
        Set<List<String>> own = new HashSet<>();
        List<Sample.Line> data = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            if (i < start) {
                own.add(lines.get(i).cells());
            } else if (!lines.get(i).comment() && !own.contains(lines.get(i).cells())) {
                data.add(lines.get(i));
            }
        }
        if (data.isEmpty()) {
            throw new Formats.NoSeries(text.input, "there are no rows of numbers in it");
        }
        if (names >= 0 && sample.separator() == Cells.BLANKS && titles.size() != sample.width()) {
            throw text.input.problem(
                    lines.get(names).number(),
                    "the header has " + titles.size() + " names, but the rows have " + sample.width()
                            + " cells between blanks. Put quotes around names and dates that hold a blank");
        }
        return new Header(columns, names >= 0, own, data);
    }

    static boolean isToa5(Text text) {
        return text.firstLine().startsWith("TOA5") || text.firstLine().startsWith("\"TOA5\"");
    }

    /** The columns that mostly hold numbers or dates. */
    private static boolean[] valuedColumns(Sample sample) {
        int[] lead = new int[sample.width()];
        boolean[] valued = new boolean[lead.length];
        int full = 0;
        for (Sample.Line line : sample.judged()) {
            int values = 0;
            boolean[] value = new boolean[lead.length];
            for (int i = 0; i < lead.length; i++) {
                value[i] = Sample.isValue(Cells.at(line.cells(), i));
                values += value[i] ? 1 : 0;
            }
            // Read from the end upward, the first line with no value after some data is the header.
            if (values == 0 && full > 0 && !allMissing(line.cells())) {
                break;
            }
            full += values > 0 && line.cells().size() == lead.length ? 1 : 0;
            for (int i = 0; i < lead.length && values > 0; i++) {
                lead[i] += value[i] ? 1 : Numbers.isMissing(Cells.at(line.cells(), i)) ? 0 : -1;
                valued[i] = lead[i] > 0;
            }
        }
        return valued;
    }

    private static boolean allMissing(List<String> cells) {
        for (String cell : cells) {
            if (!Numbers.isMissing(cell)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isData(Sample.Line line, boolean[] valued) {
        if (line.comment()
                || (line.cells().size() < valued.length && line.cells().size() == 1)) {
            return false;
        }
        boolean values = false;
        for (int i = 0; i < valued.length; i++) {
            String cell = Cells.at(line.cells(), i);
            if (valued[i] && !values && !Numbers.isMissing(cell) && !Sample.isValue(cell)) {
                return false;
            }
            values |= valued[i] && Sample.isValue(cell);
        }
        return values || (allMissing(line.cells()) && !isRule(line.cells()) && line.number() == 1);
    }

    /** The nearest line above {@code start} that has words over the columns of numbers, or -1. */
    private static int above(Sample sample, int start, boolean[] valued) {
        int partial = -1;
        for (int i = start - 1; i >= 0; i--) {
            List<String> cells = sample.lines().get(i).cells();
            if (sample.lines().get(i).comment() || isRule(cells) || allMissing(cells)) {
                continue;
            }
            int words = 0;
            int values = 0;
            int columns = 0;
            for (int c = 0; c < valued.length; c++) {
                String cell = Cells.at(cells, c);
                boolean value = Sample.isValue(cell);
                columns += valued[c] ? 1 : 0;
                values += value ? 1 : 0;
                words += valued[c] && !value && !cell.isEmpty() ? 1 : 0;
            }
            boolean wide = cells.size() >= valued.length || (cells.size() > 1 && sample.separator() == Cells.BLANKS);
            if (wide && values == 0 && words > 0 && (Cells.filled(cells) > 1 || columns == 1 || isUnits(cells))) {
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
    private static int commentedNames(Sample sample, int start) {
        if (start == 0 || !sample.lines().get(start - 1).comment()) {
            return -1;
        }
        return joinUnits(uncommented(sample.lines().get(start - 1)), sample).size() == sample.width() ? start - 1 : -1;
    }

    private static List<String> uncommented(Sample.Line line) {
        List<String> cells = new ArrayList<>(line.cells());
        if (line.comment()) {
            cells.set(0, cells.get(0).replaceFirst("^[#%!/]+\\s*", ""));
        }
        return cells;
    }

    private static List<String> titles(Text text, Sample sample, Sample.Line line) {
        List<String> titles = joinUnits(uncommented(line), sample);
        if (sample.separator() != Cells.BLANKS || titles.size() == sample.width()) {
            return titles;
        }
        Cells whole = new Cells(Cells.NONE);
        whole.split(text.head, line.offset(), text.head.length);
        List<String> spaced = List.of(whole.cells.get(0).split("\\s{2,}|\\t", -1));
        return spaced.size() == sample.width() ? spaced : titles;
    }

    /** Between blanks, {@code Time (s)} is one title. */
    private static List<String> joinUnits(List<String> cells, Sample sample) {
        if (sample.separator() != Cells.BLANKS) {
            return cells;
        }
        List<String> titles = new ArrayList<>();
        for (String cell : cells) {
            if (Column.isBracketed(cell) && !titles.isEmpty()) {
                titles.set(titles.size() - 1, titles.get(titles.size() - 1).concat(cell));
            } else if (!cell.isEmpty()) {
                titles.add(cell);
            }
        }
        return titles;
    }

    /** A line of dashes or equals signs under the header. */
    static boolean isRule(List<String> cells) {
        String all = String.join("", cells);
        for (int i = 0; i < all.length(); i++) {
            if ("-=_+:*".indexOf(all.charAt(i)) < 0) {
                return false;
            }
        }
        return all.length() >= 3;
    }

    /** A units row with no units in it. */
    private static boolean isDashes(List<String> cells) {
        return cells.size() > 1 && allMissing(cells) && String.join("", cells).matches("-+");
    }

    private static boolean isUnits(List<String> cells) {
        int lead = 0;
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                lead += Column.isBracketed(cell)
                                || (cell.length() < 12 && Units.find(cell).isPresent())
                        ? 2
                        : -1;
            }
        }
        return lead > 0;
    }
}
