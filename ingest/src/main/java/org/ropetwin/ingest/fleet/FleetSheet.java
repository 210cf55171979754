package org.ropetwin.ingest.fleet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetParser;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.fleet.SheetImport.Problem;
import org.ropetwin.mechanics.BadInputException;

/** A fleet sheet read to its end: the assets in it, and everything that is wrong with it. */
final class FleetSheet {
    record Entry(int row, Asset asset) {}

    /** A null value is one that could not be read, and has been reported. A {@code shared} one yields to a rope type. */
    private record Cell(int row, String column, @Nullable String value, boolean shared) {
        Cell(int row, String column, @Nullable String value) {
            this(row, column, value, false);
        }
    }

    private static final Pattern BLANKS = Pattern.compile(" ++(?:- *+)?|- ++");
    private static final List<String> ID = List.of("id");
    private static final List<String> KIND = List.of("kind");
    private static final List<String> TYPE_UNKNOWN = List.of();

    final List<Entry> entries = new ArrayList<>();
    final Set<Problem> problems = new LinkedHashSet<>();

    /** Each id that was written with blanks, and what it became. */
    final List<String> hyphenated = new ArrayList<>();

    private int titleRow;
    private boolean hyphenates;
    private final SheetTable table;
    private final boolean workbook;
    private final List<SheetColumn> columns = new ArrayList<>();
    private final Map<SheetColumn, SharedValue> shared = new LinkedHashMap<>();
    private final Set<SheetColumn> usedShared = new HashSet<>();
    private final Map<String, Map<List<String>, Cell>> types = new LinkedHashMap<>();

