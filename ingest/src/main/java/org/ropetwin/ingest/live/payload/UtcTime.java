package org.ropetwin.ingest.live.payload;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.ropetwin.core.Times;

/** Reads the one form of time that nearly every message has, 2026-01-01T12:00:00.25Z, without java.time's general parser. */
public final class UtcTime {
    /** Any other form, and anything wrong, is left to {@link Times#parse}. */
    static final long OTHER = Long.MIN_VALUE;

    private static final String SHAPE = "2000-00-00T00:00:00.000000";

    private UtcTime() {}

    public static long parse(String text) {
        int end = text.length() - 1;
        if (end < 19 || end == 20 || end > SHAPE.length() || text.charAt(end) != 'Z') {
            return OTHER;
        }
        for (int i = 0; i < end; i++) {
            char c = text.charAt(i);
            if (SHAPE.charAt(i) == '0' ? c < '0' || c > '9' : c != SHAPE.charAt(i)) {
                return OTHER;
            }
        }
        long micros = 0;
        for (int i = 20; i < SHAPE.length(); i++) {
            micros = micros * 10 + (i < end ? text.charAt(i) - '0' : 0);
        }
        try {
            return LocalDate.of(two(text, 0) * 100 + two(text, 2), two(text, 5), two(text, 8))
                                    .atTime(two(text, 11), two(text, 14), two(text, 17))
                                    .toEpochSecond(ZoneOffset.UTC)
                            * Times.SECOND
                    + micros;
        } catch (DateTimeException e) {
            return OTHER;
        }
    }

    private static int two(String text, int at) {
        return (text.charAt(at) - '0') * 10 + text.charAt(at + 1) - '0';
    }
}
