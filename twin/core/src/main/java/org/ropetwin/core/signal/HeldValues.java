package org.ropetwin.core.signal;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;

/** A channel's values through a period, each held until the next. */
public final class HeldValues {
    /** A temperature stands for no longer than this. */
    public static final long TEMPERATURE_HOLDS = 6 * Times.HOUR;

    public record Value(long time, long recorded, double value) {}

    private final NavigableMap<Long, Value> values = new TreeMap<>();

    /** With no channel there are none. */
    public HeldValues(@Nullable Signal signal, Period period) {
        if (signal == null) {
            return;
        }
        Tally before = signal.history().countedBefore(period.from());
        if (before.extremes().any()) {
            long time = before.lastTime(Tally.Kind.COUNTED);
            values.put(time, new Value(time, before.heard(), before.latest()));
        }
        signal.history().read(period, tally -> false, reading -> {
            if (reading.counted()) {
                values.put(reading.time(), new Value(reading.time(), reading.recorded(), reading.value()));
            }
        });
    }

    @Nullable
    public Value at(long time) {
        Map.Entry<Long, Value> held = values.floorEntry(time);
        return held == null ? null : held.getValue();
    }

    public Set<Long> times() {
        return values.keySet();
    }

    /** The times whose held value can differ when the samples of a period do. */
    public static Period reach(Signal signal, Period changed) {
        long next = signal.history().nextCountedBy(changed.to());
        return new Period(changed.from(), Math.min(Times.END, Math.max(changed.to(), next + 1)));
    }
}
