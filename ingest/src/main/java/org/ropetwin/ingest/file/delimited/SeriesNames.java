package org.ropetwin.ingest.file.delimited;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.ropetwin.ingest.file.layout.ColumnRoles;
import org.ropetwin.ingest.file.layout.Titles;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.text.CellQuantity;
import org.ropetwin.ingest.file.text.NumberParser;

/** Names the channels of a long table: by their labels, and by their column where a sensor has several. */
final class SeriesNames {
    private final ColumnRoles roles;
    private final List<Integer> naming = new ArrayList<>();
    private final Map<List<String>, List<LabelledSeries>> sensors = new HashMap<>();

    private SeriesNames(List<LabelledSeries> all, ColumnRoles roles, boolean everyLabel) {
        this.roles = roles;
        for (LabelledSeries series : all) {
            sensors.computeIfAbsent(series.labels, labels -> new ArrayList<>()).add(series);
        }
        for (int i = 0; i < roles.labels().size(); i++) {
            Set<String> words = new HashSet<>();
            for (List<String> labels : sensors.keySet()) {
                words.add(labels.get(i));
            }
            if (everyLabel || words.size() > 1) {
                naming.add(i);
            }
        }
        if (naming.isEmpty() && !roles.labels().isEmpty()) {
            naming.add(roles.mainLabel());
        }
    }

    /** Without {@code everyLabel}, a label that all rows share is left out of the names. */
    static List<FileColumn> of(List<LabelledSeries> all, ColumnRoles roles, boolean everyLabel) {
        SeriesNames names = new SeriesNames(all, roles, everyLabel);
        List<FileColumn> columns =
                all.stream().map(series -> names.column(series, true)).toList();
        boolean distinct = columns.stream().map(FileColumn::name).distinct().count() == all.size();
        return distinct
                ? columns
                : all.stream().map(series -> names.column(series, false)).toList();
    }

    /** The unit in a label such as {@code T1 (kN)}, which was a title before its table was melted; or empty. */
    static String unitIn(List<String> labels) {
        for (String label : labels) {
            String unit = FileColumn.titled(label, 1, "").unit();
            if (CellQuantity.isUnit(unit) && !NumberParser.isNumber(unit)) {
                return unit;
            }
        }
        return "";
    }

    private FileColumn column(LabelledSeries series, boolean brief) {
        String title = series.column.name();
        String unit = series.unit.unit().isEmpty() ? series.column.unit() : series.unit.unit();
        if (series.labels.isEmpty()) {
            return new FileColumn(title, series.column.number(), unit);
        }
        List<String> parts = new ArrayList<>();
        for (String label : series.labels) {
            parts.add(
                    label.isEmpty()
                            ? "(blank)"
                            : brief && !unitIn(List.of(label)).isEmpty()
                                    ? FileColumn.titled(label, 1, "").name()
                                    : label);
        }
        String sensor = naming.stream().map(parts::get).collect(Collectors.joining("."));
        List<LabelledSeries> siblings = Objects.requireNonNull(sensors.get(series.labels));
        boolean unspecific = Titles.isValue(series.column)
                && siblings.stream().filter(each -> Titles.isValue(each.column)).count() == 1;
        boolean alone = unspecific || roles.values().size() == 1;
        String name = alone ? sensor : sensors.size() == 1 ? title : sensor + "." + title;
        String whole = String.join(".", parts) + (unspecific ? "" : "." + title);
        Set<String> others = new LinkedHashSet<>(List.of(whole, sensor + "." + title));
        if (alone || !hasMain(siblings) || isMain(series, siblings)) {
            others.add(sensor);
            others.addAll(parts);
        }
        if (sensors.size() == 1) {
            others.add(title);
        }
        return new FileColumn(name, series.column.number(), unit, new FileColumn.Label(whole, List.copyOf(others)));
    }

    private static boolean hasMain(List<LabelledSeries> siblings) {
        return siblings.stream().anyMatch(each -> Titles.isValue(each.column) || isMain(each, siblings));
    }

    /** A sensor's label alone stands for its only load. */
    private static boolean isMain(LabelledSeries series, List<LabelledSeries> siblings) {
        return siblings.stream()
                .filter(each -> Titles.isValue(each.column) || Titles.isLoad(each.column))
                .toList()
                .equals(List.of(series));
    }
}
