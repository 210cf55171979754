package org.ropetwin.mechanics.fatigue;

import org.ropetwin.mechanics.Inputs;
import org.ropetwin.mechanics.rainflow.Cycles;

/** The constant range that does the same damage as the counted cycles, on a curve of one slope. */
public final class EquivalentLoad implements Cycles {
    private final double slope;
    private double rangeMoment;

    public EquivalentLoad(double slope) {
        this.slope = Inputs.positive("slope", slope);
    }

    /** From the sum of count × range^slope. For a load at 1 Hz, {@code equivalentCycles} is the duration in seconds. */
    public static double range(double rangeMoment, double slope, double equivalentCycles) {
        return Math.pow(rangeMoment / Inputs.positive("number of equivalent cycles", equivalentCycles), 1 / slope);
    }

    /** The range that, repeated {@code equivalentCycles} times, matches the cycles taken so far. */
    public double range(double equivalentCycles) {
        return range(rangeMoment, slope, equivalentCycles);
    }

    @Override
    public void accept(double[] from, double[] to, int size, double count) {
        for (int i = 0; i < size; i++) {
            rangeMoment += count * Math.pow(Math.abs(to[i] - from[i]), slope);
        }
    }
}
