package org.ropetwin.core.archive;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * What a twin lacks for want of the archive. It is stored, so that each question knows it too.
 *
 * @param why null once the files can be read, while the events that waited are applied
 * @param failed the file is not merely on its way
 * @param events by channel, what covers the samples of the events that wait
 */
public record ArchiveWait(@Nullable String why, boolean failed, Map<String, Period> events) {
    public static final ArchiveWait NONE = new ArchiveWait(null, false, Map.of());

    public static ArchiveWait in(Store store) {
        return Stored.get(store, Key.ARCHIVE_WAIT.prefix, ArchiveWait.class).orElse(NONE);
    }

    public void save(Store store) {
        if (equals(NONE)) {
            store.delete(Key.ARCHIVE_WAIT.prefix);
        } else {
            Stored.put(store, Key.ARCHIVE_WAIT.prefix, this);
        }
    }

    public String sentence() {
        return why == null
                ? "Late readings that waited for the archive are being counted"
                : why + ". Until then, " + (events.isEmpty() ? "" : "late readings are kept but not counted, and ")
                        + "the figures and rules that need it are not worked out";
    }

    /** Whether any of a period's samples wait. */
    public boolean holds(Period period) {
        return events.values().stream().anyMatch(period::overlaps);
    }

    public boolean holds(String channel, Period period) {
        return events.containsKey(channel) && events.get(channel).overlaps(period);
    }
}
