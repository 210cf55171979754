package org.ropetwin.ingest.fleet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a sheet would be read, and the assets that it would give.
 *
 * @param ready true if it has our own titles, and can be imported with no pairing
 * @param sheets the names in a workbook, and {@code sheet} the one that was read
 * @param keys what a column or a shared value is most often for
 * @param fields the keys that the assets have, in the order of each one's {@code values}
 * @param assets the first 200 that can be read, of {@code assetCount}
 */
public record SheetPreview(
        boolean ready,
        List<String> sheets,
        @Nullable String sheet,
        String headings,
        List<SheetPreview.PairedColumn> columns,
        List<SheetPreview.OfferedKey> keys,
        List<SheetPreview.SheetNote> leftOut,
        List<SheetPreview.SheetNote> faults,
        List<String> fields,
        List<SheetPreview.SheetAsset> assets,
        int assetCount) {
    private static final int MOST_SHOWN = 200;

    /** {@code key} is empty for a column that is not used. It is {@code proposed} unless the pairing gave it. */
    public record PairedColumn(
            int number, String heading, String unit, List<String> examples, String key, boolean proposed) {}

    /** {@code needed} marks those that most assets must have. */
    public record OfferedKey(String key, List<String> choices, boolean needed) {}

    /** What is said of one row or, in the same words, of many. */
    public record SheetNote(List<Integer> rows, @Nullable String column, String message) {}

    public record SheetAsset(int row, List<String> values) {}

    /** Throws {@link BadInputException} if the file is no sheet, or the pairing names what it lacks. */
    public static SheetPreview of(byte[] file, String name, SheetPairing pairing) {
        PairedSheet paired = PairedSheet.read(file, name, pairing);
        List<FleetSheet.Entry> entries = paired.fleet.entries;
        Map<Integer, Map<List<String>, String>> shown = new LinkedHashMap<>();
        entries.stream()
                .limit(MOST_SHOWN)
                .forEach(entry ->
                        shown.put(entry.row(), SheetRows.flatten(entry.asset().definition())));
        List<List<String>> paths = shown.values().stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .toList();
        return new SheetPreview(
                paired.ready,
                paired.sheets,
                paired.sheet,
                paired.headings.rows(),
                paired.columns,
                ColumnProposal.offeredKeys(
                        paired.columns.stream().map(PairedColumn::key).toList()),
                grouped(paired.leftOut),
                grouped(paired.fleet.problems),
                paths.stream().map(path -> String.join(".", path)).toList(),
                shown.entrySet().stream()
                        .map(row -> new SheetAsset(
                                row.getKey(),
                                paths.stream()
                                        .map(path -> row.getValue().getOrDefault(path, ""))
                                        .toList()))
                        .toList(),
                entries.size());
    }

    private static List<SheetNote> grouped(Collection<SheetImport.Problem> problems) {
        Map<SheetImport.Problem, List<Integer>> rows = new LinkedHashMap<>();
        problems.forEach(problem -> rows.computeIfAbsent(
                        new SheetImport.Problem(0, problem.column(), problem.message()), key -> new ArrayList<>())
                .add(problem.row()));
        return rows.entrySet().stream()
                .map(same -> new SheetNote(
                        same.getValue(), same.getKey().column(), same.getKey().message()))
                .toList();
    }
}
