package org.ropetwin.mechanics.rainflow;

/** Takes counted cycles in batches. The arrays are reused, so read them before returning. */
@FunctionalInterface
public interface Cycles {
    /** Cycle i runs between the loads {@code from[i]} and {@code to[i]}; each counts {@code count} times (1 or ½). */
    void accept(double[] from, double[] to, int size, double count);
}
