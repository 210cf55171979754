package org.ropetwin.core.force;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.signal.Reading;
import org.ropetwin.core.signal.Signal;

/** A channel's counted samples, summed by the minute. The last stretch asked for is kept, and grows as samples come. */
public final class MinuteMeans {
    static final class Minute {
        long first;
        long last;
        long recorded = Times.DAWN;
        long samples;
        double sum;
    }

    private final Signal signal;
    private final NavigableMap<Long, Minute> minutes = new TreeMap<>();
    private Period held = new Period(0, 0);
    private Object version = "";

    public MinuteMeans(Signal signal) {
        this.signal = signal;
    }

    Signal signal() {
        return signal;
    }

    /** By the time at which each starts. */
    NavigableMap<Long, Minute> in(Period asked) {
        long from = Times.floor(asked.from(), Times.MINUTE);
        long to = Math.min(signal.last() + 1, Times.floor(asked.to(), Times.MINUTE) + Times.MINUTE);
        if (!version.equals(signal.versionUntil(Times.DAWN)) || from < held.from() || from > held.to()) {
            version = signal.versionUntil(Times.DAWN);
            minutes.clear();
            held = new Period(from, from);
        }
        signal.history().read(new Period(held.to(), to), tally -> false, this::take);
        // The hour before is asked for again while the newest samples can still change it.
        held = new Period(Math.max(held.from(), from - Times.HOUR), Math.max(held.to(), to));
        minutes.headMap(held.from()).clear();
        return minutes.tailMap(from, true);
    }

    private void take(Reading reading) {
        if (reading.counted()) {
            Minute minute = minutes.isEmpty() ? null : minutes.lastEntry().getValue();
            if (minute == null || reading.time() - minutes.lastKey() >= Times.MINUTE) {
                minute = new Minute();
                minute.first = reading.time();
                minutes.put(Times.floor(reading.time(), Times.MINUTE), minute);
            }
            minute.last = reading.time();
            minute.recorded = Math.max(minute.recorded, reading.recorded());
            minute.samples++;
            minute.sum += reading.value();
        }
    }
}
