package org.ropetwin.core;

import com.fasterxml.jackson.annotation.JsonIgnore;

/** From one time up to, but not including, another. Either end may be open. */
public record Period(long from, long to) {
    public static final Period ALL = new Period(Times.DAWN, Times.END);

    /** Reads {@code from} and {@code to}, both optional. */
    public static Period read(Fields fields) {
        long from = fields.has("from") ? fields.time("from") : Times.DAWN;
        long to = fields.has("to") ? fields.time("to") : Times.END;
        if (to <= from) {
            throw fields.error("to", Times.text(to) + " is not after from, " + Times.text(from));
        }
        return new Period(from, to);
    }

    public boolean holds(long time) {
        return time >= from && time < to;
    }

    @JsonIgnore
    public boolean isEmpty() {
        return to <= from;
    }

    public boolean overlaps(Period other) {
        return !within(other).isEmpty();
    }

    /** Widened to whole hours. */
    public Period wholeHours() {
        return new Period(
                Math.max(Times.DAWN, Times.floor(from, Times.HOUR)),
                Math.min(Times.END, Times.floor(to - 1, Times.HOUR) + Times.HOUR));
    }

    public Period within(Period other) {
        return new Period(Math.max(from, other.from), Math.min(to, other.to));
    }
}
