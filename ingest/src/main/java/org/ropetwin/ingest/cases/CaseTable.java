package org.ropetwin.ingest.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.cases.LoadCasesWriter;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.format.Formats;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.mechanics.BadInputException;

/**
 * A table of load cases, from a sheet or from YAML.
 *
 * @param rows those with a probability above zero
 */
record CaseTable(List<Row> rows, List<String> warnings) {
    private static final int LARGEST_BYTES = 1 << 18;

    /** {@code where} names the row in messages. The probabilities of a table's rows add to one. */
    record Row(
            String where,
            String name,
            String file,
            double probability,
            @Nullable String channel,
            @Nullable Double skipS,
            @Nullable Unit unit) {}

    private enum Role {
        FILE("files?|file(name|path)|path|history|timeseries|historyfile"),
        NAME("name|case|casename|loadcase|caseid|id|label|seastate"),
        CHANNEL("channel|column"),
        START("start|starttime|skip|startup|transient"),
        UNIT("units?");

        private final Pattern titles;

        Role(String titles) {
            this.titles = Pattern.compile(titles);
        }

        boolean isTitled(String title) {
            return titles.matcher(FileColumn.titled(title, 0, "")
                            .name()
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("[^\\p{L}]", ""))
                    .matches();
        }
    }

    /** Titles and cells as text. {@code number} reads a bare number as the file writes them. */
    private record Grid(String name, List<String> titles, List<Line> lines, Function<String, OptionalDouble> number) {}

    private record Line(String where, List<String> cells) {
        String cell(int index) {
            return index < 0 ? "" : CellSplitter.at(cells, index);
        }
    }

    /** By its titles alone, so that a table with a mistake in it is still found, and its mistake is told. */
    static boolean mayBe(Input input) {
        if (input.storedBytes > LARGEST_BYTES) {
            return false;
        }
        try {
            byte[] head = input.head(4096);
            // Hundreds of histories may lie beside it, so most are ruled out without being parsed.
            String start = new String(head, StandardCharsets.ISO_8859_1)
                    .replace("\0", "")
                    .toLowerCase(Locale.ROOT);
            return (Formats.isWorkbook(head)
                            || Pattern.compile("file|path|history|series")
                                    .matcher(start)
                                    .find())
                    && isHeader(grid(input, ReadOptions.NONE).titles());
        } catch (BadInputException | IOException e) {
            return isYaml(input);
        }
    }

    private static boolean isYaml(Input input) {
        return input.name.toLowerCase(Locale.ROOT).matches(".*\\.(ya?ml|json)");
    }

    private static boolean isHeader(List<String> cells) {
        return cells.stream().anyMatch(Role.FILE::isTitled)
                && cells.stream().anyMatch(title -> CaseWeight.titled(title).isPresent());
    }

    /** Of the histories' options only the decimal mark holds for the table, and only where the table is unclear without it. */
    static CaseTable read(Input input, ReadOptions options) {
        try {
            return of(grid(input, ReadOptions.NONE));
        } catch (BadInputException e) {
            String decimal = options.get("decimal");
            if (decimal == null) {
                throw e;
            }
            return of(grid(input, ReadOptions.NONE.with("decimal", decimal)));
        }
    }

    private static Grid grid(Input input, ReadOptions options) {
        if (isYaml(input)) {
            return yaml(input);
        }
        SheetTable sheet = SheetTable.read(input, options);
        List<SheetTable.Row> rows = sheet.rows();
        int header = IntStream.range(0, rows.size())
                .filter(i -> isHeader(rows.get(i).cells()))
                .findFirst()
                .orElseGet(sheet::headerIndex);
        List<String> titles = rows.get(header).cells();
        boolean units = header + 1 < rows.size()
                && areUnits(titles, rows.get(header + 1).cells());
        return new Grid(
                input.name,
                units ? withUnits(titles, rows.get(header + 1).cells()) : titles,
                rows.stream()
                        .skip(header + (units ? 2L : 1L))
                        .map(row -> new Line(input.name + ", line " + row.line(), row.cells()))
                        .toList(),
                sheet::parse);
    }

