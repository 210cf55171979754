package org.ropetwin.ingest.file.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.RowTimestamper;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TextRecords;
import org.ropetwin.ingest.file.text.TimestampParser;

/** LabVIEW measurement files (.lvm): segments, each with a header that gives every channel's start and step, then rows. */
final class LabViewFile implements Recording {
    private final TextInput text;
    private final ReadOptions options;
    private final char separator;
    private final List<FileColumn> columns = new ArrayList<>();
    private final List<String> titles;
    private final boolean dated;
    private final NumberParser numbers;

    static boolean recognises(TextInput text) {
        return text.firstLine().startsWith("LabVIEW Measurement");
    }

    LabViewFile(TextInput text, ReadOptions options) throws IOException {
        this.text = text;
        this.options = options;
        separator = text.firstLine().contains(",") ? ',' : '\t';
        // LabVIEW writes no thousands marks, and may mix decimal marks within a file.
        numbers = new NumberParser('.', false);
        Map<String, List<String>> header = new HashMap<>();
        try (TextRecords records = new TextRecords(text, separator)) {
            while (!header.containsKey("X_Value") && header.size() < 1000 && records.next()) {
                header.put(records.cells().get(0), records.cells());
            }
        }
        titles = header.getOrDefault("X_Value", List.of());
        for (int i = 1; i < Math.min(FileLimits.COLUMNS, CellSplitter.filled(titles)); i++) {
            if (!titles.get(i).equals("X_Value") && !titles.get(i).equals("Comment")) {
                columns.add(new FileColumn(titles.get(i), i + 1, field(header, "Y_Unit_Label", i)));
            }
        }
        if (columns.isEmpty()) {
            throw text.input.problem("this LabVIEW file has no line of channel names that starts with X_Value");
        }
        dated = columns.stream().allMatch(column -> start(header, column.number() - 1) != RowBatch.NO_TIME);
    }

    private static String field(Map<String, List<String>> header, String key, int index) {
        return CellSplitter.at(header.getOrDefault(key, List.of()), index);
    }

    /** LabVIEW writes 1904, its own time zero, for a signal with no date. */
    private static long start(Map<String, List<String>> header, int index) {
        TimestampParser stamp = new TimestampParser(null);
        boolean known = stamp.parse(field(header, "Date", index) + " " + field(header, "Time", index)) && stamp.hasDate;
        return known && stamp.micros > 0 ? stamp.micros : RowBatch.NO_TIME;
    }

    @Override
    public String format() {
        return "LabVIEW LVM";
    }

    @Override
    public String layout() {
        return "time from X_Value, or where that is empty from Delta_X";
    }

    @Override
    public List<FileColumn> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return dated ? TimeBase.LOCAL : TimeBase.ELAPSED;
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            signals.add(new Signal(wanted.get(i), destination.timestamper(i, i + 1)));
        }
        Map<String, List<String>> header = new HashMap<>();
        boolean inData = false;
        boolean special = false;
        try (TextRecords records = new TextRecords(text, separator)) {
            while (records.next()) {
                List<String> cells = records.cells();
                String key = cells.get(0);
                if (special || key.equals("***Start_Special***")) {
                    special = !key.equals("***End_Special***");
                } else if (key.equals("X_Value")) {
                    if (!cells.subList(0, CellSplitter.filled(cells))
                            .equals(titles.subList(0, CellSplitter.filled(titles)))) {
                        throw text.input.problem(
                                records.line, "the channels change here. Split the file at this segment");
                    }
                    inData = true;
                    signals.forEach(signal -> signal.beginSegment(header));
                } else if (!inData || key.equals("Channels") || key.startsWith("LabVIEW")) {
                    inData = false;
                    header.put(header.size() < 1000 ? key : "", cells);
                } else if (CellSplitter.filled(cells) > 0 && !records.ended()) {
                    destination.warn("the last line is cut short and was left out");
                } else if (CellSplitter.filled(cells) > 0) {
                    signals.forEach(signal -> signal.add(cells, records.line));
                    destination.progress(text.input.progress());
                }
            }
        }
        signals.forEach(Signal::finish);
    }

    private double number(String cell) {
        return numbers.parse(cell.replace(',', '.'));
    }

    private final class Signal {
        private final FileColumn column;
        private final int index;
        private final int timeIndex;
        private final RowTimestamper timestamper;
        private final RowBatch rows = new RowBatch(1, 256);
        private long start;
        private double step;
        private long counted;
        private long origin;
        private long last = RowBatch.NO_TIME;

        Signal(FileColumn column, RowTimestamper timestamper) {
            this.column = column;
            this.timestamper = timestamper;
            index = column.number() - 1;
            timeIndex = titles.subList(0, index).lastIndexOf("X_Value");
        }

        void beginSegment(Map<String, List<String>> header) {
            // With an X column for each channel, a channel's facts stand above that column or above its own.
            int at = field(header, "Delta_X", index).isEmpty() ? timeIndex : index;
            double offset = number(field(header, "X0", at));
            step = options.rateHz > 0 ? 1 / options.rateHz : number(field(header, "Delta_X", at));
            start = dated ? start(header, at) : Math.abs(offset) < 1e9 ? Math.round(offset * 1e6) : 0;
            counted = 0;
        }

        void add(List<String> cells, long line) {
            String cell = CellSplitter.at(cells, index);
            String x = CellSplitter.at(cells, timeIndex);
            double value = number(cell);
            if (NumberParser.isMissing(cell) || options.missing.hasWord(cell) || options.missing.hasNumber(value)) {
                value = Double.NaN;
            } else if (!(Math.abs(value) <= FileLimits.VALUE)) {
                throw text.input.problem(line, "in column '" + column.name() + "', " + numbers.complaint(cell));
            }
            if (cell.isEmpty() && x.isEmpty() && timeIndex > 0) {
                return;
            }
            double seconds = x.isEmpty() ? (double) counted * step : number(x);
            if (!(Math.abs(seconds) < 1e10) || (x.isEmpty() && !(step > 0))) {
                throw text.input.problem(
                        line, "the row has no usable X_Value or Delta_X. Give the samples per second with --rate");
            }
            long elapsed = Math.round(seconds * 1e6);
            if (counted++ == 0 && (last == RowBatch.NO_TIME || x.isEmpty() || origin + elapsed <= last)) {
                long next = last == RowBatch.NO_TIME
                        ? RowBatch.NO_TIME
                        : last + Math.max(1, Math.round(Math.min(step, 1e9) * 1e6));
                origin = Math.max(start, next) - elapsed;
            }
            last = origin + elapsed;
            rows.values[0][rows.size] = value;
            rows.add(last, line);
            if (rows.full()) {
                timestamper.accept(rows);
            }
        }

        void finish() {
            timestamper.accept(rows);
            timestamper.finish();
        }
    }
}
