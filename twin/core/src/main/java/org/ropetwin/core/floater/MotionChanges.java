package org.ropetwin.core.floater;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Times;

/** Tells when a window of motion has stopped changing, so that it is not worked through again for each block that comes. */
final class MotionChanges {
    /** After this long with nothing new, a back-fill has moved on. */
    static final long PAUSE = 2 * Times.SECOND;

    /** After this long, a logger has stopped. */
    static final long SILENCE = 2 * Times.MINUTE;

    private final Periods fresh = new Periods();
    private final NavigableMap<Long, List<Period>> recent = new TreeMap<>();
    private long lastAtEnd = Times.DAWN;

    void add(Period windows) {
        fresh.add(windows);
    }

    /** {@code newest} is the time of the newest sample. */
    void tick(long now, long newest) {
        if (lastAtEnd == Times.DAWN || fresh.overlaps(new Period(newest, newest + 1))) {
            lastAtEnd = now;
        }
        if (!fresh.isEmpty()) {
            recent.computeIfAbsent(now, unused -> new ArrayList<>()).addAll(fresh.takeAll());
        }
        // Either way round, so that a clock that is set back stops nothing.
        recent.keySet().removeIf(time -> Math.abs(now - time) >= PAUSE);
    }

    boolean isChanging(Period window) {
        return recent.values().stream().flatMap(List::stream).anyMatch(window::overlaps);
    }

    boolean any() {
        return !recent.isEmpty();
    }

    /** Whether the newest motion has stood still for so long. */
    boolean endedFor(long span, long now) {
        return Math.abs(now - lastAtEnd) >= span;
    }
}
