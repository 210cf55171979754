package org.ropetwin.ingest.file.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellQuantity;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;

/**
 * Which cells of a row hold its time, and in what form.
 *
 * @param index the column from 0, or -1 if there is none
 * @param timeOfDay the column with the time of day, where the date has one to itself; else -1
 * @param microsPerUnit for numbers; 0 for dates written out
 */
public record TimeColumn(
        TimeBase base,
        int index,
        int timeOfDay,
        double microsPerUnit,
        boolean serial,
        TimestampParser.@Nullable Order order) {
    static final TimeColumn NONE = new TimeColumn(TimeBase.NONE, -1, -1, 0, false, null);

    private static final double SERIAL_OF_1970 = 25_569;

    public boolean written() {
        return index >= 0 && microsPerUnit == 0;
    }

    /** {@link RowBatch#NO_TIME} if the number is out of range. */
    public long micros(double number) {
        double micros = (serial ? number - SERIAL_OF_1970 : number) * microsPerUnit;
        if (!(Math.abs(micros) < FileLimits.TIME_MICROS)) {
            return RowBatch.NO_TIME;
        }
        // Serials are kept to the millisecond, and written with too few digits to give it back exactly.
        return serial ? Math.round(micros / 1000) * 1000 : (long) Math.rint(micros);
    }

    /**
     * The whole microseconds in one part of so many of the unit, or 0. Within fifteen digits, their product with a number of
     * such parts is what {@link #micros(double)} rounds to.
     */
    public long exactTick(double parts) {
        return !serial && microsPerUnit % parts == 0 ? (long) (microsPerUnit / parts) : 0;
    }

    /** As {@link #micros(double)}, for a cell that may have a unit of its own, as in {@code 500 ms}. */
    public long micros(String cell, NumberParser numbers) {
        double unit = base == TimeBase.ELAPSED ? unitOfTime(cell) : 0;
        return micros(unit == 0 ? numbers.parse(cell) : numbers.parse(CellQuantity.bare(cell)) * unit / microsPerUnit);
    }

    /** Microseconds in the unit that the cell has, or 0. */
    private static double unitOfTime(String cell) {
        CellQuantity quantity = CellQuantity.of(cell);
        Unit unit = quantity == null ? null : Units.find(quantity.unit()).orElse(null);
        return unit != null && unit.dimension() == Dimension.TIME ? 1e6 * unit.factor() : 0;
    }

    static TimeColumn find(TextInput text, char separator, Header header, NumberParser numbers, ReadOptions options)
            throws IOException {
        String asked = options.get("time-column");
        if ("none".equalsIgnoreCase(asked)) {
            return NONE;
        }
        int only = asked == null
                ? -1
                : FileColumn.find(header.columns(), asked, "--time-column").number() - 1;
        List<TimeColumn> found = new ArrayList<>();
        for (FileColumn column : header.columns()) {
            int index = column.number() - 1;
            String first = firstCell(header, index);
            TimestampParser stamp = new TimestampParser(null);
            if ((only >= 0 && index != only) || first.isEmpty()) {
                continue;
            }
            if (!NumberParser.isNumber(first) && stamp.parse(first)) {
                found.add(written(header, index, stamp));
            } else if (NumberParser.isNumber(first)
                    && (only >= 0 || NumericTime.looksLikeTime(header, column, numbers))) {
                found.add(NumericTime.column(text.input, header, column, numbers, options));
            } else if (unitOfTime(first) > 0 && (only >= 0 || NumericTime.isTimeName(column.name()))) {
                found.add(new TimeColumn(TimeBase.ELAPSED, index, -1, unitOfTime(first), false, null));
            } else if (only >= 0
                    || (index == 0 && header.columns().size() > 1 && NumericTime.isTimeName(column.name()))) {
                throw text.input.problem(header.data().get(0).number(), unreadable(first));
            }
        }
        TimeColumn best = NONE;
        for (TimeColumn candidate : found) {
            best = best.index < 0 || candidate.rank(header) > best.rank(header) ? candidate : best;
        }
        if (!best.written() || !best.base.absolute()) {
            return best;
        }
        TimestampParser.Order order =
                options.dateOrder != null ? options.dateOrder : DateOrder.find(text, separator, header, best);
        return new TimeColumn(best.base, best.index, best.timeOfDay, 0, false, order);
    }

    public static String unreadable(String cell) {
        return "'" + TextInput.shown(cell)
                + "' is not a time in a known form, or not in that of the first row. Correct it, see --date-order,"
                + " or name another column with --time-column (none, with --rate, to go by row order)";
    }

    /** A whole date that changes beats elapsed time, which beats half a date or one that stays the same. */
    private int rank(Header header) {
        TimestampParser stamp = new TimestampParser(null);
        boolean half = written()
                && timeOfDay < 0
                && stamp.parse(firstCell(header, index))
                && !(stamp.hasDate && stamp.hasTime);
        List<FileHead.Line> data = header.data();
        boolean still = cell(data.get(0).cells())
                .equals(cell(data.get(Math.max(0, data.size() - 2)).cells()));
        return (still ? 0 : 4) + (half ? 0 : base == TimeBase.UTC ? 3 : base == TimeBase.LOCAL ? 2 : 1);
    }

    /** The time of a row as one text. */
    public String cell(List<String> cells) {
        String first = CellSplitter.at(cells, index);
        return timeOfDay < 0
                ? first
                : first.concat(" ").concat(CellSplitter.at(cells, timeOfDay)).strip();
    }

    static String firstCell(Header header, int index) {
        for (FileHead.Line line : header.data()) {
            if (!NumberParser.isMissing(CellSplitter.at(line.cells(), index))) {
                return line.cells().get(index);
            }
        }
        return "";
    }

    private static TimeColumn written(Header header, int index, TimestampParser stamp) {
        int timeOfDay = -1;
        boolean offset = stamp.hasOffset;
        TimestampParser other = new TimestampParser(null);
        for (int i = 0; i < header.columns().size() && !stamp.hasTime && timeOfDay <= index; i++) {
            if (other.parse(firstCell(header, i)) && !other.hasDate && (timeOfDay < 0 || i == index + 1)) {
                timeOfDay = i;
                offset = other.hasOffset;
            }
        }
        TimeBase base = !stamp.hasDate ? TimeBase.ELAPSED : offset ? TimeBase.UTC : TimeBase.LOCAL;
        return new TimeColumn(base, index, timeOfDay, 0, false, null);
    }

    public String describe(List<FileColumn> columns) {
        if (index < 0) {
            return "no time column";
        }
        String form = written()
                ? (order == TimestampParser.Order.DMY
                        ? "day first"
                        : order == TimestampParser.Order.MDY
                                ? "month first"
                                : base.absolute() ? "dates" : "time of day")
                : serial
                        ? "spreadsheet dates"
                        : (base == TimeBase.UTC ? "Unix time in " : "").concat(NumericTime.unitName(microsPerUnit));
        StringBuilder text =
                new StringBuilder("time from '").append(columns.get(index).name());
        if (timeOfDay >= 0) {
            text.append("' and '").append(columns.get(timeOfDay).name());
        }
        return text.append("' (").append(form).append(')').toString();
    }
}
