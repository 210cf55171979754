package org.ropetwin.ingest.file.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.CellQuantity;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.mechanics.BadInputException;

/**
 * The job of each column, as far as the titles and the first rows show it.
 *
 * @param labels the columns that name the sensor of each row
 * @param candidates the columns that may do so, which only the whole file can show
 * @param units the column with the unit of a value, by the number of the value's column
 * @param suspect a column that would explain repeated times, though nothing proves that it names sensors
 */
public record ColumnRoles(
        List<FileColumn> values,
        List<FileColumn> labels,
        List<FileColumn> candidates,
        Map<Integer, FileColumn> units,
        List<QualityColumn> qualities,
        @Nullable FileColumn suspect) {

    public static ColumnRoles find(TextLayout layout, ReadOptions options, List<String> warnings) {
        String asked = options.get("label-column");
        List<FileColumn> labels =
                new ArrayList<>(asked == null ? List.of() : Titles.named(layout.header(), "--label-column", asked));
        List<FileColumn> values = layout.channels();
        List<FileColumn> rest = new ArrayList<>();
        boolean unspecific = false;
        boolean sensors = !labels.isEmpty();
        for (FileColumn column : layout.header().columns()) {
            if (layout.isTime(column) && labels.contains(column)) {
                throw new BadInputException("--label-column: '" + column.name() + "' is the time");
            } else if (!layout.isTime(column) && !labels.contains(column)) {
                rest.add(column);
                unspecific |= Titles.isValue(column);
                sensors |= asked == null && Titles.namesSensors(column) && !values.contains(column);
            }
        }
        List<QualityColumn> qualities = new ArrayList<>();
        for (QualityColumn quality : QualityColumn.find(layout, options, unspecific || sensors, warnings)) {
            if (rest.remove(quality.column())) {
                qualities.add(quality);
            }
        }
        List<FileColumn> signals = new ArrayList<>();
        List<FileColumn> unitColumns = new ArrayList<>();
        List<FileColumn> candidates = new ArrayList<>();
        for (FileColumn column : rest) {
            boolean numbers = values.contains(column);
            boolean named = Titles.namesSensors(column) || Titles.mayNameSensors(column);
            if (Titles.isUnit(column) && holdsUnits(layout, column, sensors && !numbers)) {
                unitColumns.add(column);
            } else if (Titles.isValue(column) && (numbers || sensors)) {
                signals.add(column);
            } else if (numbers && !(asked == null && named && values.size() > 1 && holdsCodes(layout, column))) {
                signals.add(column);
            } else if (asked == null && !Titles.isRemark(column) && !holdsTimes(layout, column)) {
                boolean sure = numbers
                        ? Titles.identifiesSensors(column) || (unspecific && Titles.namesSensors(column))
                        : Titles.namesSensors(column) || (unspecific && named && !sensors);
                (sure ? labels : candidates).add(column);
                if (numbers && !sure) {
                    signals.add(column);
                }
            }
        }
        if (!labels.isEmpty()) {
            candidates.removeIf(column -> describes(layout, column, labels));
        }
        if (!qualities.isEmpty()) {
            signals.removeIf(QualityColumn::isDetail);
        }
        return new ColumnRoles(
                signals,
                labels,
                candidates,
                units(unitColumns, signals),
                qualities,
                asked == null ? suspect(layout, signals, candidates) : null);
    }

    /** The roles once it is known which of the candidates name sensors. */
    public ColumnRoles withLabels(List<FileColumn> proven, boolean named) {
        List<FileColumn> all = new ArrayList<>(labels);
        all.addAll(proven);
        List<FileColumn> signals = new ArrayList<>(values);
        signals.removeAll(all);
        if (!all.isEmpty()) {
            all.sort(Comparator.comparingInt(FileColumn::number));
            List<FileColumn> measured = new ArrayList<>(signals);
            measured.removeIf(column -> Titles.isBookkeeping(column)
                    || (named && column.number() == 1 && column.name().equals("1")));
            signals = measured.isEmpty() ? signals : measured;
        }
        return new ColumnRoles(
                signals, all, List.of(), units, qualities, suspect != null && all.contains(suspect) ? null : suspect);
    }

    /** Of the labels, the one that a channel is named by even if it is the same in every row. */
    public int mainLabel() {
        for (int i = 0; i < labels.size(); i++) {
            if (Titles.namesSensors(labels.get(i))) {
                return i;
            }
        }
        return labels.size() - 1;
    }

    /** What to try before any option that would make one signal of rows that share or repeat their times. */
    public String advice() {
        if (suspect == null) {
            return "";
        }
        StringJoiner names = new StringJoiner(",", "'", "'");
        for (FileColumn label : labels) {
            names.add(label.name());
        }
        return "If the column '" + suspect.name() + "' tells sensors apart, give --label-column "
                + names.add(suspect.name());
    }

    private static Map<Integer, FileColumn> units(List<FileColumn> unitColumns, List<FileColumn> signals) {
        Map<Integer, FileColumn> units = new HashMap<>();
        for (FileColumn unit : unitColumns) {
            FileColumn nearest = null;
            boolean placed = false;
            for (FileColumn signal : signals) {
                String stem = Titles.plain(signal.name());
                if ((unitColumns.size() == 1 && Titles.isValue(signal))
                        || Titles.plain(unit.name()).equals(stem.concat("unit"))) {
                    units.put(signal.number(), unit);
                    placed = true;
                }
                nearest = nearest == null || signal.number() < unit.number() ? signal : nearest;
            }
            if (!placed && nearest != null) {
                units.putIfAbsent(nearest.number(), unit);
            }
        }
        return units;
    }

    /** A unit may also be a machine, as in {@code Unit 2}. */
    private static boolean holdsUnits(TextLayout layout, FileColumn column, boolean likely) {
        for (String cell : layout.tally(column).keySet()) {
            if (!NumberParser.isNumber(cell) && CellQuantity.isUnit(cell)) {
                return true;
            }
        }
        return likely;
    }

    private static boolean holdsTimes(TextLayout layout, FileColumn column) {
        return new TimestampParser(null).parse(TimeColumn.firstCell(layout.header(), column.number() - 1));
    }

    /** True for whole numbers with no sign, as sensors are numbered. */
    private static boolean holdsCodes(TextLayout layout, FileColumn column) {
        boolean any = false;
        for (FileHead.Line line : layout.header().data()) {
            String cell = CellSplitter.at(line.cells(), column.number() - 1);
            int end = cell.endsWith(".0") && Titles.identifiesSensors(column) ? cell.length() - 2 : cell.length();
            for (int i = 0; i < end; i++) {
                if (!TimestampParser.isDigit(cell.charAt(i))) {
                    return false;
                }
                any = true;
            }
        }
        return any && column.unit().isEmpty();
    }

    /** True if the column differs between sensors but never within one, as a description does. */
    private static boolean describes(TextLayout layout, FileColumn column, List<FileColumn> labels) {
        Map<List<String>, String> seen = new HashMap<>();
        for (FileHead.Line line : layout.header().data()) {
            String cell = CellSplitter.at(line.cells(), column.number() - 1);
            List<String> key = labels.stream()
                    .map(label -> CellSplitter.at(line.cells(), label.number() - 1))
                    .toList();
            if (!cell.equals(seen.computeIfAbsent(key, unused -> cell))) {
                return false;
            }
        }
        return new HashSet<>(seen.values()).size() > 1
                && seen.size() < layout.header().data().size();
    }

    private static @Nullable FileColumn suspect(
            TextLayout layout, List<FileColumn> signals, List<FileColumn> candidates) {
        for (FileColumn column : signals.size() > 1 && signals.size() < 10 ? signals : List.<FileColumn>of()) {
            if (!Titles.isValue(column)
                    && holdsCodes(layout, column)
                    && !Titles.isLoad(column)
                    && 2 * layout.tally(column).size() <= layout.header().data().size()) {
                return column;
            }
        }
        return candidates.isEmpty() ? null : candidates.get(0);
    }
}
