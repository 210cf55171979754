package org.ropetwin.ingest.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.Formats;
import org.ropetwin.ingest.file.format.Workbook;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.InputFinder;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.DecimalMark;
import org.ropetwin.ingest.file.layout.FileHead;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TextRecords;
import org.ropetwin.mechanics.BadInputException;

/** A small sheet, delimited or .xlsx, held as rows of text. Blank rows and comments are left out; titles are not. */
public final class SheetTable {
    /** A row and the line, or the spreadsheet's row, on which it starts. */
    public record Row(long line, List<String> cells) {
        /** The trimmed cell, from 0, or empty past the end of the row. */
        public String cell(int index) {
            return CellSplitter.at(cells, index);
        }
    }

    private final Input input;
    private final List<Row> rows = new ArrayList<>();
    private final FileHead head;
    private final ReadOptions options;
    private @Nullable NumberParser numbers;

    private SheetTable(TextInput text, ReadOptions options) throws IOException {
        input = text.input;
        this.options = options;
        head = FileHead.of(text, options, false);
        long characters = 0;
        try (TextRecords records = new TextRecords(text, head.separator())) {
            while (records.next()) {
                List<String> cells = records.cells();
                boolean declaration = rows.isEmpty() && cells.get(0).regionMatches(true, 0, "sep=", 0, 4);
                // A column of row numbers is often headed #.
                boolean comment = records.comment() && !(cells.get(0).equals("#") && CellSplitter.filled(cells) > 1);
                if (CellSplitter.filled(cells) > 0 && !comment && !declaration) {
                    rows.add(new Row(records.line, List.copyOf(cells)));
                    characters +=
                            cells.stream().mapToLong(cell -> cell.length() + 8L).sum();
                }
                if (rows.size() > FileLimits.TABLE_ROWS || characters > FileLimits.TABLE_BYTES) {
                    throw input.problem(
                            "a sheet may have at most " + FileLimits.TABLE_ROWS + " rows and 64 MiB of text");
                }
            }
        }
        if (rows.isEmpty()) {
            throw new NoSeriesException(input, "there are no rows in it");
        }
    }

    public static SheetTable read(Path file, ReadOptions options) {
        return read(file, file.toString(), options);
    }

    /** {@code name} stands for the file in messages. */
    public static SheetTable read(Path file, String name, ReadOptions options) {
        try (TempFiles scratch = new TempFiles()) {
            InputFinder inputs = new InputFinder(scratch);
            inputs.add(file, name);
            Input input = inputs.all().get(0);
            if (inputs.all().size() > 1) {
                throw new BadInputException(
                        name + ": holds " + inputs.all().size() + " files, where one sheet is needed");
            }
            return read(input, options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static SheetTable read(Input input, ReadOptions options) {
        try (TempFiles scratch = new TempFiles()) {
            return Formats.isWorkbook(input.head(4))
                    ? Workbook.open(input, options, scratch, true, SheetTable::new)
                    : new SheetTable(new TextInput(input), options);
        } catch (IOException e) {
            throw input.failure(e);
        }
    }

    public String name() {
        return input.name;
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The place in {@link #rows()} of the header: the first row that is more than half as full as the fullest. */
    public int headerIndex() {
        int[] filled = rows.stream()
                .mapToInt(row ->
                        (int) row.cells.stream().filter(cell -> !cell.isEmpty()).count())
                .toArray();
        int fullest = Arrays.stream(filled).max().orElseThrow();
        return IntStream.range(0, filled.length)
                .filter(i -> 2 * filled[i] > fullest)
                .findFirst()
                .orElseThrow();
    }

    /** Splits a header such as {@code Breaking load (kN)} into its name and unit. {@code index} is from 0. */
    public static FileColumn column(Row header, int index) {
        return FileColumn.titled(header.cell(index), index + 1, "");
    }

    /** The number in a cell, read with the sheet's decimal mark; NaN for a missing value. Anything else is an error. */
    public double number(Row row, int index) {
        String cell = row.cell(index);
        if (NumberParser.isMissing(cell)) {
            return Double.NaN;
        }
        double value = numbers().parse(cell);
        if (!Double.isFinite(value)) {
            throw input.problem(
                    row.line,
                    "in column " + (index + 1) + ", "
                            + (NumberParser.isNumber(cell) && Double.isNaN(value)
                                    ? numbers().complaint(cell)
                                    : "'" + TextInput.shown(cell) + "' is not a finite number"));
        }
        return value;
    }

    /** The number that {@code text} is, read with the sheet's decimal mark, if it is a finite one. */
    public OptionalDouble parse(String text) {
        double value = NumberParser.isNumber(text.strip()) ? numbers().parse(text.strip()) : Double.NaN;
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    private NumberParser numbers() {
        if (numbers == null) {
            // A quantity such as "72,5 mm" shows the mark as well as a bare number does.
            List<FileHead.Line> lines = rows.stream()
                    .map(row -> new FileHead.Line(
                            row.line,
                            0,
                            row.cells.stream()
                                    .map(cell -> Normalizer.normalize(cell, Normalizer.Form.NFKC)
                                            .replaceFirst("(?<=\\d)\\h+\\p{L}\\S*$", ""))
                                    .toList(),
                            false))
                    .toList();
            numbers = DecimalMark.sniff(input, lines, head.separator(), options);
        }
        return numbers;
    }
}
