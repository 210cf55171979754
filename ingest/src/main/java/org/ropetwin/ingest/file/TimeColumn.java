package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which cells of a row hold its time, and in what form.
 *
 * @param index the column from 0, or -1 if there is none
 * @param timeOfDay the column with the time of day, where the date has one to itself; else -1
 * @param microsPerUnit for numbers; 0 for dates written out
 */
record TimeColumn(TimeBase base, int index, int timeOfDay, double microsPerUnit, boolean serial, Stamps.@Nullable Order order) {
    static final TimeColumn NONE = new TimeColumn(TimeBase.NONE, -1, -1, 0, false, null);

    private static final double SERIAL_OF_1970 = 25_569;
    private static final Set<String> NAMES = Set.of(
            "time", "times", "timestamp", "datetime", "date", "datum", "zeit", "zeitstempel", "temps", "tiempo", "tempo", "tid",
            "tijd", "fecha", "elapsed", "epoch", "unix", "unixtime", "utc", "seconds", "secs", "sec", "millis");
    private static final Map<String, Double> MICROS = Map.ofEntries(
            Map.entry("s", 1e6), Map.entry("sec", 1e6), Map.entry("secs", 1e6), Map.entry("seconds", 1e6),
            Map.entry("ms", 1e3), Map.entry("msec", 1e3), Map.entry("millis", 1e3), Map.entry("milliseconds", 1e3),
            Map.entry("us", 1.0), Map.entry("\u00b5s", 1.0), Map.entry("\u03bcs", 1.0), Map.entry("ns", 1e-3),
            Map.entry("min", 6e7), Map.entry("minutes", 6e7), Map.entry("h", 3.6e9), Map.entry("hr", 3.6e9),
            Map.entry("hours", 3.6e9), Map.entry("d", 8.64e10), Map.entry("days", 8.64e10));

    boolean written() {
        return index >= 0 && microsPerUnit == 0;
    }

    /** {@link Rows#NO_TIME} if the number is out of range. */
    long micros(double number) {
        double micros = (serial ? number - SERIAL_OF_1970 : number) * microsPerUnit;
        if (!(Math.abs(micros) < Limits.TIME_MICROS)) {
            return Rows.NO_TIME;
        }
        // Serials are kept to the millisecond, and written with too few digits to give it back exactly.
        return serial ? Math.round(micros / 1000) * 1000 : (long) Math.rint(micros);
    }

    static boolean isTimeName(String title) {
        List<String> words = words(Column.titled(title, 1, "").name());
        return !words.isEmpty() && (NAMES.contains(words.get(0)) || NAMES.contains(words.get(words.size() - 1)));
    }

