package org.ropetwin.ingest.fleet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.mechanics.BadInputException;

/**
 * A column of a fleet sheet: a key of the asset file, written as a path such as {@code segments.2.rope.diameter}.
 *
 * @param unit from the title; it applies to the cells that hold a bare number
 */
record SheetColumn(int index, String title, List<String> path, KeyShape shape, String unit) {
    static final String ROPE_TYPE = "rope-type";

    /** A list's items and the channels are numbered from 1. */
    static final Pattern NUMBERED = Pattern.compile("[1-9]\\d{0,2}");

    private static final Set<String> IGNORED = Set.of("note", "notes", "comment", "comments", "remark", "remarks");
    private static final Map<String, String> SHORT = Map.of(
            "asset", "id", "sensor", "channels.1.name", "measures", "channels.1.measures", "unit", "channels.1.unit");
    /** What a heading gives in place of a unit for a count. */
    static final Pattern COUNTED = Pattern.compile("(?i)(?:no|nos|nr|n\u00b0|pcs|pc|ea|qty|stk|#)\\.?");

    static final Pattern NUMBER_FIRST = Pattern.compile(
            "([-+\u2212]?[\\d.,](?:[\\d.,'\u2019]|\\h(?=\\d{3}))*+(?:[eE][-+]?\\d++)?)\\h*+(.*)", Pattern.DOTALL);
    private static final Pattern NEEDS_GUARD = Pattern.compile("[=+\\-@'\\t\\r].*", Pattern.DOTALL);

    static String key(String written) {
        return SheetGrid.plain(written).toLowerCase(Locale.ROOT).replaceAll("[\\h\\v_]+", "-");
    }

    static boolean isForPeople(String title) {
        return title.startsWith("#")
                || IGNORED.contains(key(FileColumn.titled(title, 1, "").name()));
    }

    /** The column whose title is a key. */
    static SheetColumn read(SheetTable.Row header, int index) {
        String title = header.cell(index);
        FileColumn column = FileColumn.titled(SheetGrid.plain(title), index + 1, "");
        String name = column.name();
        if (!column.unit().isEmpty() && key(name).endsWith(key("-" + column.unit()))) {
            name = name.substring(0, name.length() - column.unit().length() - 1);
        }
        return of(index, title, name, column.unit());
    }

    /** The column for the key {@code name}. */
    static SheetColumn of(int index, String title, String name, String unit) {
        List<String> path = new ArrayList<>();
        KeyShape shape = AssetShape.ASSET;
        for (String step : SHORT.getOrDefault(key(name), name).split("\\.", -1)) {
            shape = descend(shape, step, path);
        }
        shape = shape instanceof KeyShape.Either either ? either.text() : shape;
        if (shape instanceof KeyShape.Mapping || shape instanceof KeyShape.Named) {
            throw new BadInputException(
                    "holds several keys, which each need a column, such as " + String.join(".", path) + "."
                            + (shape instanceof KeyShape.Mapping mapping
                                    ? mapping.keys().keySet().iterator().next()
                                    : "1.name")
                            + (path.equals(List.of("rope")) ? ". A shared type goes in the column " + ROPE_TYPE : ""));
        }
        return new SheetColumn(index, title, List.copyOf(path), shape, unit.equals("-") ? "" : unit);
    }

