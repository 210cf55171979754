package org.ropetwin.ingest.fleet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.format.WorkbookParts;
import org.ropetwin.ingest.file.input.TextInput;

/** The rows below the headings: those that are assets, and the notes, totals and repeated headings among them. */
final class SheetBody {
    private static final Pattern SUMMARY = Pattern.compile(
            "(?iu)(?:(?:grand|sub)[ -]?)?(?:\u03a3|\u2211|totals?|totalt|sum|summe|zwischensumme|gesamt|average|avg|mean|min|max|minimum|maximum|count)\\.?(?:[ :(].*)?|.* (?:sub-?)?total:?");
    private static final Pattern SIGN_OFF = Pattern.compile(
            "(?i)(?:prepared|checked|approved|signed|signature|reviewed|witnessed|issued|notes?|remarks?)(?: .*)?");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)[-\u2013\u2014]+|n/a|n\\.a\\.");
    private static final Pattern DITTO = Pattern.compile("(?i)[\"\u201d\u3003]|-\"-|ditto");

    final List<SheetTable.Row> assets = new ArrayList<>();
    final List<SheetImport.Problem> leftOut = new ArrayList<>();

    private final SheetHeadings headings;
    private final List<SheetColumn> columns;

    SheetBody(SheetHeadings headings, List<SheetColumn> columns, List<Integer> skip) {
        this.headings = headings;
        this.columns = columns;
        List<SheetTable.Row> rows = headings.grid().rows();
        Map<Long, SheetTable.Row> byLine = new HashMap<>();
        rows.forEach(row -> byLine.put(row.line(), row));
        for (SheetTable.Row row : rows.subList(headings.last() + 1, rows.size())) {
            SheetTable.Row whole = completed(row, byLine);
            String what = skip.contains((int) row.line()) ? "left out as asked" : whatElse(row);
            if (what == null) {
                assets.add(whole);
            } else {
                leftOut.add(new SheetImport.Problem(
                        (int) row.line(),
                        null,
                        what + ": "
                                + TextInput.shown(row.cells().stream()
                                        .filter(cell -> !cell.isEmpty())
                                        .limit(3)
                                        .collect(Collectors.joining(", ")))));
            }
        }
    }

    /** With a cell that is merged down, or a ditto mark, as the value that it stands for. */
    private SheetTable.Row completed(SheetTable.Row row, Map<Long, SheetTable.Row> byLine) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < headings.columns().size(); i++) {
            String cell = row.cell(i);
            cells.add(
                    NO_VALUE.matcher(cell).matches()
                            ? ""
                            : DITTO.matcher(cell).matches() && !assets.isEmpty()
                                    ? assets.get(assets.size() - 1).cell(i)
                                    : cell);
        }
        for (WorkbookParts.Merge merge : headings.grid().mergesIn(row)) {
            SheetTable.Row top = byLine.get((long) merge.firstRow());
            if (top != null && top.line() < row.line() && merge.firstColumn() <= cells.size()) {
                cells.set(merge.firstColumn() - 1, top.cell(merge.firstColumn() - 1));
            }
        }
        return new SheetTable.Row(row.line(), cells);
    }

    /** What a row is taken for, or null for an asset. */
    private @Nullable String whatElse(SheetTable.Row row) {
        List<String> cells = row.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .map(SheetGrid::plain)
                .toList();
        String id = columns.stream()
                .filter(column -> column.path().equals(List.of("id")))
                .map(column -> SheetGrid.plain(row.cell(column.index())))
                .findFirst()
                .orElse(cells.get(0));
        if (headings.grid().rows().subList(headings.first(), headings.last() + 1).stream()
                .anyMatch(heading -> heading.cells().equals(row.cells()))) {
            return "taken for the headings again";
        }
        if (SUMMARY.matcher(id.isEmpty() ? cells.get(0) : id).matches() || (id.isEmpty() && addsUp(row))) {
            return "taken for a total";
        }
        if (cells.size() > 2
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).matches("\\(?" + (i + 1) + "\\)?"))) {
            return "taken for the numbers of the columns";
        }
        boolean figures = columns.stream()
                .anyMatch(column -> !(column.shape() instanceof KeyShape.Text)
                        && SheetGrid.startsAsNumber(row.cell(column.index())));
        boolean lone = cells.size() == 1
                && headings.columns().size() > 1
                && headings.grid().mergesIn(row).stream().noneMatch(merge -> merge.firstRow() < row.line());
        boolean prose = cells.get(0).endsWith(":")
                || (!figures
                        && (cells.get(0).contains(":")
                                || id.isEmpty()
                                || (id.contains(" ")
                                        && 2 * cells.size()
                                                <= headings.columns().size())));
        return lone
                        || prose
                        || (SIGN_OFF.matcher(cells.get(0)).matches()
                                && (id.equals(cells.get(0)) || id.isEmpty() || !figures))
                ? "taken for a note"
                : null;
    }

    /** True if one of its figures is the sum of those above it. */
    private boolean addsUp(SheetTable.Row row) {
        SheetTable table = headings.grid().table();
        return assets.size() > 1
                && IntStream.range(0, row.cells().size()).anyMatch(i -> {
                    double sum = assets.stream()
                            .mapToDouble(asset -> table.parse(asset.cell(i)).orElse(0))
                            .sum();
                    return sum != 0 && Math.abs(table.parse(row.cell(i)).orElse(0) / sum - 1) < 1e-3;
                });
    }
}