    /** A row with no figure and no file. */
    private static boolean areUnits(List<String> titles, List<String> cells) {
        return IntStream.range(0, cells.size())
                .allMatch(i -> Role.FILE.isTitled(CellSplitter.at(titles, i))
                        ? unit(cells.get(i)).isEmpty()
                        : !cells.get(i).matches(".*\\d.*"));
    }

    private static List<String> withUnits(List<String> titles, List<String> units) {
        return IntStream.range(0, titles.size())
                .mapToObj(i -> {
                    String unit = unit(CellSplitter.at(units, i));
                    return unit.isEmpty()
                                    || !FileColumn.titled(titles.get(i), 0, "")
                                            .unit()
                                            .isEmpty()
                            ? titles.get(i)
                            : titles.get(i) + " (" + unit + ")";
                })
                .toList();
    }

    private static String unit(String cell) {
        return cell.replaceAll("[()\\[\\]]", "").strip().replaceFirst("^-$", "");
    }

    private static Grid yaml(Input input) {
        JsonNode document;
        try {
            document = Documents.parse(input.head(LARGEST_BYTES + 1), input.name);
        } catch (IOException e) {
            throw input.failure(e);
        }
        JsonNode listed = document.size() == 1 && document.has("cases") ? document.get("cases") : document;
        if (!listed.isArray()) {
            throw input.problem("expected a list of cases, each with its file and probability, alone or under 'cases'");
        }
        List<Fields> cases = IntStream.range(0, listed.size())
                .mapToObj(i -> new Fields(input.name + ", case " + (i + 1), listed.get(i)))
                .toList();
        List<String> keys =
                cases.stream().flatMap(each -> each.keys().stream()).distinct().toList();
        return new Grid(
                input.name,
                keys,
                IntStream.range(0, cases.size())
                        .mapToObj(i -> new Line(
                                input.name + ", case " + (i + 1),
                                keys.stream()
                                        .map(key ->
                                                cases.get(i).optionalText(key).orElse(""))
                                        .toList()))
                        .toList(),
                CaseTable::plainNumber);
    }

    private static OptionalDouble plainNumber(String text) {
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")
                ? OptionalDouble.of(Double.parseDouble(text))
                : OptionalDouble.empty();
    }

