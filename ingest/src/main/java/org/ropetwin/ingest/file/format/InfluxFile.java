package org.ropetwin.ingest.file.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.FileHead;
import org.ropetwin.ingest.file.layout.NumericTime;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.RowTimestamper;
import org.ropetwin.ingest.file.series.SampleSorter;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.LineProtocol;
import org.ropetwin.ingest.file.text.NoValue;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TextRecords;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.mechanics.BadInputException;

/** InfluxDB exports, as line protocol or annotated CSV: points of many series, in any order. Each series is a channel. */
final class InfluxFile implements Recording {
    private static final Set<String> NOT_TAGS =
            Set.of("", "result", "table", "_start", "_stop", "_time", "_value", "_field", "_measurement");
    private static final Set<String> NUMERIC = Set.of("double", "long", "unsignedLong");

    private record Series(String measurement, Map<String, String> tags, String field) {}

    private interface Points {
        void add(Series series, long micros, double value);
    }

    private final TextInput text;
    private final ReadOptions options;
    private final boolean csv;
    private final List<Series> series;
    private final List<FileColumn> columns = new ArrayList<>();
    private final InfluxQuality quality;
    private boolean cut;
    private double lastUnit;

    static boolean isAnnotatedCsv(TextInput text) {
        String first = text.firstLine();
        boolean annotated = first.startsWith("#datatype,") || first.startsWith("#group,");
        return annotated
                ? TextInput.decode(text.head, 0, text.head.length).contains(",_time")
                : first.contains(",_time,") && first.contains(",_field");
    }

    static boolean isLineProtocol(TextInput text) {
        if (!TextInput.decode(text.head, 0, Math.min(text.head.length, 4096)).contains("=")) {
            return false;
        }
        int points = 0;
        int others = 0;
        for (FileHead.Line line : FileHead.split(text, CellSplitter.NONE, 50).lines()) {
            try {
                points += LineProtocol.parse(line.cells().get(0)).isPresent() ? 1 : 0;
            } catch (BadInputException e) {
                others++;
            }
        }
        return points > others;
    }

    InfluxFile(TextInput text, ReadOptions options, boolean csv) throws IOException {
        this.text = text;
        this.options = options;
        this.csv = csv;
        quality = new InfluxQuality(options);
        Set<Series> found = new LinkedHashSet<>();
        scan((one, micros, value) -> {
            if (found.add(one) && found.size() > FileLimits.COLUMNS) {
                throw new BadInputException("there are more than " + FileLimits.COLUMNS + " series. Export fewer");
            }
        });
        series = List.copyOf(found);
        Map<String, List<Series>> byField = series.stream().collect(Collectors.groupingBy(Series::field));
        Map<String, Function<Series, String>> names = new HashMap<>();
        for (Series one : series) {
            String name = names.computeIfAbsent(one.field, field -> naming(Objects.requireNonNull(byField.get(field))))
                    .apply(one);
            columns.add(new FileColumn(name, columns.size() + 1, "", new FileColumn.Label(name, otherNames(one))));
        }
        if (columns.isEmpty()) {
            throw new NoSeriesException(text.input, "it holds no numeric points");
        }
    }

    /** A series also answers to each of its tags, as {@code line=L2} or {@code L2}. */
    private static List<String> otherNames(Series one) {
        return one.tags.entrySet().stream()
                .map(tag -> tag.getKey() + "=" + tag.getValue())
                .toList();
    }

    /** Names a series by its field, after whatever tells it from the others with that field. */
    private static Function<Series, String> naming(List<Series> rivals) {
        List<Function<Series, String>> parts = new ArrayList<>(List.of(Series::measurement));
        rivals.stream()
                .flatMap(one -> one.tags.keySet().stream())
                .distinct()
                .sorted()
                .limit(64)
                .forEach(tag -> parts.add(one -> one.tags.getOrDefault(tag, "")));
        List<Function<Series, String>> telling = new ArrayList<>();
        long told = 1;
        for (Function<Series, String> part : parts) {
            telling.add(part);
            long distinct =
                    rivals.stream().map(one -> joined(telling, one)).distinct().count();
            if (distinct == told) {
                telling.remove(telling.size() - 1);
            }
            told = distinct;
        }
        if (telling.isEmpty() || !rivals.get(0).field.equals("value")) {
            telling.add(Series::field);
        }
        return one -> joined(telling, one);
    }

    private static String joined(List<Function<Series, String>> parts, Series series) {
        return parts.stream().map(part -> part.apply(series)).collect(Collectors.joining("."));
    }

    private void scan(Points points) throws IOException {
        try (TextRecords records = new TextRecords(text, csv ? ',' : CellSplitter.NONE)) {
            AnnotatedRows rows = new AnnotatedRows();
            while (records.next()) {
                try {
                    if (csv) {
                        rows.add(records.cells(), points);
                    } else {
                        addLine(records.cells().get(0), records.ended(), points);
                    }
                } catch (BadInputException e) {
                    if (records.ended()) {
                        throw text.input.problem(records.line, String.valueOf(e.getMessage()));
                    }
                    cut = true;
                }
            }
        }
    }

