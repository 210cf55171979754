package org.ropetwin.ingest.file.format.array;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.NumericTime;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;

/** Finds a rate, a step or a start among attributes. */
final class TimeAttributes {
    private static final Pattern RATE = Pattern.compile(
            "(?:fs|fsamp|fsample|srate|rate|scanrate|abtastrate|sampl(?:e|ing)(?:rate|freq|frequency))(?:in)?(k?hz)?");
    private static final Pattern STEP = Pattern.compile(
            "(?:dt|delta|deltat|deltatime|wfincrement|increment|xincrement|interval|timestep|tstep|sampl(?:e|ing)(?:interval|period|time))(?:in)?(s|sec|seconds|ms|us|ns|min)?");
    private static final Set<String> VAGUE = Set.of("rate", "delta", "increment", "interval");
    private static final List<String> STARTS = List.of(
            "wf_start_time",
            "start_time",
            "start_time_utc",
            "start_datetime",
            "start_timestamp",
            "time_start",
            "t_start",
            "t0",
            "start",
            "startzeit",
            "time_coverage_start");
    private static final Pattern QUANTITY = Pattern.compile("([-+\\d.,eE]*\\d)\\h*(\\p{L}*)");

    private final Input input;
    private final ReadOptions options;
    private final Set<String> warnings;

    TimeAttributes(Input input, ReadOptions options, Set<String> warnings) {
        this.input = input;
        this.options = options;
        this.warnings = warnings;
    }

    /** The unit of what the samples are spaced in, or empty. */
    static String spacingUnit(Attributes attributes) {
        return attributes.text("wf_xunit_string", "xunit", "xunits", "time_unit", "time_units");
    }

    /** Even times from zero, if these give a rate or a step. */
    @Nullable
    TimeAxis even(List<Attributes> places) {
        TimeAxis found = null;
        for (Attributes attributes : places) {
            // NI's own step is the true one, unless it is the 1 that stands for none.
            double increment = attributes.number("wf_increment");
            for (Attributes.Value value : attributes.all()) {
                double micros = stepMicros(value, attributes);
                if (!(micros > 0)
                        || Double.isInfinite(micros)
                        || (increment > 0 && increment != 1 && !value.name().equals("wf_increment"))) {
                    continue;
                }
                String source = "time from '" + TextInput.shown(value.name()) + "' (" + (float) (1e6 / micros) + " Hz)";
                if (found != null && Math.abs(micros / found.microsPerUnit() - 1) > 1e-3) {
                    throw input.problem("it gives both " + found.source() + " and " + source
                            + ". Say which is right with --time-column none and --rate");
                }
                if (micros < 1 || micros > 1e14) {
                    throw input.problem("the " + source
                            + " is beyond what can be kept. If it is wrong, give --time-column none and --rate");
                }
                if (VAGUE.contains(Attributes.key(value.name()))
                        && value.unit().isEmpty()
                        && spacingUnit(attributes).isEmpty()) {
                    warnings.add(
                            "the " + source
                                    + " was assumed from that name. If it means something else, give --time-column none and --rate");
                }
                found = found == null ? new TimeAxis(TimeBase.ELAPSED, null, micros, 0, 1, source) : found;
            }
        }
        return found;
    }

