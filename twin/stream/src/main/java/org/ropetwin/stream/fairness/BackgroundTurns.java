package org.ropetwin.stream.fairness;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Lets the tasks of one stream thread do background work in turn. Each turn is followed by a rest, which lasts while
 * records are waiting. For one thread only.
 */
public final class BackgroundTurns {
    /** Also keeps a transaction far inside its timeout, however much there is to do. */
    public static final long TURN_MICROS = 60_000;

    private static final long SHORTEST_REST_MICROS = 5_000;

    private final Set<Object> waiting = new LinkedHashSet<>();
    private final LateRecords.Precedence rest;
    private long endedAt;

    public BackgroundTurns(LateRecords late) {
        // A thread that the log could fill still gives the background a fifth.
        rest = late.precedence(4 * TURN_MICROS, 1_000_000);
    }

    /** If refused, the task keeps its place in the queue until it asks again or {@link #leave}s. */
    public boolean begin(Object task, long now) {
        waiting.add(task);
        // Either way round, so that a clock that is set back stops nothing.
        return waiting.iterator().next().equals(task)
                && !rest.recordsGoFirst(now)
                && Math.abs(now - endedAt) >= SHORTEST_REST_MICROS;
    }

    public void end(Object task, long now) {
        waiting.remove(task);
        endedAt = now;
        rest.workEnded(now);
    }

    public void leave(Object task) {
        waiting.remove(task);
    }
}
