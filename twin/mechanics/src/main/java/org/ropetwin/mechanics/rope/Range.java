package org.ropetwin.mechanics.rope;

/** The least and the most that a figure can be. */
public record Range(double least, double most) {
    public boolean holds(double value) {
        return value >= least && value <= most;
    }

    public Range times(double factor) {
        return new Range(least * factor, most * factor);
    }
}
