package org.ropetwin.core.question;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.statement.Statement;

/** Work that is yet to be done, on every segment if none is named. */
public sealed interface Planned {
    long time();

    @Nullable
    String segment();

    /** By a rope like the one in place. */
    record Renewal(long time, @Nullable String segment) implements Planned {}

    /** Of the whole segment, or of so many of its links. It is taken to find nothing. */
    record Check(
            long time,
            @Nullable String segment,
            Statement.Inspection.Method method,
            Statement.Inspection.@Nullable Conditions conditions,
            @Nullable Integer links)
            implements Planned {}
}
