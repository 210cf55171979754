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

    /** The most time that late records may take between two turns, which leaves the background a fifth. */
    private static final long RECORDS_MICROS = 4 * TURN_MICROS;

    private static final long SHORTEST_REST_MICROS = 5_000;

    /** For when every record is late, as from an instance whose clock is slow. */
    private static final long LONGEST_REST_MICROS = 1_000_000;

    private final Set<Object> waiting = new LinkedHashSet<>();
    private long endedAt;
    private long lateRecordsMicros;
    private long lateRecords;
    private long lateRecordsWhenAsked;

    /** A record was taken from the log later than a live one should be. */
    public void tookLateRecord(long tookMicros) {
        lateRecords++;
        lateRecordsMicros += tookMicros;
    }

    /** How many there have been. While this keeps rising, more are waiting. */
    public long lateRecords() {
        return lateRecords;
    }

    /** If refused, the task keeps its place in the queue until it asks again or {@link #leave}s. */
    public boolean begin(Object task, long now) {
        waiting.add(task);
        if (!waiting.iterator().next().equals(task)) {
            return false;
        }
        boolean recordsFirst = lateRecords > lateRecordsWhenAsked && lateRecordsMicros < RECORDS_MICROS;
        lateRecordsWhenAsked = lateRecords;
        // Either way round, so that a clock that is set back stops nothing.
        return Math.abs(now - endedAt) >= (recordsFirst ? LONGEST_REST_MICROS : SHORTEST_REST_MICROS);
    }

    public void end(Object task, long now) {
        waiting.remove(task);
        endedAt = now;
        lateRecordsMicros = 0;
    }

    public void leave(Object task) {
        waiting.remove(task);
    }
}
