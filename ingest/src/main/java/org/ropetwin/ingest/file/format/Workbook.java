package org.ropetwin.ingest.file.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Spelling;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.mechanics.BadInputException;

/** An Excel workbook. A sheet is written out as text, row for line, so that one reader decides what its rows mean. */
public final class Workbook {
    private static final int MOST_ROWS = 1 << 20;
    private static final Pattern NOT_A_FIELD = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|general");

    private static final Pattern ELAPSED = Pattern.compile("\\[(?:h+|m+|s+)]");
    private static final Pattern ISO =
            Pattern.compile("(?:\\d{4}-\\d\\d-\\d\\dT)?\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?|PT[\\d.HMS]+");

    /** Makes something of a sheet's text, or throws {@link NoSeriesException}. */
    public interface Use<T> {
        T of(TextInput text, ReadOptions options) throws IOException;
    }

    private final Input input;
    private final TempFiles scratch;
    private final Map<String, String> kinds = new HashMap<>();
    private boolean from1904;
    private boolean fractions;

    private Workbook(Input input, TempFiles scratch) {
        this.input = input;
        this.scratch = scratch;
    }

    /** Uses the sheet that the options name; else the only usable one, or with {@code first} the first. */
    public static <T> T open(Input input, ReadOptions options, TempFiles scratch, boolean first, Use<T> use)
            throws IOException {
        try {
            Path file = input.onDisk(scratch);
            try {
                return new Workbook(input, scratch).read(file, options, first, use);
            } catch (IllegalStateException e) {
                if (!"Unknown cell type : d".equals(e.getMessage())) {
                    throw e;
                }
                return new Workbook(input, scratch)
                        .read(WorkbookParts.withDatesAsText(input, file, scratch), options, first, use);
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw input.damaged(e);
        }
    }

    private <T> T read(Path file, ReadOptions options, boolean first, Use<T> use) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
            return choose(book, options, first, use);
        }
    }

    private <T> T choose(ReadableWorkbook book, ReadOptions options, boolean first, Use<T> use) throws IOException {
        from1904 = book.isDate1904();
        String asked = options.get("sheet");
        List<Sheet> sheets = book.getSheets().toList();
        List<String> names =
                sheets.stream().map(sheet -> TextInput.shown(sheet.getName())).toList();
        if (asked != null) {
            Sheet sheet = sheets.stream()
                    .filter(each -> each.getName().equalsIgnoreCase(asked))
                    .findFirst()
                    .or(() -> sheets.stream()
                            .filter(each -> asked.equals(Integer.toString(each.getIndex() + 1)))
                            .findFirst())
                    .orElseThrow(() ->
                            input.problem("there is no sheet '" + asked + "'. " + Spelling.suggest(asked, names)));
            return use(sheet, options, use);
        }
        Map<String, T> usable = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            try {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE && (!first || usable.isEmpty())) {
                    usable.put(TextInput.shown(sheet.getName()), use(sheet, options, use));
                }
            } catch (NoSeriesException e) {
                if (sheets.size() == 1) {
                    throw e;
                }
            }
        }
        if (usable.size() != 1) {
            throw usable.isEmpty()
                    ? new NoSeriesException(input, "none of its sheets " + names + " holds rows of numbers")
                    : input.problem("the sheets " + usable.keySet() + " all hold numbers. Choose one with --sheet");
        }
        return usable.values().iterator().next();
    }

    private <T> T use(Sheet sheet, ReadOptions options, Use<T> use) throws IOException {
        Path ragged = scratch.file();
        int width = 0;
        fractions = false;
        try (Stream<Row> rows = sheet.openStream();
                Writer out = Files.newBufferedWriter(ragged)) {
            int line = 1;
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
                Row row = each.next();
                if (row.getRowNum() > MOST_ROWS || row.getCellCount() > FileLimits.COLUMNS) {
                    throw input.problem("a cell lies outside the largest sheet that Excel allows");
                }
                for (; line < row.getRowNum(); line++) {
                    out.write('\n');
                }
                List<String> cells = row.stream().map(this::text).toList();
                width = Math.max(width, CellSplitter.filled(cells));
                out.write(String.join("\t", cells.subList(0, CellSplitter.filled(cells))) + "\n");
            }
        }
        Path even = scratch.file();
        try (BufferedReader in = Files.newBufferedReader(ragged);
                Writer out = Files.newBufferedWriter(even)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                int lacking = line.isEmpty()
                        ? 0
                        : width - 1 - (int) line.chars().filter(c -> c == '\t').count();
                out.write(line + "\t".repeat(lacking) + "\n");
            }
        }
        ReadOptions settled = options.with("separator", "tab");
        TextInput text = new TextInput(Input.file(even, input.name + ", sheet " + TextInput.shown(sheet.getName())));
        return use.of(text, fractions ? settled.with("decimal", "point") : settled);
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal stored) {
            double number = stored.doubleValue();
            String kind =
                    kinds.computeIfAbsent(cell.getDataFormatId() + " " + cell.getDataFormatString(), key -> kind(cell));
            if (!kind.isEmpty() && number >= 0 && number < 2_958_465) {
                return date(number, kind);
            }
            boolean whole = number == Math.rint(number) && Math.abs(number) < 1e18;
            fractions |= !whole;
            return whole ? Long.toString((long) number) : Double.toString(number);
        }
        if (cell.getType() == CellType.FORMULA
                && cell.getValue() instanceof String iso
                && ISO.matcher(iso).matches()) {
            return isoDate(iso, kind(cell));
        }
        if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            throw input.problem("the formula in " + cell.getAddress()
                    + " has no stored result. Open the workbook and save it again");
        }
        return cell.getValue() == null
                ? ""
                : CellSplitter.tabbed(cell.getValue().toString());
    }

    /** What a cell's format shows: "date", "time", both, "elapsed" for hours that pass 24, or none of them. */
    private static String kind(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String code = Objects.requireNonNullElse(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT);
        if (id == 46 || ELAPSED.matcher(code).find()) {
            return "elapsed";
        }
        String fields = NOT_A_FIELD.matcher(code).replaceAll("");
        boolean date = (id >= 14 && id <= 17) || id == 22 || fields.contains("d") || fields.contains("y");
        boolean time = (id >= 18 && id <= 22) || (id >= 45 && id <= 47) || fields.contains("h") || fields.contains("s");
        return (date ? "date" : "") + (time ? "time" : "");
    }

    /** Writers turn their serials into ISO text with all the error of a double, so it is rounded as they are. */
    private String isoDate(String iso, String kind) {
        TimestampParser stamp = new TimestampParser(null);
        if (iso.startsWith("P")) {
            return date((double) Duration.parse(iso).toMillis() / 86_400_000, "elapsed");
        }
        if (!stamp.parse(iso)) {
            return iso;
        }
        double days = (double) stamp.micros / (double) TimestampParser.DAY;
        return stamp.hasDate
                ? date(days - (double) dayZero().toEpochDay(), kind.isEmpty() ? "datetime" : kind)
                : date(days, "time");
    }

    private LocalDate dayZero() {
        return from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    private String date(double serial, String kind) {
        long millis = Math.round(serial * 86_400_000);
        // No record is from the first 27 years of the calendar, and none lasts longer.
        if ((kind.equals("time") || kind.equals("elapsed")) && serial < 10_000) {
            return String.format(
                    Locale.ROOT,
                    "%02d:%02d:%02d.%03d",
                    millis / 3_600_000,
                    millis / 60_000 % 60,
                    millis / 1000 % 60,
                    millis % 1000);
        }
        LocalDateTime time = dayZero().atStartOfDay().plus(millis, ChronoUnit.MILLIS);
        return kind.equals("date") && millis % 86_400_000 == 0
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