    private static KeyShape descend(KeyShape from, String written, List<String> path) {
        String step = key(written);
        KeyShape shape = from instanceof KeyShape.Either either ? either.mapping() : from;
        if (shape instanceof KeyShape.Named named) {
            path.add(written.strip());
            return NUMBERED.matcher(step).matches() ? AssetShape.CHANNEL.with("name", KeyShape.TEXT) : named.value();
        }
        if (shape instanceof KeyShape.Listed list && NUMBERED.matcher(step).matches()) {
            path.add(step);
            return list.item();
        }
        if (!(shape instanceof KeyShape.Mapping mapping)) {
            throw new BadInputException(String.join(".", path)
                    + (shape instanceof KeyShape.Listed
                            ? " is a list, so a number from 1 must follow it"
                            : " has no keys of its own"));
        }
        Map<String, List<String>> known = new LinkedHashMap<>();
        Map<String, KeyShape> shapes = new HashMap<>(mapping.keys());
        mapping.keys().keySet().forEach(key -> known.put(key, List.of(key)));
        if (mapping.keys().containsKey("rope")) {
            known.put(ROPE_TYPE, List.of(ROPE_TYPE));
            for (KeyShape.Mapping part : List.of(AssetShape.ROPE, AssetShape.FATIGUE)) {
                part.keys().keySet().forEach(key -> known.put(key, List.of(part.title(), key)));
                shapes.putAll(part.keys());
            }
        }
        List<String> steps = known.get(step);
        if (steps == null) {
            throw new BadInputException("unknown column. " + Spelling.suggest(step, known.keySet())
                    + ". Start the title with # to have a column ignored, or pair the columns");
        }
        path.addAll(steps);
        return shapes.getOrDefault(step, KeyShape.TEXT);
    }

    /** Keeps a spreadsheet from taking text for a formula. */
    static String guard(String text) {
        return NEEDS_GUARD.matcher(text).matches() ? "'" + text : text;
    }

    /** The cell as an asset file would have it, by path: one value, or several for a list given in one cell. */
    Map<List<String>, String> values(String cell, Function<String, OptionalDouble> numbers) {
        String text =
                cell.startsWith("'") && NEEDS_GUARD.matcher(cell.substring(1)).matches() ? cell.substring(1) : cell;
        if (SheetDates.areIn(this)) {
            return Map.of(path, SheetDates.iso(text, unit));
        }
        if (!(shape instanceof KeyShape.Listed list)) {
            return Map.of(path, value(shape, text, numbers));
        }
        Map<List<String>, String> items = new LinkedHashMap<>();
        for (String item : text.split("[;|\uff1b]|,\\h", -1)) {
            if (!item.isBlank()) {
                items.put(
                        SheetRows.below(path, Integer.toString(items.size() + 1)),
                        value(list.item(), item.strip(), numbers));
            }
        }
        return items;
    }

    private String value(KeyShape kind, String written, Function<String, OptionalDouble> numbers) {
        // An id has no room for full-width letters, but a name or a channel is kept as it is written.
        boolean verbatim =
                kind instanceof KeyShape.Text && !Set.of("id", "neighbours").contains(path.get(0));
        String text = verbatim ? written : SheetGrid.plain(written);
        if (kind instanceof KeyShape.Flag) {
            return switch (key(text)) {
                case "true", "yes", "1" -> "true";
                case "false", "no", "0" -> "false";
                default -> throw new BadInputException("'" + text + "' is neither true nor false");
            };
        }
        if (kind instanceof KeyShape.Text choice && !choice.choices().isEmpty()) {
            return choice.choices().stream()
                    .filter(key(text)::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "'" + text + "' is not known. " + Spelling.suggest(text, choice.choices())));
        }
        if (!(kind instanceof KeyShape.Quantity || kind instanceof KeyShape.Count)) {
            return text;
        }
        if (kind instanceof KeyShape.Quantity quantity
                && quantity.word() != null
                && List.of(quantity.word(), "false").contains(key(text))) {
            return key(text);
        }
        Matcher parts = NUMBER_FIRST.matcher(text);
        double number = parts.matches() ? numbers.apply(parts.group(1)).orElse(Double.NaN) : Double.NaN;
        if (Double.isNaN(number)) {
            throw new BadInputException("'" + text + "' is not a number"
                    + (parts.matches() && index >= 0 ? " with the decimal mark of the rest of the sheet" : ""));
        }
        String given = parts.group(2).isEmpty() ? unit : parts.group(2);
        String value = SheetRows.quantity(number, given);
        if (kind instanceof KeyShape.Quantity quantity
                && quantity.dimension() != null
                && !(quantity.diameters() && given.equals("d"))) {
            try {
                Units.quantity("", value, quantity.dimension());
            } catch (BadInputException e) {
                throw new BadInputException(String.valueOf(e.getMessage()).substring(2), e);
            }
        }
        return value;
    }
}