    /** NaN for any other attribute. */
    private double stepMicros(Attributes.Value value, Attributes all) {
        String key = Attributes.key(value.name());
        Matcher rate = RATE.matcher(key);
        Matcher step = STEP.matcher(key);
        boolean isRate = rate.matches();
        if (!isRate && !step.matches()) {
            return Double.NaN;
        }
        Matcher written = QUANTITY.matcher(value.text());
        double number = value.number();
        String unit = Objects.requireNonNullElse((isRate ? rate : step).group(1), value.unit());
        if (written.matches()) {
            number = NumberParser.POINT.parse(written.group(1).replace(',', '.'));
            unit = written.group(2).isEmpty() ? unit : written.group(2);
            if (written.group(1).matches("[1-9]\\d{0,2},\\d{3}")) {
                throw input.problem("'" + value.name() + "' is " + value.text()
                        + ", where the comma could mark decimals or thousands. Give --time-column none and --rate");
            }
        }
        // 0.1 that has been through single precision is 0.10000000149.
        number = (float) number == number ? Double.parseDouble(Float.toString((float) number)) : number;
        unit = unit.isEmpty() ? all.text(key + "unit", key + "units") : unit;
        if (isRate) {
            return unit.matches("(?i)|hz|1/s|s-1|sps|sa?/s|samples/s")
                    ? 1e6 / number
                    : unit.equalsIgnoreCase("khz") ? 1e3 / number : Double.NaN;
        }
        unit = unit.isEmpty() ? spacingUnit(all) : unit;
        return number
                * (!unit.isEmpty()
                        ? TimeUnits.micros(unit)
                        : NumericTime.givenUnit(options) > 0 ? NumericTime.givenUnit(options) : 1e6);
    }

    /** Dates the times by the first start in these places. A start that is no date moves only even times. */
    TimeAxis started(TimeAxis elapsed, List<Attributes> places) {
        double offset = elapsed.vector() == null ? places.get(0).number("wf_start_offset") : Double.NaN;
        TimeAxis axis = later(elapsed, offset, places.get(0));
        for (Attributes attributes : places) {
            for (String name : STARTS) {
                Attributes.Value start = attributes.get(name);
                TimeUnits.Origin origin = start == null ? null : date(start, attributes);
                if (start != null && origin != null) {
                    return axis.from(origin, start.name(), options.zone);
                }
                if (start != null && !Double.isNaN(start.number())) {
                    return axis.vector() == null ? later(axis, start.number(), attributes) : axis;
                }
                if (start != null && options.startMicros == null) {
                    warnings.add("the start '" + start.name() + "', " + TextInput.shown(start.text())
                            + ", is not a certain date and time, and was not used. Give --start, or --date-order");
                }
            }
        }
        return axis;
    }

    private static TimeAxis later(TimeAxis axis, double by, Attributes attributes) {
        double unit = TimeUnits.micros(spacingUnit(attributes));
        double micros = by * (unit > 0 ? unit : 1e6);
        return Math.abs(micros) < FileLimits.TIME_MICROS / 2
                ? new TimeAxis(
                        axis.base(),
                        axis.vector(),
                        axis.microsPerUnit(),
                        axis.origin() + Math.round(micros),
                        axis.resolution(),
                        axis.source())
                : axis;
    }

    private TimeUnits.@Nullable Origin date(Attributes.Value start, Attributes all) {
        double number = start.number();
        TimeUnits.Origin since = TimeUnits.origin(start.unit());
        double after = number * TimeUnits.micros(start.unit());
        if (since != null && Math.abs(after) < FileLimits.TIME_MICROS) {
            return new TimeUnits.Origin(since.micros() + Math.round(after), since.zoned());
        }
        if (TimeVector.isDatenum(number)) {
            return TimeVector.datenum(number);
        }
        if (number >= 3e9 && number < 5e9) {
            return new TimeUnits.Origin(
                    Math.round((number - (double) NumberType.SECONDS_FROM_1904_TO_1970) * 1e6), true);
        }
        if (NumericTime.unixUnit(number) > 0) {
            return new TimeUnits.Origin(Math.round(number * NumericTime.unixUnit(number)), true);
        }
        TimestampParser stamp = new TimestampParser(options.dateOrder);
        boolean dated = (stamp.parse(start.text()) && stamp.hasDate)
                || stamp.parse(all.text("start_date", "date") + " " + start.text());
        boolean certain = dated && stamp.hasDate && stamp.hasTime && (!stamp.needsOrder || options.dateOrder != null);
        return certain
                ? new TimeUnits.Origin(
                        stamp.micros,
                        stamp.hasOffset || Attributes.key(start.name()).endsWith("utc"))
                : null;
    }
}