    private void addLine(String line, boolean ended, Points points) {
        LineProtocol.Point point = line.startsWith("CREATE DATABASE")
                ? null
                : LineProtocol.parse(line).orElse(null);
        if (point == null) {
            return;
        }
        Long time = point.time();
        if (time == null) {
            throw new BadInputException("the point has no timestamp");
        }
        double unit = options.has("time-unit") ? NumericTime.givenUnit(options) : NumericTime.unixUnit((double) time);
        if (unit == 0 || !(Math.abs((double) time * unit) < FileLimits.TIME_MICROS)) {
            throw new BadInputException(
                    "the precision of the timestamp " + time + " is not clear. Give --time-unit s, ms, us or ns");
        }
        if (!ended && lastUnit != 0 && unit != lastUnit) {
            throw new BadInputException("the timestamp is cut short");
        }
        lastUnit = unit;
        long micros =
                unit < 1 ? Math.floorDiv(time, 1000) + (Math.floorMod(time, 1000) >= 500 ? 1 : 0) : time * (long) unit;
        Map<String, String> tags = new TreeMap<>(point.tags());
        Map<String, Double> fields = new LinkedHashMap<>(point.fields());
        List<String> qualities = quality.take(tags);
        qualities.addAll(quality.take(fields));
        qualities.addAll(quality.take(new HashMap<>(point.texts())));
        boolean bad = quality.isBad(point.measurement(), tags, micros, qualities);
        fields.forEach((field, value) -> points.add(
                new Series(point.measurement(), tags, field), micros, bad ? NoValue.BAD_QUALITY.mark() : value));
    }

    /** The tables of annotated CSV, each with a header of its own; with a _field column, or pivoted to a column a field. */
    private final class AnnotatedRows {
        private final TimestampParser stamp = new TimestampParser(null);
        private List<String> types = List.of();
        private List<String> defaults = List.of();
        private List<String> names = List.of();

        void add(List<String> cells, Points points) {
            if (CellSplitter.filled(cells) == 0 || cells.get(0).startsWith("#")) {
                types = cells.get(0).equals("#datatype") ? cells : types;
                defaults = cells.get(0).equals("#default") ? cells : defaults;
            } else if (cells.contains("_time")) {
                names = cells;
            } else {
                addRow(cells, points);
            }
        }

        private String cell(List<String> cells, int index) {
            return CellSplitter.at(cells, index).isEmpty() ? CellSplitter.at(defaults, index) : cells.get(index);
        }

        private void addRow(List<String> cells, Points points) {
            if (cells.size() != names.size()
                    || !stamp.parse(cell(cells, names.indexOf("_time")))
                    || !stamp.hasDate
                    || !stamp.hasOffset) {
                throw new BadInputException(
                        "the row does not fit the header above it, or its _time is not an RFC 3339 time");
            }
            Map<String, String> tags = new TreeMap<>();
            List<Integer> fields = new ArrayList<>();
            for (int i = 0; i < names.size(); i++) {
                boolean value = names.get(i).equals("_value");
                if (value || !NOT_TAGS.contains(names.get(i))) {
                    if ((!quality.isQuality(names.get(i)) && NUMERIC.contains(CellSplitter.at(types, i)))
                            || (value && types.isEmpty() && NumberParser.isNumber(cell(cells, i)))) {
                        fields.add(i);
                    } else if (!value) {
                        tags.put(names.get(i), cell(cells, i));
                    }
                }
            }
            String measurement = cell(cells, names.indexOf("_measurement"));
            List<String> qualities = quality.take(tags);
            if (quality.isQuality(cell(cells, names.indexOf("_field")))) {
                quality.keepApart(measurement, tags, stamp.micros, cell(cells, names.indexOf("_value")));
                return;
            }
            boolean bad = quality.isBad(measurement, tags, stamp.micros, qualities);
            for (int i : fields) {
                double value = NumberParser.POINT.parse(cell(cells, i));
                if (!NumberParser.isMissing(cell(cells, i)) && !(Math.abs(value) <= FileLimits.VALUE)) {
                    throw new BadInputException("'" + TextInput.shown(cell(cells, i)) + "' is not a finite number");
                }
                String field = names.get(i).equals("_value") && names.contains("_field")
                        ? cell(cells, names.indexOf("_field"))
                        : names.get(i);
                points.add(
                        new Series(measurement, tags, field), stamp.micros, bad ? NoValue.BAD_QUALITY.mark() : value);
            }
        }
    }

    @Override
    public String format() {
        return csv ? "InfluxDB annotated CSV" : "InfluxDB line protocol";
    }

    @Override
    public String layout() {
        return series.size() + " series";
    }

    @Override
    public List<FileColumn> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return TimeBase.UTC;
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        quality.forgetDoubts();
        Map<Series, SampleSorter> sorters = new LinkedHashMap<>();
        wanted.forEach(column -> sorters.put(series.get(column.number() - 1), new SampleSorter(destination.scratch())));
        scan((one, micros, value) -> {
            SampleSorter sorter = sorters.get(one);
            if (sorter != null) {
                sorter.add(micros, options.missing.hasNumber(value) ? Double.NaN : value);
                destination.progress(text.input.progress());
            }
        });
        if (cut) {
            destination.warn("the last line is cut short and was left out");
        }
        quality.warning().ifPresent(destination::warn);
        int slot = 0;
        RowBatch rows = RowBatch.forChannels(1);
        for (SampleSorter sorter : sorters.values()) {
            RowTimestamper timestamper = destination.timestamper(slot, ++slot);
            sorter.drain((times, values, size) -> {
                for (int i = 0; i < size; i++) {
                    rows.values[0][rows.size] = values[i];
                    rows.add(times[i], 0);
                    if (rows.full() || i == size - 1) {
                        timestamper.accept(rows);
                    }
                }
            });
            timestamper.finish();
        }
    }
}
