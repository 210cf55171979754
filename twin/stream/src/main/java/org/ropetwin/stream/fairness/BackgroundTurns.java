package org.ropetwin.stream.fairness;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Lets the tasks of one stream thread do background work in turn. Kafka Streams may apply only one record between two
 * ticks, so each turn is followed by a rest, which lasts while records are waiting. For one thread only.
 */
public final class BackgroundTurns {
    /** Also keeps a transaction far inside its timeout, however much there is to do. */
    public static final long TURN_MICROS = 60_000;

    private static final long SHORTEST_REST_MICROS = 5_000;

    /** Leaves the background a fifth of a thread that the log could fill. */
    private static final long LONGEST_REST_MICROS = 4 * TURN_MICROS;

    private final Set<Object> waiting = new LinkedHashSet<>();
    private long endedAt;
    private long lateRecordAt;

    /** A record has just been taken from the log later than a live one should be. */
    public void recordWasLate(long now) {
        lateRecordAt = now;
    }

    public boolean recordsAreWaiting(long now) {
        return Math.abs(now - lateRecordAt) < SHORTEST_REST_MICROS;
    }

    /** If refused, the task keeps its place in the queue until it asks again or {@link #leave}s. */
    public boolean begin(Object task, long now) {
        waiting.add(task);
        // Either way round, so that a clock that is set back stops nothing.
        long rested = Math.abs(now - endedAt);
        return rested >= (recordsAreWaiting(now) ? LONGEST_REST_MICROS : SHORTEST_REST_MICROS)
                && waiting.iterator().next().equals(task);
    }

    public void end(Object task, long now) {
        waiting.remove(task);
        endedAt = now;
    }

    public void leave(Object task) {
        waiting.remove(task);
    }
}
