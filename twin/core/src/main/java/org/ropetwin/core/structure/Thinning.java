package org.ropetwin.core.structure;

import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.signal.Reading;

/**
 * Picks the temperatures that a rope needs: the first of each slot, and any that has moved a step from the last one picked. So a
 * value held until the next is never further than a step from the thermometer's, and no slot depends on another.
 */
final class Thinning implements Consumer<Reading> {
    static final long SLOT = 10 * Times.MINUTE;
    /** In steel, 6 microstrain. */
    static final double STEP_K = 0.5;

    private final LongStream.Builder times = LongStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private long slot = Times.DAWN;
    private double picked;

    @Override
    public void accept(Reading reading) {
        if (reading.counted() && (reading.time() >= slot + SLOT || Math.abs(reading.value() - picked) >= STEP_K)) {
            slot = Times.floor(reading.time(), SLOT);
            picked = reading.value();
            times.add(reading.time());
            values.add(picked);
        }
    }

    /** Call once. */
    Samples picked() {
        return new Samples(times.build().toArray(), values.build().toArray(), 0);
    }
}
