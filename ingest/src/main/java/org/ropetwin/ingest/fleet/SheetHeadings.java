package org.ropetwin.ingest.fleet;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.format.WorkbookParts;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.mechanics.BadInputException;

/** The rows that head a table, from {@code first} to {@code last} among a sheet's rows, joined into one heading for each column. */
record SheetHeadings(SheetGrid grid, int first, int last, List<SheetHeadings.Heading> columns) {
    private static final int SEARCHED = 100;
    private static final int MOST_ROWS = 4;
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?[(\\[]([^()\\[\\]]*)[)\\]]\\**");
    private static final Pattern UNIT_LAST = Pattern.compile("(.*?\\S)(?: in |, ?| ?/ ?| |_)(\\S+)");

    /** {@code text} is as the sheet has it, {@code name} is that without the unit, and {@code lowest} without the groups above it. */
    record Heading(String text, String name, String unit, String lowest) {
        Heading(String text, String name, String unit) {
            this(text, name, unit, name);
        }
    }

    /** {@code asked} is a row, or a range such as 3-4. */
    static SheetHeadings of(SheetGrid grid, @Nullable String asked) {
        List<SheetTable.Row> rows = grid.rows();
        if (asked != null) {
            Matcher range =
                    Pattern.compile("(\\d{1,7})(?: ?[-\u2013] ?(\\d{1,7}))?").matcher(asked.strip());
            int[] found = range.matches()
                    ? IntStream.range(0, rows.size())
                            .filter(i -> rows.get(i).line() >= Long.parseLong(range.group(1))
                                    && rows.get(i).line()
                                            <= Long.parseLong(range.group(range.group(2) == null ? 1 : 2)))
                            .toArray()
                    : new int[0];
            if (found.length == 0 || found.length > MOST_ROWS) {
                throw new BadInputException("headings: '" + asked + "' must be one to " + MOST_ROWS
                        + " rows that hold something, such as 3 or 3-4");
            }
            return joined(grid, found[0], found[found.length - 1]);
        }
        int best = grid.table().headerIndex();
        long most = 1;
        for (int i = 0; i < Math.min(SEARCHED, rows.size() - 1); i++) {
            // A block of labels and values above the table has known words too, but also numbers, and few cells.
            long known = isWords(rows.get(i))
                    ? SheetGrid.filled(rows.get(i)) + 2 * joined(grid, i, i).known()
                    : 0;
            if (known > most
                    && IntStream.range(i + 1, Math.min(rows.size(), i + 2 + MOST_ROWS))
                            .anyMatch(below -> !isWords(rows.get(below)))) {
                most = known;
                best = i;
            }
        }
        int first = best;
        int last = best;
        while (last - first + 1 < MOST_ROWS && first > 0 && isAbove(grid, rows.get(first - 1), rows.get(first))) {
            first--;
        }
        while (last - first + 1 < MOST_ROWS
                && last + 1 < rows.size()
                && isBelow(grid, rows.get(last + 1), rows.get(last))) {
            last++;
        }
        return joined(grid, first, last);
    }

    /** How many of the headings are like a key. */
    long known() {
        return columns.stream()
                .filter(heading -> !ColumnProposal.keyFor(heading).isEmpty())
                .count();
    }

    int line() {
        return (int) grid.rows().get(first).line();
    }

    String rows() {
        return line() + (first == last ? "" : "-" + grid.rows().get(last).line());
    }

    private static boolean isWords(SheetTable.Row row) {
        return row.cells().stream()
                .noneMatch(cell -> SheetGrid.plain(cell)
                        .matches("[-+\u2212]?[\\d.,][-\\d.,: ']*(?:[eET][-+\\d:.]*)?(?: ?(?:mm|m|kN|MN|%))?"));
    }

    private static boolean isAbove(SheetGrid grid, SheetTable.Row upper, SheetTable.Row lower) {
        boolean groups = grid.mergesIn(upper).stream()
                .anyMatch(merge -> merge.firstColumn() > 1
                        && !lower.cell(merge.firstColumn() - 1).isEmpty()
                        && !lower.cell(merge.firstColumn() - 2).isEmpty());
        boolean label = upper.cells().stream().anyMatch(cell -> cell.contains(":"));
        return upper.line() + 1 == lower.line() && isWords(upper) && !label && (groups || SheetGrid.filled(upper) > 1);
    }