    /** @throws BadInputException if it is not a sheet at all */
    static FleetSheet read(byte[] sheet, String name) {
        try {
            Path file = Files.createTempFile("ropetwin-sheet", null);
            try {
                FleetSheet read = new FleetSheet(
                        SheetTable.read(Files.write(file, sheet), name, ReadOptions.NONE),
                        sheet.length > 1 && sheet[0] == 'P' && sheet[1] == 'K');
                read.readRows(read.readOwnTitles(), read.titleRow);
                return read;
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With no columns yet. */
    FleetSheet(SheetTable table, boolean workbook) {
        this.workbook = workbook;
        this.table = table;
    }

    /** True if a row has the titles id and kind, and no title that is unknown. */
    static boolean hasOwnTitles(SheetTable table) {
        FleetSheet trial = new FleetSheet(table, false);
        Optional<SheetTable.Row> titles =
                table.rows().stream().filter(FleetSheet::isHeader).findFirst();
        titles.ifPresent(trial::readTitles);
        return titles.isPresent() && trial.problems.isEmpty();
    }

    /** Takes the columns from titles that are keys, and returns the rows below them. */
    private List<SheetTable.Row> readOwnTitles() {
        List<SheetTable.Row> rows = table.rows();
        int header = IntStream.range(0, rows.size())
                .filter(i -> isHeader(rows.get(i)))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                table.name()
                                        + ": no row has the column titles id and kind. If it has headings of its own, pair them with ours: on the import page, or starting with 'ropetwin assets import --propose'"));
        SheetTable.Row titles = rows.get(header);
        titleRow = (int) titles.line();
        readTitles(titles);
        boolean unitsRow = header + 1 < rows.size() && readUnits(rows.get(header + 1));
        List<SheetTable.Row> body = rows.subList(header + (unitsRow ? 2 : 1), rows.size()).stream()
                .filter(row -> !row.cells().equals(titles.cells()))
                .toList();
        body.forEach(row -> requireTitles(row, titles));
        return body;
    }

    List<SheetColumn> columns() {
        return columns;
    }

    /** Adds a column, or else the problem with it. */
    void addColumn(int row, String title, Supplier<SheetColumn> reading) {
        try {
            SheetColumn column = reading.get();
            for (SheetColumn other : columns) {
                if (other.path().equals(column.path())) {
                    throw new BadInputException("says the same as the column '" + other.title() + "'");
                }
            }
            columns.add(column);
        } catch (BadInputException e) {
            problems.add(new Problem(row, title, String.valueOf(e.getMessage())));
        }
    }

    /** For a sheet that was not written for us, where a rope may be called "Line 1". */
    void hyphenateIds() {
        hyphenates = true;
    }

    /** Gives a value to every asset that has none for this key. */
    void share(SheetColumn key, SharedValue value) {
        shared.put(key, value);
    }

    void readRows(List<SheetTable.Row> rows, int headingRow) {
        columns.replaceAll(column -> SheetDates.ordered(column, rows));
        List<Map<List<String>, Cell>> assets = new ArrayList<>();
        Map<String, Long> firstRows = new HashMap<>();
        for (SheetTable.Row row : rows) {
            Map<List<String>, Cell> cells = cells(row);
            if (!text(cells.get(KIND)).equals(SheetColumn.ROPE_TYPE)) {
                addShared(row, cells);
                if (hyphenates) {
                    hyphenate(cells);
                }
            }
            String id = text(cells.get(ID));
            boolean type = text(cells.get(KIND)).equals(SheetColumn.ROPE_TYPE);
            Long first = id.isEmpty() ? null : firstRows.putIfAbsent(type + id, row.line());
            if (first != null) {
                problems.add(new Problem((int) row.line(), "id", "'" + id + "' is already in row " + first));
            }
            if (type) {
                types.putIfAbsent(id, cells);
            } else if (!cells.isEmpty()) {
                assets.add(cells);
            }
        }
        assets.forEach(this::readAsset);
        shared.keySet().stream()
                .filter(key -> !assets.isEmpty() && !usedShared.contains(key))
                .forEach(
                        key -> problems.add(
                                new Problem(
                                        headingRow,
                                        key.title(),
                                        "is used by no row, since a column gives each its own. Leave out the value, or pair that column with nothing")));
        if (assets.isEmpty() && problems.isEmpty()) {
            problems.add(new Problem(
                    headingRow,
                    null,
                    columns.isEmpty()
                            ? "no column is paired with a key"
                            : "there are no assets below the column titles"));
        }
    }

    private void hyphenate(Map<List<String>, Cell> cells) {
        cells.replaceAll((path, cell) -> {
            String id = BLANKS.matcher(text(cell)).replaceAll("-");
            if (id.equals(text(cell)) || !(path.equals(ID) || path.get(0).equals("neighbours"))) {
                return cell;
            }
            if (path.equals(ID)) {
                hyphenated.add("'" + TextInput.shown(text(cell)) + "' as " + TextInput.shown(id));
            }
            return new Cell(cell.row, cell.column, id, cell.shared);
        });
    }

    private static boolean isHeader(SheetTable.Row row) {
        List<String> keys = row.cells().stream().map(SheetColumn::key).toList();
        return keys.contains("kind") && (keys.contains("id") || keys.contains("asset"));
    }

    private static String text(@Nullable Cell cell) {
        return cell == null || cell.value == null ? "" : cell.value;
    }

    private void readTitles(SheetTable.Row titles) {
        for (int i = 0; i < titles.cells().size(); i++) {
            int index = i;
            if (!titles.cell(i).isEmpty() && !SheetColumn.isForPeople(titles.cell(i))) {
                addColumn((int) titles.line(), titles.cell(i), () -> SheetColumn.read(titles, index));
            }
        }
    }

    /** False if the row below the titles is not one of units. */
    private boolean readUnits(SheetTable.Row row) {
        List<String> units = columns.stream()
                .map(column -> SheetGrid.plain(row.cell(column.index())).replaceAll("^[(\\[]|[)\\]]$", ""))
                .toList();
        if (!units.stream().allMatch(unit -> unit.isEmpty() || Units.find(unit).isPresent())
                || units.stream().allMatch(unit -> unit.matches("[-1]?"))) {
            return false;
        }
        for (int i = 0; i < units.size(); i++) {
            SheetColumn column = columns.get(i);
            String unit = units.get(i);
            if (unit.matches("-?")) {
                continue;
            }
            if (!column.unit().isEmpty() && !Units.find(column.unit()).equals(Units.find(unit))) {
                problems.add(
                        new Problem((int) row.line(), column.title(), "the unit '" + unit + "' contradicts the title"));
            }
            columns.set(i, new SheetColumn(column.index(), column.title(), column.path(), column.shape(), unit));
        }
        return true;
    }

    private void requireTitles(SheetTable.Row row, SheetTable.Row titles) {
        int line = (int) row.line();
        IntStream.range(0, row.cells().size())
                .filter(i -> titles.cell(i).isEmpty() && !row.cell(i).isEmpty())
                .findFirst()
                .ifPresent(i -> problems.add(new Problem(
                        line, null, "column " + (i + 1) + " holds '" + row.cell(i) + "' but has no title")));
    }

    private void addShared(SheetTable.Row row, Map<List<String>, Cell> cells) {
        int line = (int) row.line();
        shared.forEach((key, value) -> {
            if (cells.keySet().stream().anyMatch(path -> Collections.indexOfSubList(path, key.path()) == 0)) {
                return;
            }
            usedShared.add(key);
            try {
                String text = value.of(row);
                if (!text.isEmpty()) {
                    key.values(
                                    text,
                                    number -> DoubleStream.of(NumberParser.POINT.parse(number))
                                            .filter(Double::isFinite)
                                            .findFirst())
                            .forEach((path, each) -> cells.put(path, new Cell(line, key.title(), each, true)));
                }
            } catch (BadInputException e) {
                problems.add(new Problem(line, key.title(), String.valueOf(e.getMessage())));
                cells.put(key.path(), new Cell(line, key.title(), null));
            }
        });
    }

    private Map<List<String>, Cell> cells(SheetTable.Row row) {
        int line = (int) row.line();
        Map<List<String>, Cell> cells = new LinkedHashMap<>();
        for (SheetColumn column : columns) {
            String text = row.cell(column.index()).replace('\u00A0', ' ');
            try {
                if (column.path().equals(KIND) && SheetColumn.key(text).equals(SheetColumn.ROPE_TYPE)) {
                    cells.put(KIND, new Cell(line, column.title(), SheetColumn.ROPE_TYPE));
                } else if (!text.isEmpty()) {
                    checkPercent(column, text);
                    column.values(text, table::parse).forEach((path, value) -> {
                        if (cells.put(path, new Cell(line, column.title(), value)) != null) {
                            throw new BadInputException("another column already gives " + String.join(".", path));
                        }
                    });
                }
            } catch (BadInputException e) {
                problems.add(new Problem(line, column.title(), String.valueOf(e.getMessage())));
                cells.put(column.path(), new Cell(line, column.title(), null));
            }
        }
        return cells;
    }

    /** Excel stores a cell that shows 12 % as 0.12. */
    private void checkPercent(SheetColumn column, String text) {
        double number =
                workbook && column.unit().equals("%") ? table.parse(text).orElse(0) : 0;
        if (number > 0 && number <= 1) {
            throw new BadInputException(
                    text + " may be " + text
                            + " %, or a share that Excel shows as a percentage. Take (%) out of the title, or pair the column with its key and (-), and format the cells as percentages");
        }
    }

    /** A type fills the cells that the row leaves empty; in a segment, only those of the rope and its fatigue. */
    private Map<List<String>, Cell> withTypes(Map<List<String>, Cell> own) {
        Map<List<String>, Cell> cells = new LinkedHashMap<>(own);
        own.forEach((path, cell) -> {
            if (!path.get(path.size() - 1).equals(SheetColumn.ROPE_TYPE)
                    || path.get(0).equals("channels")) {
                return;
            }
            cells.remove(path);
            List<String> segment = path.subList(0, path.size() - 1);
            Map<List<String>, Cell> type = types.get(text(cell));
            if (type == null) {
                problems.add(new Problem(
                        cell.row,
                        cell.column,
                        "no row of kind " + SheetColumn.ROPE_TYPE + " has the id '" + cell.value + "'. "
                                + Spelling.suggest(text(cell), types.keySet())));
                cells.put(TYPE_UNKNOWN, cell);
                return;
            }
            type.forEach((key, value) -> {
                if (segment.isEmpty()
                        ? !Set.of("id", "kind", "name").contains(key.get(0))
                        : Set.of("rope", "fatigue").contains(key.get(0))) {
                    cells.merge(
                            SheetRows.below(segment, key.toArray(String[]::new)),
                            value,
                            (mine, typed) -> mine.shared ? typed : mine);
                }
            });
        });
        return cells;
    }

    /** A cell that could not be read has been reported, so that another key misses it is no further fault. */
    private static boolean followsFromUnread(String message, Map<List<String>, Cell> cells) {
        return cells.entrySet().stream()
                .filter(each -> each.getValue().value == null)
                .map(Map.Entry::getKey)
                .anyMatch(path -> message.contains(path.get(path.size() - 1) + ", which is missing"));
    }

    private void readAsset(Map<List<String>, Cell> own) {
        int row = own.values().iterator().next().row;
        Map<List<String>, Cell> cells = withTypes(own);
        if (cells.containsKey(TYPE_UNKNOWN)) {
            // All that the type would have given would be reported as missing.
            return;
        }
        Map<List<String>, String> values = new LinkedHashMap<>();
        Map<String, Cell> byField = new HashMap<>();
        cells.forEach((path, cell) -> {
            if (cell.value != null) {
                values.put(path, cell.value);
            }
            byField.put(String.join(".", path), cell);
            byField.put(field(path, cells), cell);
        });
        try {
            entries.add(new Entry(row, AssetFile.parse(SheetRows.definition(values))));
        } catch (BadInputException e) {
            for (String message :
                    e instanceof AssetParser.Problems all ? all.messages() : List.of(String.valueOf(e.getMessage()))) {
                int colon = message.indexOf(": ");
                Cell cell = colon < 0 ? null : byField.get(message.substring(0, colon));
                if (cell == null && followsFromUnread(message, cells)) {
                    continue;
                }
                if (cell == null) {
                    problems.add(new Problem(
                            row,
                            null,
                            Pattern.compile("\\[(\\d{1,3})]")
                                    .matcher(message)
                                    .replaceFirst(index -> index.start() > colon
                                            ? index.group()
                                            : "." + (Integer.parseInt(index.group(1)) + 1))));
                } else if (cell.value != null) {
                    problems.add(new Problem(cell.row, cell.column, message.substring(colon + 2)));
                }
            }
        }
    }

    /** The path as the asset reader writes it in a message: lists from 0, and channels by name. */
    private static String field(List<String> path, Map<List<String>, Cell> cells) {
        StringBuilder field = new StringBuilder(path.get(0));
        for (int i = 1; i < path.size(); i++) {
            String step = path.get(i);
            if (!SheetRows.isNumber(step)) {
                field.append('.').append(step);
            } else if (i == 1 && path.get(0).equals("channels")) {
                field.append('.').append(text(cells.get(List.of("channels", step, "name"))));
            } else {
                field.append('[').append(Integer.parseInt(step) - 1).append(']');
            }
        }
        return field.toString();
    }
}
