package org.ropetwin.ingest.upload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.ingest.file.UnitConversion;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.mechanics.BadInputException;

/**
 * How a logger's files are read, and where their columns go.
 *
 * @param reading options of {@link ReadOptions}
 * @param columns by a column's name or label, or by its number as in {@code #3}
 */
public record ColumnMap(Map<String, String> reading, Map<String, Use> columns) {
    public static final ColumnMap EMPTY = new ColumnMap(Map.of(), Map.of());
    public static final String IGNORE = "ignore";

    /**
     * What becomes of one column.
     *
     * @param to a channel, a rope's id for its governing channel, {@code ROPE/CHANNEL}, or {@link #IGNORE}
     * @param unit for files that give none, or none that is known
     */
    public record Use(String to, @Nullable String unit) {
        boolean ignores() {
            return to.equalsIgnoreCase(IGNORE);
        }
    }

    /** Reads a map as a person or a page wrote it. */
    public static ColumnMap read(JsonNode document) {
        Fields top = new Fields("", document).allow("reading", "columns");
        Fields options = top.section("reading");
        Map<String, String> reading = new TreeMap<>();
        for (String name : options.keys()) {
            if (!isLasting(name)) {
                throw options.error(
                        name, "holds for one upload only, so it is no part of a map. Give it with the upload");
            }
            options.optionalText(name).ifPresent(value -> reading.put(name, value));
        }
        options.within(() -> ReadOptions.of(reading));
        Fields listed = top.section("columns");
        Map<String, Use> columns = new LinkedHashMap<>();
        listed.keys().forEach(column -> columns.put(column, use(listed, column)));
        return new ColumnMap(reading, columns);
    }

    /** The map that would read files as that upload to a rope did. */
    public static ColumnMap of(Upload upload) {
        Map<String, String> reading = new TreeMap<>(upload.reading());
        reading.keySet().removeIf(option -> !isLasting(option));
        Map<String, Use> columns = new LinkedHashMap<>();
        for (Upload.Column column : upload.columns()) {
            boolean known =
                    column.unit() != null && UnitConversion.unit(column.unit()).isPresent();
            columns.put(column.column(), new Use(column.channel(), known ? column.unit() : null));
        }
        return new ColumnMap(reading, columns);
    }

    private static Use use(Fields listed, String column) {
        if (!listed.has(column)) {
            throw listed.error(column, "goes nowhere. Write a channel after it, or '" + IGNORE + "'");
        }
        if (!listed.node().get(column).isObject()) {
            return new Use(listed.text(column).strip(), null);
        }
        Fields use = listed.section(column).allow("to", "unit");
        String unit = use.optionalText("unit").orElse(null);
        if (unit != null && UnitConversion.unit(unit).isEmpty()) {
            throw use.error("unit", "'" + unit + "' is not a known unit. Write it like kN, tf, microstrain or degC");
        }
        return new Use(use.text("to").strip(), unit);
    }

    /** False for an option that the next file cannot share. */
    public static boolean isLasting(String option) {
        return !option.equals("start") && !option.equals("channel");
    }

    /** Refuses a channel that the target does not have, and a unit that its channel cannot take. */
    public void check(UploadTarget target) {
        Fields listed = new Fields("columns", Json.MAPPER.createObjectNode());
        columns.forEach((column, use) -> {
            try {
                if (!use.ignores()) {
                    UnitConversion.of(
                            column,
                            Objects.requireNonNullElse(use.unit(), ""),
                            target.inlet(use.to()).channel());
                }
            } catch (BadInputException e) {
                throw listed.error(column, String.valueOf(e.getMessage()));
            }
        });
    }

    /** The options of one upload, laid over these. */
    public Map<String, String> readingWith(Map<String, String> given) {
        Map<String, String> all = new TreeMap<>(reading);
        all.putAll(given);
        return all;
    }
}