    private static boolean isBelow(SheetGrid grid, SheetTable.Row lower, SheetTable.Row upper) {
        if (lower.line() != upper.line() + 1 || !isWords(lower)) {
            return false;
        }
        int lead = IntStream.range(0, upper.cells().size())
                .filter(i -> !upper.cell(i).isEmpty())
                .findFirst()
                .orElse(0);
        boolean spans = grid.mergesIn(lower).stream().anyMatch(merge -> merge.firstRow() < lower.line());
        return isUnits(lower)
                || spans
                || (SheetGrid.filled(lower) > 1
                        && (lower.cell(lead).isEmpty() || lower.cell(lead).matches("(?i)(no|nr|id|number)\\.?")));
    }

    private static boolean isUnits(SheetTable.Row row) {
        return 2
                        * row.cells().stream()
                                .map(SheetGrid::plain)
                                .filter(cell -> FileColumn.isBracketed(cell)
                                        || Units.find(cell).isPresent())
                                .count()
                > SheetGrid.filled(row);
    }

    private static SheetHeadings joined(SheetGrid grid, int first, int last) {
        List<SheetTable.Row> rows = grid.rows().subList(first, last + 1);
        int width = Math.min(
                FileLimits.COLUMNS,
                grid.rows().subList(first, grid.rows().size()).stream()
                        .mapToInt(row -> CellSplitter.filled(row.cells()))
                        .max()
                        .orElse(0));
        List<List<String>> spread = IntStream.range(0, rows.size())
                .mapToObj(i -> spread(grid, rows.get(i), i + 1 < rows.size() ? rows.get(i + 1) : null, width))
                .toList();
        List<Boolean> ofUnits = IntStream.range(0, rows.size())
                .mapToObj(i -> i > 0 && isUnits(rows.get(i)))
                .toList();
        List<Heading> columns = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            StringJoiner text = new StringJoiner(" ");
            StringJoiner name = new StringJoiner(" ");
            String unit = "";
            String lowest = "";
            for (int i = 0; i < rows.size(); i++) {
                String cell = spread.get(i).get(column);
                Heading part = split(cell, ofUnits.get(i) || (i > 0 && cell.matches("..+|[m%]")));
                if (!cell.isEmpty()) {
                    text.add(cell);
                    name.add(part.name);
                    lowest = part.name.isEmpty() ? lowest : part.name;
                    // Two units that differ are left for the user to settle, since neither will read as one.
                    unit = part.unit.isEmpty()
                            ? unit
                            : unit.isEmpty() || unit.equals(part.unit) ? part.unit : unit + " or " + part.unit;
                }
            }
            columns.add(new Heading(text.toString(), SheetGrid.plain(name.toString()), unit, lowest));
        }
        return new SheetHeadings(grid, first, last, columns);
    }

    /** The cells of a row, with a heading repeated over each of the columns that it spans. */
    private static List<String> spread(SheetGrid grid, SheetTable.Row row, SheetTable.@Nullable Row below, int width) {
        List<String> cells = IntStream.range(0, width)
                .mapToObj(i -> SheetGrid.plain(row.cell(i)))
                .collect(Collectors.toCollection(ArrayList::new));
        for (WorkbookParts.Merge merge : grid.mergesIn(row)) {
            for (int column = merge.firstColumn(); column < Math.min(width, merge.lastColumn()); column++) {
                cells.set(column, cells.get(column - 1));
            }
        }
        // CSV has lost its merges. Where lone headings stand in the upper row, a gap in it can only be one.
        if (below != null
                && grid.merges().isEmpty()
                && !isUnits(below)
                && IntStream.range(0, width)
                        .anyMatch(i -> !row.cell(i).isEmpty() && below.cell(i).isEmpty())) {
            for (int column = 1; column < width; column++) {
                if (cells.get(column).isEmpty()
                        && !below.cell(column).isEmpty()
                        && !below.cell(column - 1).isEmpty()) {
                    cells.set(column, cells.get(column - 1));
                }
            }
        }
        return cells;
    }

    /** Reads {@code Length (m)}, {@code Length, m} and {@code Length in m}; with {@code bare}, also {@code m}. */
    static Heading split(String cell, boolean bare) {
        Matcher bracketed = BRACKETED.matcher(cell);
        if (bracketed.matches()) {
            return new Heading(
                    cell, bracketed.group(1), bracketed.group(2).strip().replaceFirst("^-$", ""));
        }
        if (bare && Units.find(cell).isPresent()) {
            return new Heading(cell, "", cell.equals("-") ? "" : cell);
        }
        Matcher last = UNIT_LAST.matcher(cell);
        boolean unitLast = last.matches()
                && last.group(2).matches("m|%|\\D.+")
                && Units.find(last.group(2)).isPresent()
                && !last.group(2).matches("(?i)ratio|strain|min|years?|days?");
        return unitLast ? new Heading(cell, last.group(1), last.group(2)) : new Heading(cell, cell, "");
    }
}
