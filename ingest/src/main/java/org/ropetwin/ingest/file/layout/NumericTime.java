package org.ropetwin.ingest.file.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;

/** Tells whether a column of numbers is the time, and in what unit: elapsed, Unix time or spreadsheet dates. */
public final class NumericTime {
    private static final Set<String> NAMES = Set.of(
            "time",
            "times",
            "timestamp",
            "stamp",
            "tstamp",
            "datetime",
            "date",
            "datum",
            "zeit",
            "zeitstempel",
            "temps",
            "tiempo",
            "tempo",
            "tid",
            "tijd",
            "fecha",
            "elapsed",
            "epoch",
            "unix",
            "unixtime",
            "utc",
            "seconds",
            "secs",
            "sec",
            "millis");
    private static final Map<String, Double> MICROS = Map.ofEntries(
            Map.entry("s", 1e6),
            Map.entry("sec", 1e6),
            Map.entry("secs", 1e6),
            Map.entry("seconds", 1e6),
            Map.entry("ms", 1e3),
            Map.entry("msec", 1e3),
            Map.entry("millis", 1e3),
            Map.entry("milliseconds", 1e3),
            Map.entry("us", 1.0),
            Map.entry("\u00b5s", 1.0),
            Map.entry("\u03bcs", 1.0),
            Map.entry("ns", 1e-3),
            Map.entry("min", 6e7),
            Map.entry("minutes", 6e7),
            Map.entry("h", 3.6e9),
            Map.entry("hr", 3.6e9),
            Map.entry("hours", 3.6e9),
            Map.entry("d", 8.64e10),
            Map.entry("days", 8.64e10));

    private NumericTime() {}

    public static boolean isTimeName(String title) {
        List<String> words = words(FileColumn.titled(title, 1, "").name());
        return !words.isEmpty() && (NAMES.contains(words.get(0)) || NAMES.contains(words.get(words.size() - 1)));
    }

    static List<String> words(String name) {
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

    private static double[] numbers(Header header, FileColumn column, NumberParser numbers) {
        double[] values = new double[header.data().size()];
        int size = 0;
        for (FileHead.Line line : header.data()) {
            values[size] = numbers.parse(CellSplitter.at(line.cells(), column.number() - 1));
            size += Double.isNaN(values[size]) ? 0 : 1;
        }
        return Arrays.copyOf(values, size);
    }

    static boolean looksLikeTime(Header header, FileColumn column, NumberParser numbers) {
        List<String> words = words(column.name());
        boolean plainName = !words.isEmpty() && NAMES.contains(words.get(0)) && (words.size() == 1 || unit(column) > 0);
        boolean first = column.number() == 1;
        boolean likely = header.named()
                ? isTimeName(column.name())
                        || (column.name().equalsIgnoreCase("ts")
                                && unixUnit(numbers.parse(TimeColumn.firstCell(header, column.number() - 1))) > 0)
                        || (first && unit(column) > 0)
                        || (first && column.unit().isEmpty() && column.name().equalsIgnoreCase("t"))
                : first;
        if (header.columns().size() < 2 || !likely) {
            return false;
        }
        if (plainName) {
            return true;
        }
        double[] values = numbers(header, column, numbers);
        int even = 0;
        int falls = 0;
        for (int i = 1; i < values.length; i++) {
            // Time comes back to where it has been when a run restarts, or the rows of the next sensor begin.
            if (values[i] < values[i - 1]
                    && i < values.length - 1
                    && !(header.named() && unixUnit(values[i]) > 0)
                    && (++falls > values.length / (header.named() ? 3 : 8) || !isAmong(values, i))) {
                return false;
            }
            even += Math.abs(values[i] - values[i - 1] - (values[1] - values[0])) < 0.2 * (values[1] - values[0])
                    ? 1
                    : 0;
        }
        boolean rises = values.length > 1
                && (falls > 0
                        || values[Math.max(1, values.length - 2)] > values[0]
                        || (header.named() && unixUnit(values[0]) > 0));
        return rises
                && (header.named()
                        || unixUnit(values[0]) > 0
                        || (values.length > 2 && even >= 0.8 * (values.length - 1)));
    }

    private static boolean isAmong(double[] values, int last) {
        for (int i = 0; i < last; i++) {
            if (values[i] == values[last]) {
                return true;
            }
        }
        return false;
    }

    /** Microseconds in the unit that the header gives, or 0. */
    private static double unit(FileColumn column) {
        List<String> words = words(column.name());
        String last = words.isEmpty() ? "" : words.get(words.size() - 1);
        boolean inName = column.unit().isEmpty()
                && (isTimeName(column.name())
                        || (words.size() == 2 && words.get(0).equals("t")));
        return MICROS.getOrDefault(inName ? last : column.unit().toLowerCase(Locale.ROOT), 0.0);
    }

    /** Microseconds in the unit that makes this number a Unix time between 1989 and 2100, or 0. */
    public static double unixUnit(double number) {
        for (double unit : new double[] {1e6, 1e3, 1, 1e-3}) {
            if (number * unit >= 6e14 && number * unit < 4.1e15) {
                return unit;
            }
        }
        return 0;
    }

    /** Microseconds in the unit that --time-unit gives, or 0. */
    public static double givenUnit(ReadOptions options) {
        return MICROS.getOrDefault(
                Objects.requireNonNullElse(options.get("time-unit"), "").toLowerCase(Locale.ROOT), 0.0);
    }

    static TimeColumn column(Input input, Header header, FileColumn column, NumberParser numbers, ReadOptions options) {
        int index = column.number() - 1;
        double[] values = numbers(header, column, numbers);
        double first = values.length == 0 ? 0 : values[0];
        double unit = options.has("time-unit") ? givenUnit(options) : unit(column);
        boolean serial = "serial".equalsIgnoreCase(options.get("time-unit"));
        if (unit == 0 && !serial && first >= 32_874 && first < 73_051) {
            String name = column.name().toLowerCase(Locale.ROOT);
            serial = name.contains("dat") || stepsInDays(values);
            if (!serial) {
                throw input.problem(
                        header.data().get(0).number(),
                        "the time " + TextInput.shown(TimeColumn.firstCell(header, index))
                                + " could be seconds or a spreadsheet date. Give --time-unit s or --time-unit serial");
            }
        }
        if (serial) {
            return new TimeColumn(TimeBase.LOCAL, index, -1, (double) TimestampParser.DAY, true, null);
        }
        if (unit == 0 && first > 1.9e13 && first < 2.1e13) {
            throw input.problem(
                    header.data().get(0).number(), TimeColumn.unreadable(TimeColumn.firstCell(header, index)));
        }
        double unix = unixUnit(first);
        boolean absolute = unix > 0 && (unit == 0 || unit == unix);
        return new TimeColumn(
                absolute ? TimeBase.UTC : TimeBase.ELAPSED,
                index,
                -1,
                absolute ? unix : unit == 0 ? 1e6 : unit,
                false,
                null);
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

    static String unitName(double microsPerUnit) {
        for (String name : List.of("ms", "us", "ns", "minutes", "hours", "days")) {
            if (MICROS.getOrDefault(name, 0.0) == microsPerUnit) {
                return name;
            }
        }
        return "seconds";
    }
}
