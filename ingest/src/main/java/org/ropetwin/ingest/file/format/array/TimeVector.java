package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.NumericTime;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.TimestampParser;

/** Tells whether a vector is a time, and what its numbers count: elapsed time, Unix time, or the dates of MATLAB, LabVIEW or a spreadsheet. */
final class TimeVector {
    private static final long DATENUM_OF_1970 = 719_529;
    private static final long SERIAL_OF_1970 = 25_569;
    private static final Set<String> CALENDARS = Set.of("", "standard", "gregorian", "proleptic_gregorian");

    /** 15 October 1582, before which the standard calendar is Julian. */
    private static final long GREGORIAN_START = -141_427 * TimestampParser.DAY;

    private TimeVector() {}

    static boolean isTime(FileVector vector) throws IOException {
        if (TimeNames.isTime(vector.label) || TimeUnits.hasOrigin(vector.unit)) {
            return true;
        }
        boolean inTimeUnit = TimeUnits.micros(vector.unit) > 0;
        boolean named = TimeNames.mayBeTime(vector.label) && (vector.unit.isEmpty() || inTimeUnit);
        if (!named && !inTimeUnit) {
            return false;
        }
        // A capital T is as often a tension or a temperature.
        return (named && !vector.label.matches("T(?:[^a-z].*)?")) ? rises(vector.head()) : evenStep(vector.head()) > 0;
    }

    private static boolean rises(double[] values) {
        return values.length > 1
                && values[values.length - 1] > values[0]
                && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
    }

    /** The step of values that rise evenly but for a few gaps, or 0. */
    static double evenStep(double[] values) {
        if (values.length < 3 || !rises(values)) {
            return 0;
        }
        double step = values[1] - values[0];
        long even = IntStream.range(1, values.length)
                .filter(i -> Math.abs(values[i] - values[i - 1] - step) < 0.2 * step)
                .count();
        return (double) even >= 0.8 * (values.length - 1) ? step : 0;
    }

    /** From 1980 to 2100. */
    static boolean isDatenum(double number) {
        return number >= 723_181 && number < 767_011;
    }

    static TimeUnits.Origin datenum(double number) {
        return new TimeUnits.Origin(Math.round((number - (double) DATENUM_OF_1970) * 86_400_000) * 1000, false);
    }

    static TimeAxis axis(Input input, FileVector vector, ReadOptions options, boolean matlab) throws IOException {
        double[] head = vector.head();
        double first = head.length == 0 ? 0 : head[0];
        double step = head.length < 2 ? 0 : Math.abs(head[head.length - 1] - first) / (head.length - 1);
        String name = "'" + TextInput.shown(vector.name) + "'";
        if (TimeUnits.hasOrigin(vector.unit)) {
            return sinceOrigin(input, vector, name, first, step);
        }
        boolean serial = "serial".equalsIgnoreCase(options.get("time-unit"));
        List<String> words = TimeNames.words(vector.label);
        String written = vector.unit.isEmpty() && words.size() > 1 ? words.get(words.size() - 1) : vector.unit;
        double unit = options.has("time-unit") ? NumericTime.givenUnit(options) : TimeUnits.micros(written);
        boolean saysDate =
                serial || (vector.label + vector.unit).toLowerCase(Locale.ROOT).matches(".*(date|dnum|mtime).*");
        if (unit == 0 && !saysDate && !vector.unit.matches("-?")) {
            throw input.problem("the time " + name + " is in '" + TextInput.shown(vector.unit)
                    + "', which is not a unit of time. Give --time-unit");
        }
        // Seconds step by a round number, such as 0.1; fractions of a day do not.
        boolean inDays = saysDate
                || unit == (double) TimestampParser.DAY
                || (unit == 0 && step < 1 && !isRound(step) && !isRound(1 / step * 1000));
        boolean inDaysFromMatlab = matlab && unit == 0 && step < 1e-3;
        if (isDatenum(first)
                && (inDays || inDaysFromMatlab || (unit == 0 && isRound(step * 86_400) && !isRound(step)))) {
            return axis(
                    TimeBase.LOCAL,
                    vector,
                    8.64e10,
                    -DATENUM_OF_1970 * TimestampParser.DAY,
                    first,
                    step,
                    name + " (MATLAB datenum)");
        }
        boolean maySerial = unit == 0 && first >= 32_874 && first < 73_051;
        if (serial || (maySerial && (saysDate || (isRound(step * 86_400) && !isRound(step) && step < 0.01)))) {
            return axis(
                    TimeBase.LOCAL,
                    vector,
                    8.64e10,
                    -SERIAL_OF_1970 * TimestampParser.DAY,
                    first,
                    step,
                    name + " (spreadsheet dates)");
        }
        if (maySerial || (unit == 0 && isDatenum(first))) {
            throw input.problem("the time " + name + " starts at " + first
                    + ", which could be seconds or a date. Give --time-unit s or --time-unit serial");
        }
        if ((unit == 0 || unit == 1e6) && first >= 3e9 && first < 5e9) {
            // As Unix time this would be after 2065.
            return axis(
                    TimeBase.UTC,
                    vector,
                    1e6,
                    -NumberType.SECONDS_FROM_1904_TO_1970 * 1_000_000,
                    first,
                    step,
                    name + " (LabVIEW's seconds since 1904)");
        }
        double unix = NumericTime.unixUnit(first);
        if (unix > 0 && (unit == 0 || unit == unix)) {
            return axis(TimeBase.UTC, vector, unix, 0, first, step, name + " (Unix time)");
        }
        if (unit == 0 && Math.abs(first) > 1e10) {
            throw input.problem("the time " + name + " starts at " + first + " and has no unit. Give --time-unit");
        }
        String shown = unit == 0
                ? "no unit, so taken as seconds"
                : Objects.requireNonNullElse(options.get("time-unit"), written);
        return axis(TimeBase.ELAPSED, vector, unit == 0 ? 1e6 : unit, 0, first, step, name + " (" + shown + ")");
    }

    private static boolean isRound(double number) {
        return number > 0
                && Double.isFinite(number)
                && Math.abs(new BigDecimal(number).round(new MathContext(3)).doubleValue() / number - 1) < 1e-5;
    }

    private static TimeAxis sinceOrigin(Input input, FileVector vector, String name, double first, double step) {
        TimeUnits.Origin origin = TimeUnits.origin(vector.unit);
        double unit = TimeUnits.micros(vector.unit);
        String calendar = vector.attributes.text("calendar").toLowerCase(Locale.ROOT);
        String shown = TextInput.shown(vector.unit + (calendar.isEmpty() ? "" : ", " + calendar));
        if (origin == null
                || unit == 0
                || !CALENDARS.contains(calendar)
                || (origin.micros() < GREGORIAN_START && !calendar.startsWith("proleptic"))) {
            throw input.problem("the time " + name + " is in '" + shown
                    + "', which gives no certain dates. Save it as seconds since a date in the ordinary calendar");
        }
        return axis(
                origin.zoned() ? TimeBase.UTC : TimeBase.LOCAL,
                vector,
                unit,
                origin.micros(),
                first,
                step,
                name + " (" + shown + ")");
    }

    /** Days in a double are exact to about 10 microseconds, which would show as jitter. */
    private static TimeAxis axis(
            TimeBase base, FileVector vector, double unit, long origin, double first, double step, String source) {
        long resolution = unit <= 1e6 || Math.ulp(first) * unit < 0.5 ? 1 : step == 0 || step * unit > 900 ? 100 : 10;
        return new TimeAxis(base, vector, unit, origin, resolution, "time from " + source);
    }
}