    private static List<String> words(String name) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= name.length(); i++) {
            if (i == name.length() || !Character.isLetterOrDigit(name.charAt(i))) {
                if (i > start) {
                    words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
                }
                start = i + 1;
            }
        }
        return words;
    }

    static TimeColumn find(Text text, char separator, Header header, Numbers numbers, ReadOptions options) throws IOException {
        String asked = options.get("time-column");
        if ("none".equalsIgnoreCase(asked)) {
            return NONE;
        }
        int only = asked == null ? -1 : LoadHistory.find(header.columns(), asked, "--time-column").number() - 1;
        List<TimeColumn> found = new ArrayList<>();
        for (Column column : header.columns()) {
            int index = column.number() - 1;
            String first = firstCell(header, index);
            Stamps stamp = new Stamps(null);
            if ((only >= 0 && index != only) || first.isEmpty()) {
                continue;
            } else if (!Numbers.isNumber(first) && stamp.parse(first)) {
                found.add(written(header, index, stamp));
            } else if (Numbers.isNumber(first) && (only >= 0 || looksLikeTime(header, column, numbers))) {
                found.add(counted(text.input, header, column, numbers, options));
            } else if (only >= 0 || (index == 0 && header.columns().size() > 1 && isTimeName(column.name()))) {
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
        Stamps.Order order = options.dateOrder != null ? options.dateOrder : DateOrder.find(text, separator, header, best);
        return new TimeColumn(best.base, best.index, best.timeOfDay, 0, false, order);
    }

    static String unreadable(String cell) {
        return "'" + Text.shown(cell) + "' is not a time in a known form, or not in that of the first row. Correct it, see --date-order,"
                + " or name another column with --time-column (none, with --rate, to go by row order)";
    }

    /** A whole date that changes beats elapsed time, which beats half a date or one that stays the same. */
    private int rank(Header header) {
        Stamps stamp = new Stamps(null);
        boolean half = written() && timeOfDay < 0 && stamp.parse(firstCell(header, index)) && !(stamp.hasDate && stamp.hasTime);
        List<Sample.Line> data = header.data();
        boolean still = cell(data.get(0).cells()).equals(cell(data.get(Math.max(0, data.size() - 2)).cells()));
        return (still ? 0 : 4) + (half ? 0 : base == TimeBase.UTC ? 3 : base == TimeBase.LOCAL ? 2 : 1);
    }

    /** The time of a row as one text. */
    String cell(List<String> cells) {
        String first = Cells.at(cells, index);
        return timeOfDay < 0 ? first : first.concat(" ").concat(Cells.at(cells, timeOfDay)).strip();
    }

    private static String firstCell(Header header, int index) {
        for (Sample.Line line : header.data()) {
            if (!Numbers.isMissing(Cells.at(line.cells(), index))) {
                return line.cells().get(index);
            }
        }
        return "";
    }

    private static TimeColumn written(Header header, int index, Stamps stamp) {
        int timeOfDay = -1;
        boolean offset = stamp.hasOffset;
        Stamps other = new Stamps(null);
        for (int i = 0; i < header.columns().size() && !stamp.hasTime && timeOfDay <= index; i++) {
            if (other.parse(firstCell(header, i)) && !other.hasDate && (timeOfDay < 0 || i == index + 1)) {
                timeOfDay = i;
                offset = other.hasOffset;
            }
        }
        TimeBase base = !stamp.hasDate ? TimeBase.ELAPSED : offset ? TimeBase.UTC : TimeBase.LOCAL;
        return new TimeColumn(base, index, timeOfDay, 0, false, null);
    }

    private static double[] numbers(Header header, Column column, Numbers numbers) {
        double[] values = new double[header.data().size()];
        int size = 0;
        for (Sample.Line line : header.data()) {
            values[size] = numbers.parse(Cells.at(line.cells(), column.number() - 1));
            size += Double.isNaN(values[size]) ? 0 : 1;
        }
        return Arrays.copyOf(values, size);
    }

    private static boolean looksLikeTime(Header header, Column column, Numbers numbers) {
        List<String> words = words(column.name());
        boolean plainName = !words.isEmpty() && NAMES.contains(words.get(0)) && (words.size() == 1 || unit(column) > 0);
        boolean first = column.number() == 1;
        boolean likely = header.named()
                ? isTimeName(column.name()) || (first && unit(column) > 0) || (first && column.unit().isEmpty() && column.name().equalsIgnoreCase("t"))
                : first;
        if (header.columns().size() < 2 || !likely) {
            return false;
        }
        if (plainName) {
            return true;
        }
        double[] values = numbers(header, column, numbers);
        int even = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] < values[i - 1] && i < values.length - 1) {
                return false;
            }
            even += Math.abs(values[i] - values[i - 1] - (values[1] - values[0])) < 0.2 * (values[1] - values[0]) ? 1 : 0;
        }
        boolean rises = values.length > 1 && values[Math.max(1, values.length - 2)] > values[0];
        return rises && (header.named() || unixUnit(values[0]) > 0 || (values.length > 2 && even >= 0.8 * (values.length - 1)));
    }

    /** Microseconds in the unit that the header gives, or 0. */
    private static double unit(Column column) {
        List<String> words = words(column.name());
        String last = words.isEmpty() ? "" : words.get(words.size() - 1);
        boolean inName = column.unit().isEmpty() && (isTimeName(column.name()) || (words.size() == 2 && words.get(0).equals("t")));
        return MICROS.getOrDefault(inName ? last : column.unit().toLowerCase(Locale.ROOT), 0.0);
    }

    /** Microseconds in the unit that makes this number a Unix time between 1989 and 2100, or 0. */
    static double unixUnit(double number) {
        for (double unit : new double[] {1e6, 1e3, 1, 1e-3}) {
            if (number * unit >= 6e14 && number * unit < 4.1e15) {
                return unit;
            }
        }
        return 0;
    }

    /** Microseconds in the unit that --time-unit gives, or 0. */
    static double givenUnit(ReadOptions options) {
        return MICROS.getOrDefault(Objects.requireNonNullElse(options.get("time-unit"), "").toLowerCase(Locale.ROOT), 0.0);
    }

    private static TimeColumn counted(Input input, Header header, Column column, Numbers numbers, ReadOptions options) {
        int index = column.number() - 1;
        double[] values = numbers(header, column, numbers);
        double first = values.length == 0 ? 0 : values[0];
        double unit = options.has("time-unit") ? givenUnit(options) : unit(column);
        boolean serial = "serial".equalsIgnoreCase(options.get("time-unit"));
        if (unit == 0 && !serial && first >= 32_874 && first < 73_051) {
            String name = column.name().toLowerCase(Locale.ROOT);
            serial = name.contains("dat") || stepsInDays(values);
            if (!serial) {
                throw input.problem(header.data().get(0).number(), "the time " + Text.shown(firstCell(header, index))
                        + " could be seconds or a spreadsheet date. Give --time-unit s or --time-unit serial");
            }
        }
        if (serial) {
            return new TimeColumn(TimeBase.LOCAL, index, -1, (double) Stamps.DAY, true, null);
        }
        if (unit == 0 && first > 1.9e13 && first < 2.1e13) {
            throw input.problem(header.data().get(0).number(), unreadable(firstCell(header, index)));
        }
        double unix = unixUnit(first);
        boolean absolute = unix > 0 && (unit == 0 || unit == unix);
        return new TimeColumn(absolute ? TimeBase.UTC : TimeBase.ELAPSED, index, -1, absolute ? unix : unit == 0 ? 1e6 : unit, false, null);
    }

    /** True if the numbers are whole milliseconds as days, but have more decimals than seconds would. */
    private static boolean stepsInDays(double[] values) {
        boolean ragged = false;
        for (double value : values) {
            double millis = value * 86_400_000;
            if (Math.abs(millis - Math.rint(millis)) > 0.1) {
                return false;
            }
            ragged |= Math.abs(value * 1e6 - Math.rint(value * 1e6)) > 0.01;
        }
        return ragged;
    }

    String describe(List<Column> columns) {
        if (index < 0) {
            return "no time column";
        }
        String form = written()
                ? (order == Stamps.Order.DMY ? "day first" : order == Stamps.Order.MDY ? "month first" : base.absolute() ? "dates" : "time of day")
                : serial ? "spreadsheet dates" : (base == TimeBase.UTC ? "Unix time in " : "").concat(unitName());
        StringBuilder text = new StringBuilder("time from '").append(columns.get(index).name());
        if (timeOfDay >= 0) {
            text.append("' and '").append(columns.get(timeOfDay).name());
        }
        return text.append("' (").append(form).append(')').toString();
    }

    private String unitName() {
        for (String name : List.of("ms", "us", "ns", "minutes", "hours", "days")) {
            if (MICROS.getOrDefault(name, 0.0) == microsPerUnit) {
                return name;
            }
        }
        return "seconds";
    }
}
