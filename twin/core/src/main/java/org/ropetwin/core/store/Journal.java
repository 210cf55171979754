package org.ropetwin.core.store;

import java.util.Optional;
import org.ropetwin.core.Times;

/** A value that changes now and then. Each version is kept under the time it was recorded, so that {@code asOf} finds it. */
public final class Journal<T> {
    private final Store store;
    private final String prefix;
    private final Class<T> type;
    private T value;
    private final T initial;

    public Journal(Store store, String prefix, Class<T> type, T initial) {
        this.store = store;
        this.prefix = prefix;
        this.type = type;
        this.initial = initial;
        value = newest(Times.END).map(item -> Stored.read(item.value(), type)).orElse(initial);
    }

    private Optional<Store.Item> newest(long asOf) {
        return store.last(prefix, prefix + Stored.sortable(asOf + 1), 1).stream()
                .findFirst();
    }

    public T get() {
        return value;
    }

    public void set(T changed, long recorded) {
        value = changed;
        String key = prefix + Stored.sortable(recorded);
        // The instances of a cluster stamp events by their own clocks, and the last word must stay last.
        String newest = newest(Times.END).map(Store.Item::key).orElse(key);
        Stored.put(store, newest.compareTo(key) > 0 ? newest : key, changed);
    }

    public void rewind(long asOf) {
        value = newest(asOf).map(item -> Stored.read(item.value(), type)).orElse(initial);
    }
}