    private static CaseTable of(Grid grid) {
        List<String> titles = grid.titles();
        Map<Role, Integer> columns = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            List<Integer> titled = IntStream.range(0, titles.size())
                    .filter(i -> role.isTitled(titles.get(i)))
                    .boxed()
                    .toList();
            if (titled.size() > 1 && role != Role.NAME) {
                throw new BadInputException(grid.name() + ": '" + titles.get(titled.get(0)) + "' and '"
                        + titles.get(titled.get(1)) + "' both give the " + Fields.word(role) + ". Keep one");
            }
            columns.put(role, titled.isEmpty() ? -1 : titled.get(titled.size() - 1));
        }
        // Of several, one whose total can be checked.
        int weights = IntStream.range(0, titles.size())
                .filter(i -> CaseWeight.titled(titles.get(i)).isPresent())
                .boxed()
                .min(Comparator.comparing(i -> CaseWeight.titled(titles.get(i)).orElseThrow()))
                .orElse(-1);
        if (!isHeader(titles)) {
            throw new BadInputException(grid.name() + ": a table of cases needs the columns file and probability (or"
                    + " 'probability (%)', 'hours per year' or 'occurrences'), but has " + CaseWarnings.some(titles));
        }
        List<String> warnings = new ArrayList<>();
        List<String> unused = IntStream.range(0, titles.size())
                .filter(i -> i != weights && !columns.containsValue(i))
                .mapToObj(titles::get)
                .filter(title -> !title.isBlank())
                .toList();
        if (!unused.isEmpty()) {
            warnings.add("Columns of the table that are not used: " + CaseWarnings.some(unused) + ".");
        }
        return new Reader(grid, columns, weights, warnings).table();
    }

    private record Reader(Grid grid, Map<Role, Integer> columns, int weights, List<String> warnings) {
        CaseTable table() {
            List<Line> lines = grid.lines().stream().filter(this::isCase).toList();
            CaseWeight kind = CaseWeight.titled(grid.titles().get(weights)).orElseThrow();
            double sum = lines.stream().mapToDouble(line -> weight(line, kind)).sum();
            kind.check(grid.name(), sum).ifPresent(warnings::add);
            List<Row> all = lines.stream()
                    .map(line -> row(line, weight(line, kind) / sum))
                    .toList();
            List<Row> rows = all.stream().filter(row -> row.probability() > 0).toList();
            if (rows.size() > LoadCasesWriter.MOST_CASES) {
                throw new BadInputException(
                        grid.name() + ": has " + rows.size() + " cases, and a statement holds at most "
                                + LoadCasesWriter.MOST_CASES + ". Lump some together");
            }
            if (rows.size() < all.size()) {
                warnings.add("Left out, with a probability of zero: "
                        + CaseWarnings.some(all.stream()
                                .filter(row -> row.probability() == 0)
                                .map(Row::name)
                                .toList())
                        + ".");
            }
            Set<List<?>> seen = new HashSet<>();
            List<String> repeated = rows.stream()
                    .filter(row -> !seen.add(Arrays.asList(row.file(), row.channel())))
                    .map(Row::file)
                    .toList();
            if (!repeated.isEmpty()) {
                warnings.add("Named by more than one case: " + CaseWarnings.some(repeated) + ".");
            }
            return new CaseTable(rows, warnings);
        }

        /** A total, a repeated header or a closing remark is none. A case dropped by mistake still shows in the sum. */
        private boolean isCase(Line line) {
            boolean total = line.cells().stream().anyMatch(cell -> cell.matches("(?i)(grand )?(total|sum):?"));
            boolean remark = CellSplitter.filled(line.cells()) == 1
                    && line.cell(weights).isEmpty()
                    && !cell(line, Role.FILE).matches("\\S+\\.\\w+");
            if (total || remark) {
                warnings.add(line.where() + " is not a case, and is left out.");
            }
            return !total && !remark && !line.cells().equals(grid.titles());
        }

        private String cell(Line line, Role role) {
            return line.cell(Objects.requireNonNull(columns.get(role)));
        }

        private double weight(Line line, CaseWeight kind) {
            String cell = line.cell(weights);
            boolean percent = cell.endsWith("%") && (kind == CaseWeight.PROBABILITY || kind == CaseWeight.PERCENT);
            String what = line.where() + ": " + grid.titles().get(weights);
            double value = grid.number()
                    .apply(percent ? cell.replaceFirst("\\h*%$", "") : cell)
                    .orElseThrow(() -> new BadInputException(what
                            + (cell.isEmpty() ? " is missing" : " '" + TextInput.shown(cell) + "' is not a number")));
            if (value < 0) {
                throw new BadInputException(what + " must be zero or more, but is " + cell);
            }
            return percent && kind == CaseWeight.PROBABILITY ? value / 100 : value;
        }

        private Row row(Line line, double probability) {
            String file = cell(line, Role.FILE);
            if (file.isEmpty() && probability > 0) {
                throw new BadInputException(line.where() + ": file is missing. Name the case's history");
            }
            String name = cell(line, Role.NAME);
            String channel = cell(line, Role.CHANNEL);
            String unit = cell(line, Role.UNIT);
            return new Row(
                    line.where(),
                    !name.isEmpty() ? name : !file.isEmpty() ? file : line.where(),
                    file,
                    probability,
                    channel.isEmpty() ? null : channel,
                    cell(line, Role.START).isEmpty() ? null : skipS(line),
                    unit.isEmpty() ? null : Units.unit(line.where() + ": unit", unit, Dimension.FORCE));
        }

        private double skipS(Line line) {
            String cell = cell(line, Role.START);
            String title = grid.titles().get(Objects.requireNonNull(columns.get(Role.START)));
            OptionalDouble bare = grid.number().apply(cell);
            return startUp(
                    line.where() + ": start",
                    bare.isPresent() ? String.valueOf(bare.getAsDouble()) : cell,
                    FileColumn.titled(title, 0, "").unit());
        }
    }

    /** In seconds. A bare number is in {@code unit}, or else in seconds. */
    static double startUp(String field, String text, String unit) {
        double seconds = Units.quantity(
                field,
                plainNumber(text.strip()).isPresent() ? text + " " + (unit.isEmpty() ? "s" : unit) : text,
                Dimension.TIME);
        if (seconds < 0) {
            throw new BadInputException(field + ": must be zero or more, but is " + text);
        }
        return seconds;
    }
}
