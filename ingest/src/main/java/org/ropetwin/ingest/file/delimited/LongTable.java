package org.ropetwin.ingest.file.delimited;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.ColumnRoles;
import org.ropetwin.ingest.file.layout.QualityRule;
import org.ropetwin.ingest.file.layout.Titles;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.RowTimestamper;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.NoValue;

/**
 * A table with a row for each sensor and time, shown as a channel for each sensor. A label may first come in the last
 * row, so the text is parsed once on opening, and the samples wait on disk.
 */
public final class LongTable implements Recording {
    private final Input input;
    private final String format;
    private final String layout;
    private final TimeBase timeBase;
    private final boolean timesOfDay;
    private final String advice;
    private final List<String> warnings;
    private final SampleSpool spool;
    private final List<FileColumn> columns;
    private final Map<List<Object>, LabelledSeries> series = new HashMap<>();

    LongTable(Table table, ReadOptions options, TempFiles scratch) throws IOException {
        input = table.text().input;
        format = table.format();
        layout = table.describe();
        timeBase = table.layout().time().base();
        timesOfDay = table.timesOfDay();
        advice = table.roles().advice();
        warnings = new ArrayList<>(table.warnings());
        spool = new SampleSpool(scratch);
        List<LabelledSeries> kept = new ArrayList<>();
        Set<String> worded = new LinkedHashSet<>();
        try (spool) {
            Sorting sorting = new Sorting(table, spool);
            warnings.addAll(TableReader.read(table.text(), table.layout(), sorting.selection, table.rules(), sorting));
            for (LabelledSeries[] sensor : sorting.sensors.all()) {
                List<LabelledSeries> own =
                        worthKeeping(sensor, sorting.sensors.all().size() == 1);
                kept.addAll(own);
                if (own.isEmpty()) {
                    worded.add(String.join(".", sensor[0].labels) + " (line " + sensor[0].faultLine + ")");
                }
            }
            if (kept.isEmpty()) {
                LabelledSeries first = sorting.sensors.all().stream()
                        .findFirst()
                        .orElseThrow(() -> new NoSeriesException(input, "there are no rows of numbers in it"))[0];
                throw input.problem(first.faultLine, "in column '" + first.column.name() + "', " + first.fault);
            }
        }
        if (kept.size() > FileLimits.COLUMNS) {
            throw input.problem("there are more than " + FileLimits.COLUMNS + " series. Export fewer");
        }
        if (!worded.isEmpty()) {
            warnings.add("these hold words and no numbers, and were left out: " + QualityRule.listed(worded));
        }
        columns = SeriesNames.of(kept, table.roles(), options.has("label-column"));
        for (int i = 0; i < kept.size(); i++) {
            if (series.put(key(columns.get(i)), kept.get(i)) != null) {
                throw input.problem("two sensors would both be called '"
                        + TextInput.shown(columns.get(i).name()) + "'. Rename one");
            }
        }
    }

    private static List<Object> key(FileColumn column) {
        return List.of(column.name(), column.number());
    }

    /** The columns in which a sensor has numbers; else its first, so that a dead sensor is still seen. */
    private List<LabelledSeries> worthKeeping(LabelledSeries[] sensor, boolean alone) {
        List<LabelledSeries> kept = new ArrayList<>();
        for (LabelledSeries each : sensor) {
            if (each.firstNumber > 0 && !alone && String.join("", each.labels).isEmpty()) {
                throw input.problem(
                        each.firstNumber,
                        "the row has a value but does not name its sensor. Fill in the label on every row");
            }
            if (each.firstNumber > 0 || (alone && !each.holdsWords() && !Titles.isValue(each.column))) {
                kept.add(each);
            }
        }
        return !kept.isEmpty() || sensor[0].holdsWords() ? kept : List.of(sensor[0]);
    }

    /** Sends each value of each row to its series. */
    private static final class Sorting implements Consumer<LineBlock> {
        final Selection selection;
        final LabelIndex<LabelledSeries[]> sensors;
        private final int[] unitPlaces;

        Sorting(Table table, SampleSpool spool) {
            ColumnRoles roles = table.roles();
            selection = Selection.of(roles.values());
            unitPlaces = roles.values().stream()
                    .map(column -> Optional.ofNullable(roles.units().get(column.number())))
                    .mapToInt(units -> units.map(selection::add).orElse(-1))
                    .toArray();
            sensors = new LabelIndex<>(
                    table.text().input,
                    roles.labels(),
                    selection,
                    labels -> roles.values().stream()
                            .map(column -> new LabelledSeries(
                                    labels,
                                    column,
                                    spool.track(),
                                    new ChannelUnit(table.layout().numbers(), statedUnit(roles, labels, column))))
                            .toArray(LabelledSeries[]::new));
        }

        private static String statedUnit(ColumnRoles roles, List<String> labels, FileColumn column) {
            String labelled = roles.values().size() == 1 || Titles.isValue(column) ? SeriesNames.unitIn(labels) : "";
            return !labelled.isEmpty() || roles.units().containsKey(column.number()) ? labelled : column.unit();
        }

        @Override
        public void accept(LineBlock block) {
            RowBatch rows = block.rows;
            for (int place = 0; place < unitPlaces.length; place++) {
                sort(block, rows, place);
            }
        }

        private void sort(LineBlock block, RowBatch rows, int place) {
            double[] values = rows.values[place];
            DistinctCells units = unitPlaces[place] < 0 ? null : selection.at(unitPlaces[place]);
            double[] unitWords = units == null ? values : rows.values[unitPlaces[place]];
            for (int row = 0; row < rows.size; row++) {
                String cell = NoValue.UNREAD.marks(values[row]) ? block.unread(row, place) : null;
                sensors.of(rows, row)[place].add(
                        rows.times[row], rows.line(row), values[row], cell, units, (int) unitWords[row]);
            }
        }
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public String layout() {
        return layout;
    }

    @Override
    public List<FileColumn> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return timeBase;
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        for (FileColumn column : wanted) {
            LabelledSeries one = Objects.requireNonNull(series.get(key(column)));
            if (one.fault != null) {
                throw input.problem(one.faultLine, "for '" + TextInput.shown(column.name()) + "', " + one.fault);
            }
        }
        for (String warning : warnings) {
            destination.warn(warning);
        }
        try (SampleSpool.Reader reader = spool.reader()) {
            for (int i = 0; i < wanted.size(); i++) {
                RowTimestamper timestamper = destination.timestamper(i, i + 1);
                timestamper.adviseFirst(advice);
                if (timesOfDay) {
                    timestamper.passesMidnight();
                }
                reader.read(Objects.requireNonNull(series.get(key(wanted.get(i)))).track, timestamper::accept);
                timestamper.finish();
                destination.progress((i + 1.0) / wanted.size());
            }
        }
    }
}
