package org.ropetwin.ingest.breaks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.statement.BreakEvent;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.breaks.BreakColumns.Role;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.Quality;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.mechanics.BadInputException;

/** Reads the rows of one log into wire breaks, each checked against its rope. */
final class BreakSheet {
    /** {@code event} is an item of a {@code breaks} statement. */
    record Row(Asset rope, ObjectNode event) {}

    private static final Pattern DENIAL = Pattern.compile("(?i)\\b(no|non|not|kein|false)(\\b|_)");
    private static final Pattern NOT_A_BREAK =
            Pattern.compile("(?i)noise|impact|test|calibration|traffic|rejected|dismissed|false.*");
    private static final Pattern QUANTITY = Pattern.compile("(.*\\d)\\h*(\\p{L}+)");
    private static final Map<String, String> UNIT_WORDS = Map.of("feet", "ft", "metres", "m", "meters", "m");

    private final SheetTable table;
    private final BreakColumns columns;
    private final List<Asset> ropes;
    private final boolean oneRope;
    private final Collection<String> warnings;
    private final List<SheetTable.Row> rows;
    private final BreakLogTimes times;
    private final String unit;

    /** With {@code oneRope}, the rows of any other rope are left out. */
    BreakSheet(
            SheetTable table,
            BreakColumns columns,
            ReadOptions options,
            List<Asset> ropes,
            boolean oneRope,
            Collection<String> warnings) {
        this.table = table;
        this.columns = columns;
        this.ropes = ropes;
        this.oneRope = oneRope;
        this.warnings = warnings;
        List<SheetTable.Row> below = table.rows().stream()
                .dropWhile(row -> !row.cells().equals(columns.titles()))
                .filter(row -> !row.cells().equals(columns.titles()))
                .toList();
        String under =
                below.isEmpty() ? "" : columns.cell(below.get(0), Role.POSITION).replaceAll("[\\[\\]()]", "");
        boolean unitsRow = Units.find(under)
                .filter(found -> found.dimension() == Dimension.LENGTH)
                .isPresent();
        unit = unitsRow ? under : columns.get(Role.POSITION).unit();
        rows = below.stream()
                .skip(unitsRow ? 1 : 0)
                .filter(row -> !isClosing(row))
                .toList();
        times = new BreakLogTimes(rows.stream().map(this::timeCell).toList(), options, warnings);
    }

    private boolean isClosing(SheetTable.Row row) {
        boolean closing = row.cell(0).matches("(?i)(total|sum)\\b\\D*");
        if (closing) {
            warnings.add(at(row) + "the row '" + TextInput.shown(row.cell(0)) + "' was left out");
        }
        return closing;
    }

    /** Known once it is read. */
    boolean hasLocalTimes() {
        return times.anyLocal();
    }

    List<Row> read() {
        if (!columns.doubles().isEmpty()) {
            throw problem("the column '" + columns.doubles().get(0).name()
                    + "' is a second one of positions or of counts. Remove or rename one of them");
        }
        if (!oneRope && !columns.has(Role.ROPE)) {
            throw problem(
                    "no column says which rope each break is in. Add one called 'rope', or send the log to that rope");
        }
        if (!columns.others().isEmpty()) {
            warnings.add(table.name() + ": read as a log of wire breaks, without the columns "
                    + columns.others().stream()
                            .limit(20)
                            .map(column -> TextInput.shown(column.name()))
                            .collect(Collectors.joining(", ")));
        }
        List<SheetTable.Row> own = kept(rows, row -> !oneRope || ropeOf(row).isPresent(), "of other ropes");
        if (own.isEmpty() && !rows.isEmpty()) {
            throw problem("no row is of " + ropes.get(0).id() + ": the first is of '"
                    + TextInput.shown(columns.cell(rows.get(0), Role.ROPE))
                    + "'. Write the rope's id there, or remove the column '"
                    + columns.get(Role.ROPE).name() + "'");
        }
        List<SheetTable.Row> breaks = own;
        for (FileColumn kind : columns.kinds()) {
            boolean namesBreaks = rows.stream()
                    .anyMatch(row -> BreakColumns.BREAK_WORDS
                            .matcher(row.cell(kind.number() - 1))
                            .find());
            breaks = kept(
                    breaks,
                    row -> isBreak(row.cell(kind.number() - 1), namesBreaks),
                    "that are no breaks by their '" + TextInput.shown(kind.name()) + "'");
            Set<String> words = breaks.stream()
                    .map(row -> TextInput.shown(row.cell(kind.number() - 1)))
                    .collect(Collectors.toCollection(TreeSet::new));
            if (words.size() > 1) {
                warnings.add(table.name() + ": rows count as breaks whose '" + TextInput.shown(kind.name())
                        + "' is any of " + words.stream().limit(10).collect(Collectors.joining(", "))
                        + ". Remove those that are none");
            }
        }
        breaks.stream()
                .collect(Collectors.groupingBy(row -> columns.cell(row, Role.ROPE)))
                .values()
                .forEach(this::checkCounts);
        return breaks.stream().filter(row -> count(row) != 0).map(this::event).toList();
    }

    private List<SheetTable.Row> kept(List<SheetTable.Row> all, Predicate<SheetTable.Row> wanted, String others) {
        List<SheetTable.Row> left = all.stream().filter(wanted.negate()).toList();
        if (!left.isEmpty()) {
            warnings.add(table.name() + ": left out the rows " + others + ", " + left.size() + " in all, from line "
                    + left.get(0).line());
        }
        return all.stream().filter(wanted).toList();
    }

