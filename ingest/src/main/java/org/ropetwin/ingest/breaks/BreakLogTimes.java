package org.ropetwin.ingest.breaks;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.mechanics.BadInputException;

/** Reads the times of one log, whose rows need be in no order. */
final class BreakLogTimes {
    private static final List<Double> UNITS_MICROS = List.of(1e6, 1e3, 1.0, 1e-3);
    private static final double YEAR_1990_MICROS = 6.3e14;
    private static final double YEAR_2100_MICROS = 4.1e15;

    private boolean anyLocal;
    private final ReadOptions options;
    private final Collection<String> warnings;
    private final TimestampParser.@Nullable Order order;

    BreakLogTimes(List<String> cells, ReadOptions options, Collection<String> warnings) {
        this.options = options;
        this.warnings = warnings;
        order = options.dateOrder != null ? options.dateOrder : shownOrder(cells);
    }

    private static TimestampParser.@Nullable Order shownOrder(List<String> cells) {
        for (String cell : cells) {
            boolean byDay = new TimestampParser(TimestampParser.Order.DMY).parse(cell);
            if (byDay != new TimestampParser(TimestampParser.Order.MDY).parse(cell)) {
                return byDay ? TimestampParser.Order.DMY : TimestampParser.Order.MDY;
            }
        }
        return null;
    }

    long of(String cell) {
        TimestampParser stamp = new TimestampParser(order);
        if (!stamp.parse(cell) || !stamp.hasDate) {
            return unix(cell);
        }
        TimestampParser monthFirst = new TimestampParser(TimestampParser.Order.MDY);
        if (stamp.needsOrder && order == null && monthFirst.parse(cell) && monthFirst.micros != stamp.micros) {
            throw new BadInputException("'" + TextInput.shown(cell)
                    + "' could have the day or the month first. Give --date-order dmy or --date-order mdy");
        }
        return stamp.hasOffset ? stamp.micros : local(stamp.micros);
    }

    boolean anyLocal() {
        return anyLocal;
    }

    private long local(long micros) {
        anyLocal = true;
        ZoneId zone = options.zone;
        if (zone == null) {
            warnings.add("The times have no zone and were taken as UTC. Give --zone if they are local");
            return micros;
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(micros, Times.SECOND), 0, ZoneOffset.UTC);
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        if (offsets.isEmpty()) {
            throw new BadInputException("the clocks of " + zone + " skipped " + time
                    + ". If the log keeps one time all year, give its offset, as in --zone +01:00");
        }
        if (offsets.size() > 1) {
            warnings.add(time + " comes twice in " + zone
                    + ", and was taken as the first. Write its offset if it is the second");
        }
        return micros - offsets.get(0).getTotalSeconds() * Times.SECOND;
    }

    /** Of the units, only one gives a number a year from 1990 to 2100. */
    private static long unix(String cell) {
        double number = NumberParser.POINT.parse(cell.replace(',', '.'));
        for (double unit : UNITS_MICROS) {
            if (number * unit > YEAR_1990_MICROS && number * unit < YEAR_2100_MICROS) {
                return Math.round(number * unit);
            }
        }
        throw new BadInputException("'" + TextInput.shown(cell)
                + "' is not a date and time. Each break needs one, such as 2026-01-31T12:00:00Z");
    }
}
