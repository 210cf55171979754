package org.ropetwin.core.mechanism;

import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.signal.Signal;

/** The part of a mechanism that follows one twin's events. All that it must not forget is in the twin's store. */
public interface Monitor {
    default void planChanged() {}

    /** {@code upload} is the number of its entry, or 0. {@code judge} applies the rules to what has come so far. */
    default void beforeReadings(Signal signal, Samples samples, long recorded, int upload, Runnable judge) {}

    /** {@code lastBefore} is the time of what had been the signal's newest sample. */
    default void afterReadings(Signal signal, Samples samples, long lastBefore, Effects out) {}

    /** Or put back, when a withdrawal is undone. */
    default void samplesRemoved(Signal signal, Period period) {}

    /** For any reason: new samples, a correction, a withdrawal. They may still have to be counted again. */
    default void valuesChanged(Signal signal, Period period) {}

    /** The force that a stay's vibration gives has been worked out for a period, or again. */
    default void surveyed(Period period) {}

    /** Any event but readings and statements. */
    default void take(Event event, long recorded) {}

    /** Whether it has work left on the past. */
    default boolean hasWork() {
        return false;
    }

    default void beforeJudging(Effects out) {}

    /** The same, for one that goes by the clock. */
    default void beforeJudging(long now, Effects out) {
        beforeJudging(out);
    }

    /** Tells whether it gave out anything that the fleet should see at once. */
    default boolean afterJudging(Effects out) {
        return false;
    }
}
