package org.ropetwin.core.alert;

import java.util.List;
import java.util.stream.LongStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Samples;

/** Stretches of the data's time, as they are stored with an alert: the start and end of each in turn, rising. */
record Spans(long[] bounds) {
    static final Spans NONE = new Spans(new long[0]);

    static Spans of(List<Period> periods) {
        Periods joined = new Periods();
        periods.forEach(joined::add);
        return new Spans(joined.list().stream()
                .flatMapToLong(period -> LongStream.of(period.from(), period.to()))
                .toArray());
    }

    boolean overlaps(Period period) {
        int next = Samples.indexOf(bounds, 0, bounds.length, period.from() + 1);
        return next % 2 == 1 || (next < bounds.length && bounds[next] < period.to());
    }

    /** From the first start to the last end. */
    Period hull() {
        return bounds.length == 0 ? new Period(0, 0) : new Period(bounds[0], bounds[bounds.length - 1]);
    }
}
