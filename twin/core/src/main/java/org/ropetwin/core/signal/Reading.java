package org.ropetwin.core.signal;

import java.util.EnumSet;
import java.util.Set;

/** One sample, calibrated and judged. The same object is filled again for the next, so do not keep it. */
public final class Reading {
    long time;
    long previous;
    long recorded;
    double raw;
    double value;
    double rise;
    boolean firstCounted;
    Tally.Kind kind = Tally.Kind.COUNTED;
    final Set<Tally.Kind> marks = EnumSet.noneOf(Tally.Kind.class);

    public long time() {
        return time;
    }

    /** The time of the sample before, counted or not; {@link org.ropetwin.core.Times#DAWN} if there is none. */
    public long previous() {
        return previous;
    }

    public long recorded() {
        return recorded;
    }

    /** As received; NaN if missing. */
    public double raw() {
        return raw;
    }

    public double value() {
        return value;
    }

    /** By how much a running total grew with this sample. */
    public double rise() {
        return rise;
    }

    /** Whether no sample was counted before this one. */
    public boolean firstCounted() {
        return firstCounted;
    }

    /** Counted, or why not. */
    public Tally.Kind kind() {
        return kind;
    }

    public boolean counted() {
        return kind == Tally.Kind.COUNTED;
    }

    public boolean is(Tally.Kind wanted) {
        return kind == wanted || marks.contains(wanted);
    }
}
