package org.ropetwin.core.twin;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** The events that need a file of the archive which cannot be read. They are kept in the store, in their order. */
final class WaitingEvents {
    private static final String PREFIX = Key.ARCHIVE_EVENT.prefix;
    private static final Period NO_SAMPLES = new Period(Times.DAWN, Times.DAWN);

    private final Store store;

    WaitingEvents(Store store) {
        this.store = store;
    }

    /** The time whose samples an event adds to or replaces. */
    static Period period(Event event) {
        if (event instanceof Event.Readings readings && readings.samples().size() > 0) {
            LongSummaryStatistics times =
                    Arrays.stream(readings.samples().times()).summaryStatistics();
            return new Period(times.getMin(), times.getMax() + 1);
        } else if (event instanceof Event.StructureValues values) {
            return new Period(values.from(), values.to());
        }
        return event instanceof Event.EstimatedTension tension ? new Period(tension.from(), tension.to()) : NO_SAMPLES;
    }

    /** Whose samples an event writes. The estimated channels come together, and have no name here. */
    static String channel(Event event) {
        if (event instanceof Event.Readings readings) {
            return readings.channel();
        }
        return event instanceof Event.StructureValues values ? values.channel() : "";
    }

    /** By channel, what covers these periods and the samples of an event. */
    static Map<String, Period> widened(Map<String, Period> held, Event event) {
        Map<String, Period> all = new TreeMap<>(held);
        all.put(channel(event), widened(held.get(channel(event)), event));
        return all;
    }

    private static Period widened(@Nullable Period period, Event event) {
        Period own = period(event);
        if (period == null || period.isEmpty()) {
            return own;
        }
        return own.isEmpty()
                ? period
                : new Period(Math.min(period.from(), own.from()), Math.max(period.to(), own.to()));
    }

    void add(RecordedEvent event) {

        store.put(PREFIX + Stored.sortable(Stored.nextNumber(store, PREFIX)), event.encode());
    }

    /** Takes out the oldest. */
    List<RecordedEvent> take(int most) {
        List<Store.Item> items = store.first(PREFIX, PREFIX + '~', most);
        items.forEach(item -> store.delete(item.key()));
        return items.stream().map(item -> RecordedEvent.decode(item.value())).toList();
    }
}
