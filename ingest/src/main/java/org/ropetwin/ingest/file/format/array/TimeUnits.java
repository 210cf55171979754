package org.ropetwin.ingest.file.format.array;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.text.TimestampParser;

/** Reads the unit of a time: {@code ms}, or {@code seconds since 2026-01-01} as the CF conventions write it. */
final class TimeUnits {
    private static final Pattern SINCE = Pattern.compile("(?i)(\\p{L}+)\\s+since\\s+(.+)");
    private static final Pattern ORIGIN = Pattern.compile(
            "(\\d{1,4})-(\\d\\d?)-(\\d\\d?)(?:[ T]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)?\\s*(Z|UTC|GMT|([-+]?)(\\d\\d?):?(\\d\\d)?)?");

    /** A time in microseconds since 1970, which is UTC only if {@code zoned}. */
    record Origin(long micros, boolean zoned) {}

    private TimeUnits() {}

    static boolean hasOrigin(String unit) {
        return SINCE.matcher(unit).matches();
    }

    /** Microseconds in the unit, or 0 if it is no unit of time. */
    static double micros(String unit) {
        Matcher since = SINCE.matcher(unit);
        return switch ((since.matches() ? since.group(1) : unit).toLowerCase(Locale.ROOT)) {
            case "ns", "nanosecond", "nanoseconds" -> 1e-3;
            case "us", "\u00b5s", "\u03bcs", "microsecond", "microseconds" -> 1;
            case "ms", "msec", "millis", "millisecond", "milliseconds" -> 1e3;
            case "s", "sec", "secs", "second", "seconds" -> 1e6;
            case "min", "minute", "minutes" -> 6e7;
            case "h", "hr", "hour", "hours" -> 3.6e9;
            case "d", "day", "days" -> 8.64e10;
            default -> 0;
        };
    }

    /** What follows "since", or null if that is not a date. */
    static @Nullable Origin origin(String unit) {
        Matcher since = SINCE.matcher(unit);
        String text = since.matches() ? since.group(2).strip() : "";
        Matcher parts = ORIGIN.matcher(text.equalsIgnoreCase("epoch") ? "1970-01-01Z" : text);
        if (!parts.matches()) {
            return null;
        }
        try {
            long day = LocalDate.of((int) number(parts, 1), (int) number(parts, 2), (int) number(parts, 3))
                    .toEpochDay();
            double offset = ("-".equals(parts.group(8)) ? -1 : 1) * (number(parts, 9) * 3600 + number(parts, 10) * 60);
            double seconds = number(parts, 4) * 3600 + number(parts, 5) * 60 + number(parts, 6) - offset;
            return new Origin(day * TimestampParser.DAY + Math.round(seconds * 1e6), parts.group(7) != null);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static double number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group));
    }
}
