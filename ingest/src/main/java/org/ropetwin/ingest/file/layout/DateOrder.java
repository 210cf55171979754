package org.ropetwin.ingest.file.layout;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.text.TextRecords;
import org.ropetwin.ingest.file.text.TimestampParser;

/** Settles whether dates such as 03/04/2026 have the day or the month first, reading as far as it takes. */
final class DateOrder {
    private static final long HOUR = 3_600_000_000L;

    private DateOrder() {}

    /** Null where the dates need no order. */
    static TimestampParser.@Nullable Order find(TextInput text, char separator, Header header, TimeColumn time)
            throws IOException {
        TimestampParser dayFirst = new TimestampParser(TimestampParser.Order.DMY);
        TimestampParser monthFirst = new TimestampParser(TimestampParser.Order.MDY);
        String example = null;
        long exampleLine = 0;
        long lastByDay = RowBatch.NO_TIME;
        long lastByMonth = 0;
        TimestampParser.Order unbroken = null;
        try (TextRecords records = new TextRecords(text, separator)) {
            while (records.next()) {
                String cell = time.cell(records.cells());
                boolean byDay = dayFirst.parse(cell) && dayFirst.hasDate;
                boolean byMonth = monthFirst.parse(cell) && monthFirst.hasDate;
                if (records.line < header.data().get(0).number() || records.comment() || !(byDay || byMonth)) {
                    continue;
                }
                if (!(byDay ? dayFirst : monthFirst).needsOrder) {
                    return null;
                }
                if (byDay != byMonth) {
                    return byDay ? TimestampParser.Order.DMY : TimestampParser.Order.MDY;
                }
                if (example == null && dayFirst.micros != monthFirst.micros) {
                    example = cell;
                    exampleLine = records.line;
                }
                // A record that runs through midnight goes on to the next day, not to the next month.
                if (lastByDay != RowBatch.NO_TIME && unbroken == null) {
                    boolean dayGoesOn = Math.abs(dayFirst.micros - lastByDay) <= HOUR;
                    if (dayGoesOn != (Math.abs(monthFirst.micros - lastByMonth) <= HOUR)) {
                        unbroken = dayGoesOn ? TimestampParser.Order.DMY : TimestampParser.Order.MDY;
                    }
                }
                lastByDay = dayFirst.micros;
                lastByMonth = monthFirst.micros;
            }
        }
        if (example == null || unbroken != null) {
            return unbroken;
        }
        throw text.input.problem(
                exampleLine,
                "'" + TextInput.shown(example)
                        + "' could have the day or the month first. Give --date-order dmy or --date-order mdy");
    }
}
