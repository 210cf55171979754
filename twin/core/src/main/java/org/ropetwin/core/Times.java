package org.ropetwin.core;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/** Times are microseconds since 1970 inside, and ISO 8601 with a zone at the edges. */
public final class Times {
    public static final long SECOND = 1_000_000;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;
    public static final long YEAR = 36_525 * DAY / 100;
    public static final double YEAR_SECONDS = 365.25 * 86400;

    /** Before and after every sample, with room to add and subtract without overflow. */
    public static final long DAWN = -(1L << 58);

    public static final long END = 1L << 58;

    private Times() {}

    public static long micros(Instant time) {
        return time.getEpochSecond() * SECOND + (time.getNano() + 500) / 1000;
    }

    public static String text(long micros) {
        return Instant.ofEpochSecond(Math.floorDiv(micros, SECOND), Math.floorMod(micros, SECOND) * 1000)
                .toString();
    }

    /** The day in UTC, such as 2026-01-31. */
    public static String date(long micros) {
        return LocalDate.ofEpochDay(Math.floorDiv(micros, DAY)).toString();
    }

    /** Null for an open end. */
    public static @Nullable String bound(long micros) {
        return micros <= DAWN || micros >= END ? null : text(micros);
    }

    /** A time with its zone, or a date alone, which means its start in UTC. {@code field} names the input. */
    public static long parse(String field, String text) {
        String time = text.strip();
        try {
            OffsetDateTime parsed = time.length() == 10
                    ? LocalDate.parse(time).atStartOfDay().atOffset(ZoneOffset.UTC)
                    : OffsetDateTime.parse(
                            time.length() > 10 && time.charAt(10) == ' ' ? time.replaceFirst(" ", "T") : time);
            if (parsed.getYear() < 1800 || parsed.getYear() > 9999) {
                throw new BadInputException(field + ": '" + text + "' is outside the years 1800 to 9999");
            }
            return micros(parsed.toInstant());
        } catch (DateTimeException e) {
            throw new BadInputException(
                    field + ": '" + text
                            + "' is not a time with a zone. Write it like 2026-01-01T12:00:00Z or 2026-01-01T13:00:00+01:00",
                    e);
        }
    }

    /** The start of the minute, hour or other step that holds a time. */
    public static long floor(long micros, long step) {
        return micros - Math.floorMod(micros, step);
    }

    public static double seconds(long micros) {
        return micros / 1e6;
    }

    public static long ofSeconds(double seconds) {
        return Math.max(DAWN, Math.min(END, Math.round(seconds * 1e6)));
    }
}
