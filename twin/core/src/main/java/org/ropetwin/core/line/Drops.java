package org.ropetwin.core.line;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** The drops that a line's twin has been told of. Each word on each is kept, under the time that it came. */
public final class Drops {
    private static final String KEY = Key.DROP.prefix;

    /** Data formats 1 and 2 kept the latest drop alone, and not when it was told. */
    private static final String EARLIER = Key.EARLIER_DROP.prefix;

    /** {@code first} is when the twin first heard of it. */
    public record Told(Event.TensionDrop drop, long first, long recorded) {}

    private final Store store;
    private final NavigableMap<Long, Told> bySince = new TreeMap<>();
    private long version;

    /** As they were known at a time. */
    public Drops(Store store, long asOf) {
        this.store = store;
        Stored.get(store, EARLIER, Event.TensionDrop.class)
                .filter(drop -> drop.since() <= asOf)
                .ifPresent(drop -> hold(new Told(drop, drop.since(), drop.since())));
        Stored.all(store, KEY, Told.class).stream()
                .filter(told -> told.recorded() <= asOf)
                .forEach(this::hold);
    }

    private void hold(Told told) {
        bySince.put(told.drop().since(), told);
        version++;
    }

    public void take(Event.TensionDrop drop, long recorded) {
        Told before = bySince.get(drop.since());
        // A neighbour whose history is still being sent again has not been seen to stay steady.
        if (before != null
                && !drop.withdrawn()
                && drop.risen().isEmpty()
                && !before.drop().risen().isEmpty()
                && drop.silent().containsAll(before.drop().risen().keySet())) {
            return;
        }
        Told told = new Told(
                drop,
                before == null ? recorded : before.first(),
                before == null ? recorded : Math.max(recorded, before.recorded()));
        Stored.put(store, KEY + Stored.sortable(drop.since()) + Stored.sortable(told.recorded()), told);
        hold(told);
    }

    /** In time order. */
    public List<Told> all() {
        return bySince.values().stream()
                .filter(told -> !told.drop().withdrawn())
                .toList();
    }

    /** Changes whenever they do. */
    public long version() {
        return version;
    }
}
