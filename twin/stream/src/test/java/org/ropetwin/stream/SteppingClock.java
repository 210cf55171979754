package org.ropetwin.stream;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.ropetwin.core.Times;

/** Stands still until it is moved, or moves by a step whenever it is read, so that all work seems to take that long. */
public final class SteppingClock extends Clock {
    private final AtomicLong micros = new AtomicLong(Times.micros(Instant.parse("2026-03-01T00:00:00Z")));
    private volatile long stepMicros;

    public void stepBy(Duration step) {
        stepMicros = step.toNanos() / 1_000;
    }

    public void advance(Duration time) {
        micros.addAndGet(time.toNanos() / 1_000);
    }

    /** Does not move it. */
    public long micros() {
        return micros.get();
    }

    @Override
    public Instant instant() {
        return Instant.EPOCH.plus(micros.addAndGet(stepMicros), ChronoUnit.MICROS);
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException();
    }
}
