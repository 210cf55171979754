package org.ropetwin.stream.fairness;

import java.util.function.Supplier;
import org.ropetwin.stream.log.LogEnd;

/** How far a task has come through its partition of the log, as a time: it has read all that arrived before then. */
public final class Backlog {
    /** Less is the usual time of passage, and counts as no backlog. */
    private static final long TOLERANCE_MICROS = 2_000_000;

    private final Supplier<LogEnd> end;
    private final boolean alone;
    private long offset;
    private long newestArrival;
    private long readAt;
    private boolean lastWasOld;
    private long caughtUpAt;

    /**
     * Starts from the last record that the task had read.
     *
     * @param alone no other instance writes to the log, so {@code end} is all there is
     */
    public Backlog(Supplier<LogEnd> end, boolean alone, long offset, long arrived, long now) {
        this.end = end;
        this.alone = alone;
        this.offset = offset;
        newestArrival = arrived;
        readAt = now;
        tick(now);
    }

    /** {@code heardUntil}, or {@code now} if the two are close. */
    public static long ignoringPassage(long heardUntil, long now) {
        return now - heardUntil > TOLERANCE_MICROS ? heardUntil : now;
    }

    public synchronized void read(long recordOffset, long arrived, long now) {
        offset = recordOffset;
        newestArrival = Math.max(newestArrival, arrived);
        readAt = now;
        lastWasOld = now - newestArrival > TOLERANCE_MICROS;
    }

    /** From the task's own thread, which thereby shows that it is looking for records. */
    public synchronized void tick(long now) {
        boolean othersMayWait = !alone && lastWasOld && now - readAt < TOLERANCE_MICROS;
        if (!othersMayWait && !recordsWait(now)) {
            caughtUpAt = now;
        }
    }

    /** From any thread. It is {@code now} if there is no backlog. */
    public synchronized long heardUntil(long now) {
        return alone && !recordsWait(now) ? now : ignoringPassage(Math.max(newestArrival, caughtUpAt), now);
    }

    private boolean recordsWait(long now) {
        LogEnd known = end.get();
        return known.isEvent()
                ? offset < known.offset()
                : offset < known.offset() - 1 && now - readAt < TOLERANCE_MICROS;
    }
}
