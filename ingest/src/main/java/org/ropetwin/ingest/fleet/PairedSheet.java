package org.ropetwin.ingest.fleet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Spelling;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.mechanics.BadInputException;

/** A sheet with someone else's headings, read through a pairing of its columns with our keys. */
final class PairedSheet {
    final List<String> sheets;
    final @Nullable String sheet;
    final SheetHeadings headings;
    final List<SheetPreview.PairedColumn> columns = new ArrayList<>();
    final List<SheetImport.Problem> leftOut;
    final FleetSheet fleet;
    final boolean ready;

    /** The sheets that were not read, though they seem to list ropes too. */
    private final List<String> others;

    /** The columns that only shared values use, from 0. */
    private final Set<Integer> takenIn = new HashSet<>();

    static PairedSheet read(byte[] file, String name, SheetPairing pairing) {
        String decimal = pairing.decimal();
        return new PairedSheet(
                SheetGrid.all(
                        file, name, decimal == null ? ReadOptions.NONE : ReadOptions.NONE.with("decimal", decimal)),
                pairing);
    }

    private PairedSheet(List<SheetGrid> grids, SheetPairing pairing) {
        sheets = grids.stream().map(SheetGrid::name).filter(Objects::nonNull).toList();
        List<SheetHeadings> found =
                grids.stream().map(grid -> SheetHeadings.of(grid, null)).toList();
        SheetGrid grid = choose(found, pairing.sheet());
        sheet = grid.name();
        others = found.stream()
                .filter(other ->
                        other.known() > 1 && !Objects.equals(other.grid().name(), sheet))
                .map(other -> String.valueOf(other.grid().name()))
                .toList();
        headings = SheetHeadings.of(grid, pairing.headings());
        Map<Integer, String> given = new HashMap<>();
        pairing.columns().forEach((column, key) -> {
            if (given.put(find(headings, column), key) != null) {
                throw new BadInputException("The column '" + column
                        + "' is paired twice. To use it for a second key, give that the shared value {" + column + "}");
            }
        });
        List<SheetTable.Row> likely = new SheetBody(headings, List.of(), pairing.skip()).assets;
        IntFunction<List<String>> examples = index -> likely.stream()
                .map(row -> row.cell(index))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .limit(3)
                .map(TextInput::shown)
                .toList();
        List<String> keys = ColumnProposal.keys(
                headings.columns(),
                given,
                pairing.shared(),
                index -> examples.apply(index).stream().findFirst().orElse(""));
        fleet = new FleetSheet(grid.table(), sheet != null);
        for (int i = 0; i < keys.size(); i++) {
            SheetHeadings.Heading heading = headings.columns().get(i);
            if (!heading.text().isEmpty() || !examples.apply(i).isEmpty()) {
                columns.add(new SheetPreview.PairedColumn(
                        i + 1, heading.text(), heading.unit(), examples.apply(i), keys.get(i), !given.containsKey(i)));
            }
        }
        columns.stream().filter(column -> !column.key().isEmpty()).forEach(this::pair);
        pairing.shared().forEach(this::share);
        SheetBody body = new SheetBody(headings, fleet.columns(), pairing.skip());
        leftOut = body.leftOut;
        fleet.hyphenateIds();
        fleet.readRows(body.assets, headings.line());
        ready = grid.equals(grids.get(0)) && FleetSheet.hasOwnTitles(grid.table());
    }

    /** The one asked for, or else the one with the most headings that are like keys. */
    private SheetGrid choose(List<SheetHeadings> found, @Nullable String asked) {
        if (asked == null) {
            return Collections.max(found, Comparator.comparingLong(SheetHeadings::known))
                    .grid();
        }
        return found.stream()
                .map(SheetHeadings::grid)
                .filter(grid -> asked.equalsIgnoreCase(grid.name()))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("sheet: there is no sheet '" + asked + "' with anything in it. "
                                + (sheets.isEmpty() ? "The file is not a workbook" : Spelling.suggest(asked, sheets))));
    }

    /** The index of the column with this number from 1, or this heading, with or without its unit. */
    static int find(SheetHeadings headings, String asked) {
        List<SheetHeadings.Heading> all = headings.columns();
        String wanted = SheetGrid.plain(asked);
        if (wanted.matches("[1-9]\\d{0,4}") && Integer.parseInt(wanted) <= all.size()) {
            return Integer.parseInt(wanted) - 1;
        }
        int[] found = IntStream.range(0, all.size())
                .filter(i -> all.get(i).text().equalsIgnoreCase(wanted))
                .toArray();
        found = found.length > 0
                ? found
                : IntStream.range(0, all.size())
                        .filter(i -> all.get(i).name().equalsIgnoreCase(wanted))
                        .toArray();
        if (found.length != 1) {
            throw new BadInputException(
                    found.length > 1
                            ? "Several columns are headed '" + asked + "'. Give the column's number instead"
                            : "No column is headed '" + asked + "'. "
                                    + Spelling.suggest(
                                            wanted,
                                            all.stream()
                                                    .map(SheetHeadings.Heading::text)
                                                    .filter(text -> !text.isEmpty())
                                                    .map(TextInput::shown)
                                                    .toList()));
        }
        return found[0];
    }

    private static String title(SheetPreview.PairedColumn column) {
        return column.heading().isEmpty() ? "column " + column.number() : column.heading();
    }

    /** A unit after the key stands in for the heading's. */
    private void pair(SheetPreview.PairedColumn paired) {
        fleet.addColumn(headings.line(), title(paired), () -> {
            SheetHeadings.Heading key = SheetHeadings.split(paired.key(), false);
            String unit = key.name().equals(paired.key()) ? paired.unit() : key.unit();
            return SheetColumn.of(
                    paired.number() - 1,
                    title(paired),
                    key.name(),
                    SheetColumn.COUNTED.matcher(unit).matches() ? "" : unit);
        });
    }

    private void share(String written, String text) {
        try {
            SheetHeadings.Heading key = SheetHeadings.split(written, false);
            SheetColumn column = SheetColumn.of(-1, "shared " + written, key.name(), key.unit());
            SharedValue value = new SharedValue(text, column.shape(), headings);
            takenIn.addAll(value.columns());
            fleet.share(column, value);
        } catch (BadInputException e) {
            fleet.problems.add(
                    new SheetImport.Problem(headings.line(), "shared " + written, String.valueOf(e.getMessage())));
        }
    }

    /** All that was proposed, and all that was not used. */
    List<SheetImport.Problem> warnings() {
        List<SheetImport.Problem> warnings = new ArrayList<>();
        BiConsumer<String, List<String>> warn = (what, names) -> {
            if (!names.isEmpty()) {
                warnings.add(new SheetImport.Problem(headings.line(), null, what + String.join(", ", names)));
            }
        };
        warn.accept(
                "paired as proposed: ",
                columns.stream()
                        .filter(column -> column.proposed() && !column.key().isEmpty())
                        .map(column -> "'" + title(column) + "' as " + column.key())
                        .toList());
        warn.accept(
                "columns not used: ",
                columns.stream()
                        .filter(column -> column.key().isEmpty() && !takenIn.contains(column.number() - 1))
                        .map(column -> "'" + title(column) + "'")
                        .toList());
        warn.accept("only the sheet '" + sheet + "' was read. These seem to list ropes too: ", others);
        warn.accept(
                "an id has no blanks, so all that have some are taken with hyphens, such as ",
                fleet.hyphenated.stream().limit(3).toList());
        warnings.addAll(leftOut);
        return warnings;
    }
}
