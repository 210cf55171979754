package org.ropetwin.ingest.file.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.RowTimestamper;
import org.ropetwin.ingest.file.series.SampleSpacing;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NoValue;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TextRecords;
import org.ropetwin.ingest.file.text.ValueParser;

/**
 * catman's ASCII export. Each channel runs down its column at its own rate, so a slow one ends early. Its time channels
 * are often rounded to less than a step, so samples are timed by the step, and the time channel only places the gaps.
 */
final class CatmanText implements Recording {
    /** What catman stores while an amplifier overflows. */
    private static final double OVERFLOW = -1e6;

    private final TextInput text;
    private final ReadOptions options;
    private final CatmanHeader header;
    private final ValueParser values;
    private final List<FileColumn> columns;
    private final Map<Integer, Long> starts = new HashMap<>();

    /** An export with only a row of names is plain delimited text, unless it has several time channels. */
    static boolean recognises(TextInput text) {
        String first = text.firstLine();
        return first.startsWith(CatmanHeader.MARK) || (first.contains(" - ") && CatmanHeader.timeChannelsIn(first) > 1);
    }

    CatmanText(TextInput text, ReadOptions options) {
        this.text = text;
        this.options = options;
        header = CatmanHeader.of(text, options);
        // catman writes no thousands marks.
        boolean commas =
                header.data().stream().flatMap(line -> line.cells().stream()).anyMatch(cell -> cell.contains(","));
        char mark = options.decimal != 0 ? options.decimal : commas ? ',' : '.';
        values = new ValueParser(new NumberParser(mark, false), options.missing, true);
        columns = header.columns().stream()
                .filter(column -> !CatmanHeader.isTime(column))
                .toList();
        if (columns.isEmpty()) {
            throw new NoSeriesException(text.input, "it holds only time channels");
        }
        for (FileColumn column : header.columns()) {
            Long start = header.start(column, text.input, options);
            if (start != null) {
                starts.put(column.number(), start);
            }
        }
    }

    @Override
    public String format() {
        return "catman ASCII";
    }

    @Override
    public String layout() {
        return (starts.isEmpty() ? "no start" : "start from T0") + ", rates from "
                + (header.steps().isEmpty() ? "the time channel before each signal" : "dt");
    }

    @Override
    public List<FileColumn> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return starts.isEmpty() ? TimeBase.ELAPSED : TimeBase.LOCAL;
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            signals.add(new Signal(wanted.get(i), destination.timestamper(i, i + 1), destination));
        }
        try (TextRecords records = new TextRecords(text, header.separator())) {
            while (records.next()) {
                if (records.line < header.data().get(0).number() || CellSplitter.filled(records.cells()) == 0) {
                    continue;
                }
                if (CellSplitter.filled(records.cells()) > header.columns().size()) {
                    throw text.input.problem(
                            records.line,
                            "there are more cells than the " + header.columns().size()
                                    + " channels. Export it again, with a separator that is not the decimal mark");
                }
                if (!records.ended()
                        && records.cells().size() < header.data().get(0).cells().size()) {
                    destination.warn("the last line is cut short and was left out");
                    break;
                }
                for (Signal signal : signals) {
                    signal.add(records.cells(), records.line);
                }
                destination.progress(text.input.progress());
            }
        }
        signals.forEach(Signal::finish);
    }

    private final class Signal {
        private final FileColumn column;
        private final RowTimestamper timestamper;
        private final Destination destination;
        private final RowBatch rows = new RowBatch(1, 256);
        private final int timeIndex;
        private final double timeUnit;
        private final double period;
        private final long start;

        /** How far the time channel may be from the true time by its rounding. */
        private double rounding;

        /** Sample {@link #counted} is that many periods after this, in microseconds from the start. */
        private double anchor;

        private long counted;
        private boolean begun;
        /** Empty cells, which are missing values only if a value follows. */
        private long blanks;

        Signal(FileColumn column, RowTimestamper timestamper, Destination destination) {
            this.column = column;
            this.timestamper = timestamper;
            this.destination = destination;
            FileColumn time = header.timeOf(column);
            timeIndex = time == null ? -1 : time.number() - 1;
            timeUnit = time == null
                    ? 1e6
                    : 1e6
                            * Units.find(time.unit())
                                    .filter(unit -> unit.dimension() == Dimension.TIME)
                                    .map(Unit::factor)
                                    .orElse(1.0);
            start = starts.getOrDefault(
                    column.number(),
                    starts.getOrDefault(
                            timeIndex + 1,
                            starts.values().stream().min(Long::compare).orElse(0L)));
            double measured = measuredPeriod();
            period = options.rateHz > 0
                    ? 1e6 / options.rateHz
                    : header.periodMicros(column) > 0 ? header.periodMicros(column) : measured;
            if (!(period >= 1 && period < 1e12)) {
                throw text.input.problem(
                        "'" + column.name() + "' has no step (dt) and no time channel that gives one. Give --rate");
            }
        }

        /** From the first rows of the time channel, whose rounding is found on the way. */
        private double measuredPeriod() {
            List<String> cells = header.data().stream()
                    .map(line -> CellSplitter.at(line.cells(), timeIndex))
                    .takeWhile(cell -> !Double.isNaN(values.numbers().parse(cell)))
                    .toList();
            int decimals = cells.stream()
                    .mapToInt(cell -> cell.indexOf(values.numbers().mark()) < 0
                            ? 0
                            : cell.length() - cell.indexOf(values.numbers().mark()) - 1)
                    .max()
                    .orElse(0);
            rounding = timeUnit * Math.pow(10, -decimals);
            if (cells.size() < 2) {
                return 0;
            }
            double span = timeUnit
                    * (values.numbers().parse(cells.get(cells.size() - 1))
                            - values.numbers().parse(cells.get(0)));
            return span > 0 && span < 1e15
                    ? SampleSpacing.roundest(span / (cells.size() - 1), rounding / 2 / (cells.size() - 1))
                    : 0;
        }

        void add(List<String> cells, long line) {
            String cell = CellSplitter.at(cells, column.number() - 1);
            if (cell.isEmpty()) {
                blanks++;
                return;
            }
            for (; blanks > 0; blanks--) {
                put(Double.NaN, line);
            }
            double value = values.parse(cell);
            if (NoValue.UNREAD.marks(value)) {
                throw text.input.problem(
                        line,
                        "in column '" + column.name() + "', " + values.numbers().complaint(cell));
            }
            follow(timeUnit * values.numbers().parse(CellSplitter.at(cells, timeIndex)), line);
            put(value == OVERFLOW ? NoValue.OVERRANGE.mark() : value, line);
        }

        private void follow(double stated, long line) {
            double ahead = stated - (anchor + (double) counted * period);
            // Single precision leaves a time channel some seven digits.
            double slack = rounding + period / 2 + 2e-7 * Math.abs(stated);
            if (Math.abs(ahead) > slack) {
                if (!(Math.abs(stated) < 1e15) || (begun && ahead < 0)) {
                    throw text.input.problem(
                            line,
                            "the time channel falls behind the " + (float) (1e6 / period) + " samples a second of '"
                                    + column.name() + "'. Give the true rate with --rate");
                }
                if (!begun && !starts.isEmpty()) {
                    destination.warn(
                            "the time channel starts at " + stated / 1e6 + " s, which was taken as the time since T0");
                }
                anchor = stated;
                counted = 0;
            }
            begun = true;
        }

        private void put(double value, long line) {
            rows.values[0][rows.size] = value;
            rows.add(start + Math.round(anchor + (double) counted++ * period), line);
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
