package org.ropetwin.core.forecast;

import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/** The 5, 50 and 95 % dates of one way in which a life can end; {@link Times#END} for one over 1,000 years off. */
record Outlook(long earliest, long likely, long latest, List<String> notes) {
    /** {@code date} is given 1 for the worst case, 0 for the likely one and -1 for the best. */
    static Outlook of(IntToLongFunction date, List<String> notes) {
        long likely = date.applyAsLong(0);
        return new Outlook(
                Math.min(date.applyAsLong(1), likely),
                likely,
                Math.max(date.applyAsLong(-1), likely),
                List.copyOf(notes));
    }

    Outlook orSooner(Outlook other) {
        return new Outlook(
                Math.min(earliest, other.earliest),
                Math.min(likely, other.likely),
                Math.min(latest, other.latest),
                Stream.concat(notes.stream(), other.notes.stream()).toList());
    }
}
