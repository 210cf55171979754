package org.ropetwin.core.fold;

import org.ropetwin.core.codec.ByteWriter;

/**
 * What a {@link Fold} knows of one stretch of a signal. Adding two stretches one after the other must give the same as joining them.
 *
 * @param <S> the class itself
 */
public interface Sum<S extends Sum<S>> {
    /** The next samples that passed the sensor checks, calibrated and in SI units. The arrays are used again afterwards. */
    void add(long[] times, double[] values, int size);

    /** The next sample, which is a dropout or out of range. */
    default void keepOut(long time, double value) {}

    /** Adds the stretch that follows this one, and leaves that as it is. */
    void join(S later);

    void write(ByteWriter out);
}