    private static boolean isBreak(String kind, boolean namesBreaks) {
        if (namesBreaks && !kind.isEmpty()) {
            return BreakColumns.BREAK_WORDS.matcher(kind).find()
                    && !DENIAL.matcher(kind).find();
        }
        return !NOT_A_BREAK.matcher(kind).matches()
                && (NumberParser.isNumber(kind) || Quality.of(kind).orElse(null) != Quality.BAD);
    }

    /** A running total, taken for each row's own count, would multiply the breaks. */
    private void checkCounts(List<SheetTable.Row> ofRope) {
        Role role = columns.has(Role.COUNT) ? Role.COUNT : Role.TOTAL;
        if (!columns.has(role)) {
            return;
        }
        double[] counts = ofRope.stream()
                .sorted(Comparator.comparingLong(this::time))
                .mapToDouble(row -> table.number(row, columns.get(role).number() - 1))
                .toArray();
        double[] steps = IntStream.range(1, counts.length)
                .mapToDouble(i -> counts[i] - counts[i - 1])
                .toArray();
        String title = "'" + TextInput.shown(columns.get(role).name()) + "'";
        if (role == Role.TOTAL && Arrays.stream(steps).anyMatch(step -> step != 1)) {
            throw problem(
                    title
                            + " is a running total that does not rise by one with each row. Add a column 'new breaks' with each row's own count");
        }
        long rises = Arrays.stream(steps).filter(step -> step > 0).count();
        if (role == Role.COUNT
                && rises > 1
                && Arrays.stream(steps).allMatch(step -> step >= 0)
                && !title.toLowerCase(Locale.ROOT).contains("new")) {
            String doubt = title
                    + " only rises, as a running total does. If it is one, call it 'total breaks'; if it is each row's own count, 'new breaks'";
            if (rises > 2 || counts[0] == 0) {
                throw problem(doubt);
            }
            warnings.add(table.name() + ": the counts were added up, but " + doubt);
        }
    }

    private Row event(SheetTable.Row row) {
        Asset rope = ropeOf(row)
                .orElseThrow(() -> new BadInputException(
                        at(row) + "the structure has no rope '" + TextInput.shown(columns.cell(row, Role.ROPE)) + "'. "
                                + Spelling.suggest(
                                        columns.cell(row, Role.ROPE),
                                        ropes.stream().map(Asset::id).toList())));
        ObjectNode event = Json.MAPPER.createObjectNode().put("time", Times.text(time(row)));
        if (NumberParser.isMissing(columns.cell(row, Role.POSITION))) {
            warnings.add(table.name() + ": breaks with no position count at the worst place");
        } else {
            event.put("position", position(row));
        }
        if (count(row) != 1) {
            event.put("broken", count(row));
        }
        for (Role role : List.of(Role.SEGMENT, Role.ID)) {
            if (!columns.cell(row, role).isEmpty()) {
                event.put(Fields.word(role), columns.cell(row, role));
            }
        }
        return located(row, () -> {
            BreakEvent.read(new Fields("", event), Times.micros(Instant.now())).requirePlaceOn(rope);
            return new Row(rope, event);
        });
    }

    private Optional<Asset> ropeOf(SheetTable.Row row) {
        String named = columns.cell(row, Role.ROPE);
        if (!columns.has(Role.ROPE) || (named.isEmpty() && oneRope)) {
            return Optional.of(ropes.get(0));
        }
        List<Asset> alike = ropes.stream()
                .filter(rope -> !rope.isStructure())
                .filter(rope -> plain(rope.id()).equals(plain(named))
                        || plain(rope.name()).equals(plain(named)))
                .toList();
        return alike.stream()
                .filter(rope -> alike.size() == 1 || rope.id().equals(named))
                .findFirst();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\h_-]+", "-");
    }

    private String timeCell(SheetTable.Row row) {
        String date = columns.cell(row, Role.DATE);
        String time = columns.cell(row, Role.TIME);
        TimestampParser stamp = new TimestampParser(null);
        // A spreadsheet writes a date alone as its midnight.
        return time.isEmpty()
                ? date
                : date.isEmpty() || !stamp.parse(time) || stamp.hasDate
                        ? time
                        : date.replaceFirst("[T ]00:00(:00)?$", "") + " " + time;
    }

    private long time(SheetTable.Row row) {
        return located(row, () -> times.of(timeCell(row)));
    }

    private int count(SheetTable.Row row) {
        double count = columns.has(Role.COUNT)
                ? table.number(row, columns.get(Role.COUNT).number() - 1)
                : 1;
        if (!(count >= 0 && count < 1e9 && count == Math.rint(count))) {
            throw new BadInputException(at(row) + "'" + TextInput.shown(columns.cell(row, Role.COUNT))
                    + "' is not a count of broken wires. Write a whole number");
        }
        return (int) count;
    }

    private String position(SheetTable.Row row) {
        Matcher quantity = QUANTITY.matcher(columns.cell(row, Role.POSITION));
        OptionalDouble withUnit = quantity.matches() ? table.parse(quantity.group(1)) : OptionalDouble.empty();
        double value = withUnit.orElseGet(
                () -> table.number(row, columns.get(Role.POSITION).number() - 1));
        String written = withUnit.isPresent() ? quantity.group(2) : unit;
        if (written.isEmpty()) {
            throw new BadInputException(
                    at(row) + "the position has no unit. Put it in the title, as in 'position (m)'");
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + " "
                + UNIT_WORDS.getOrDefault(written.toLowerCase(Locale.ROOT), written);
    }

    private <T> T located(SheetTable.Row row, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw new BadInputException(at(row) + e.getMessage(), e);
        }
    }

    private String at(SheetTable.Row row) {
        return table.name() + ", line " + row.line() + ": ";
    }

    private BadInputException problem(String what) {
        return new BadInputException(table.name() + ": " + what);
    }
}
