package org.ropetwin.ingest.fleet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.format.Formats;
import org.ropetwin.ingest.file.format.WorkbookParts;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.InputFinder;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.mechanics.BadInputException;

/** One sheet of a file, with its merged cells. {@code name} is null for CSV. */
record SheetGrid(@Nullable String name, SheetTable table, List<WorkbookParts.Merge> merges) {
    private static final int MOST_SHEETS = 50;

    /** The visible sheets that hold anything. */
    static List<SheetGrid> all(byte[] bytes, String fileName, ReadOptions options) {
        try (TempFiles scratch = new TempFiles()) {
            Path file = Files.write(scratch.file(), bytes);
            InputFinder inputs = new InputFinder(scratch);
            inputs.add(file, fileName);
            Input input = inputs.all().get(0);
            if (!Formats.isWorkbook(input.head(4))) {
                return List.of(new SheetGrid(null, SheetTable.read(file, fileName, options), List.of()));
            }
            Map<String, List<WorkbookParts.Merge>> outline = WorkbookParts.outline(input, scratch);
            if (outline.size() > MOST_SHEETS) {
                throw input.problem("there are more than " + MOST_SHEETS
                        + " sheets. Copy the one with the ropes to a workbook of its own");
            }
            List<SheetGrid> grids = new ArrayList<>();
            List<BadInputException> refusals = new ArrayList<>();
            outline.forEach((name, merges) -> {
                try {
                    grids.add(
                            new SheetGrid(name, SheetTable.read(file, fileName, options.with("sheet", name)), merges));
                } catch (BadInputException e) {
                    refusals.add(e);
                }
            });
            // An empty sheet is no fault, but one that cannot be read may be the one that matters.
            refusals.stream()
                    .filter(refusal -> grids.isEmpty() || !(refusal instanceof NoSeriesException))
                    .findFirst()
                    .ifPresent(refusal -> {
                        throw refusal;
                    });
            if (grids.isEmpty()) {
                throw input.problem("it has no visible sheet");
            }
            return grids;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<SheetTable.Row> rows() {
        return table.rows();
    }

    /** With one blank between words, and full-width forms and raised digits as plain ones. */
    static String plain(String cell) {
        return Normalizer.normalize(cell.replace('\u00ba', '\u00b0'), Normalizer.Form.NFKC)
                .replaceAll("[\\h\\v]+", " ")
                .replace("\u200b", "")
                .strip();
    }

    static boolean startsAsNumber(String cell) {
        return plain(cell).matches("[-+\u2212]?[.,]?\\d.*");
    }

    static long filled(SheetTable.Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    List<WorkbookParts.Merge> mergesIn(SheetTable.Row row) {
        return merges.stream()
                .filter(merge -> merge.firstRow() <= row.line() && row.line() <= merge.lastRow())
                .toList();
    }
}
