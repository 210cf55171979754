package org.ropetwin.ingest.live.mapping;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.mechanics.BadInputException;

/** Reads the times of a mapping: Unix time in its unit, a date and time with a zone, or one in the mapping's zone. */
final class MappedTime {
    private final String field;
    private final double microsPerUnit;
    private final TimestampParser.@Nullable Order order;
    private final @Nullable LocalTimes local;

    MappedTime(Fields route, long nanosPerUnit, @Nullable ZoneId zone) {
        field = route.optionalText("time-field").orElse("time");
        microsPerUnit = nanosPerUnit / 1e3;
        order = route.has("date-order") ? route.choice("date-order", TimestampParser.Order.class) : null;
        local = zone == null ? null : new LocalTimes(zone);
    }

    long of(String text, Labels.Target series, double value, long arrival) {
        TimestampParser stamp = new TimestampParser(order);
        boolean dated = stamp.parse(text.strip()) && stamp.hasDate && (stamp.hasTime || local != null);
        if (!dated) {
            return JsonInput.time(text, field, microsPerUnit);
        }
        if (stamp.needsOrder && order == null) {
            throw new BadInputException(field + ": " + JsonInput.quoted(text)
                    + " could have the day or the month first. Give date-order: dmy or mdy");
        }
        if (stamp.hasOffset) {
            return stamp.micros;
        }
        if (local == null) {
            throw new BadInputException(
                    field + ": " + JsonInput.quoted(text)
                            + " is not a time with a zone. Give the bridge the logger's zone, such as zone: Europe/Oslo or zone: UTC");
        }
        return local.utc(field, stamp.micros, series, value, arrival);
    }
}
