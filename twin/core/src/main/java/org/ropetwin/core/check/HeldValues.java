package org.ropetwin.core.check;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.track.Track;

/** A channel's values through a period, each held until the next. */
final class HeldValues {
    record Value(long time, long recorded, double value) {}

    private final NavigableMap<Long, Value> values = new TreeMap<>();

    /** With no channel there are none. */
    HeldValues(@Nullable Track track, Period period) {
        if (track == null) {
            return;
        }
        Tally before = track.history().countedBefore(period.from());
        if (before.extremes().any()) {
            long time = before.lastTime(Tally.Kind.COUNTED);
            values.put(time, new Value(time, before.heard(), before.latest()));
        }
        track.history().read(period, tally -> false, reading -> {
            if (reading.counted()) {
                values.put(reading.time(), new Value(reading.time(), reading.recorded(), reading.value()));
            }
        });
    }

    @Nullable
    Value at(long time) {
        Map.Entry<Long, Value> held = values.floorEntry(time);
        return held == null ? null : held.getValue();
    }

    Set<Long> times() {
        return values.keySet();
    }

    /** The times whose held value can differ when the samples of a period do. */
    static Period reach(Track track, Period changed) {
        long next = track.history().nextCountedBy(changed.to());
        return new Period(changed.from(), Math.min(Times.END, Math.max(changed.to(), next + 1)));
    }
}
