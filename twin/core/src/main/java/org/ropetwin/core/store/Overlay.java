package org.ropetwin.core.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Changes laid over a store, which itself stays as it is. Previews, what-ifs and questions work on one. */
public final class Overlay implements Store {
    /** No stored value is empty, since each starts with its format. */
    private static final byte[] DELETED = {};

    private final Store base;
    private final Store changes;
    private final Runnable onAccess;
    /** Ranges of keys that are gone from the store below, from each start to its end. They do not touch. */
    private final NavigableMap<String, String> hidden = new TreeMap<>();

    public Overlay(Store base) {
        this(base, new MemoryStore(), () -> {});
    }

    /** {@code changes} must be empty. {@code onAccess} runs before each look-up, and may stop the work by throwing. */
    public Overlay(Store base, Store changes, Runnable onAccess) {
        this.base = base;
        this.changes = changes;
        this.onAccess = onAccess;
    }

    /** Holds on to what a key is now, before the store below changes it. */
    void keep(String key) {
        if (changes.get(key) == null && !isHidden(key)) {
            changes.put(key, Objects.requireNonNullElse(base.get(key), DELETED));
        }
    }

    private boolean isHidden(String key) {
        Map.Entry<String, String> range = hidden.floorEntry(key);
        return range != null && key.compareTo(range.getValue()) < 0;
    }

    @Override
    public byte @Nullable [] get(String key) {
        onAccess.run();
        byte[] changed = changes.get(key);
        if (changed != null) {
            return changed.length == 0 ? null : changed;
        }
        return isHidden(key) ? null : base.get(key);
    }

    @Override
    public void put(String key, byte[] value) {
        changes.put(key, value);
    }

    @Override
    public void delete(String key) {
        changes.put(key, DELETED);
    }

    /** Costs the same however many keys the store below has in the range. */
    @Override
    public void deleteRange(String from, String to) {
        changes.deleteRange(from, to);
        Map.Entry<String, String> before = hidden.floorEntry(from);
        String start = before != null && before.getValue().compareTo(from) >= 0 ? before.getKey() : from;
        NavigableMap<String, String> touched = hidden.subMap(start, true, to, true);
        String end = touched.isEmpty() ? to : max(to, touched.lastEntry().getValue());
        touched.clear();
        hidden.put(start, end);
    }

    @Override
    public void willReplace(String from, String to) {
        deleteRange(from, to);
    }

    @Override
    public boolean lasting() {
        return false;
    }

    @Override
    public List<Item> first(String from, String to, int limit) {
        List<Item> found = new ArrayList<>();
        for (String start = from; found.size() < limit && start.compareTo(to) < 0; ) {
            onAccess.run();
            int wanted = limit - found.size();
            boolean gone = isHidden(start);
            String edge =
                    gone ? Objects.requireNonNull(hidden.floorEntry(start)).getValue() : hidden.higherKey(start);
            String end = edge == null ? to : min(edge, to);
            List<Item> own = changes.first(start, end, wanted);
            end = own.size() < wanted ? end : own.get(wanted - 1).key() + '\0';
            List<Item> below = gone ? List.of() : base.first(start, end, wanted);
            end = below.size() < wanted ? end : below.get(wanted - 1).key() + '\0';
            take(merged(below, own).headMap(end, false), limit, found);
            start = end;
        }
        return found;
    }

    @Override
    public List<Item> last(String from, String to, int limit) {
        List<Item> found = new ArrayList<>();
        for (String end = to; found.size() < limit && from.compareTo(end) < 0; ) {
            onAccess.run();
            int wanted = limit - found.size();
            Map.Entry<String, String> range = hidden.lowerEntry(end);
            boolean gone = range != null && range.getValue().compareTo(end) >= 0;
            String start = range == null ? from : max(from, gone ? range.getKey() : range.getValue());
            List<Item> own = changes.last(start, end, wanted);
            start = own.size() < wanted ? start : own.get(wanted - 1).key();
            List<Item> below = gone ? List.of() : base.last(start, end, wanted);
            start = below.size() < wanted ? start : below.get(wanted - 1).key();
            take(merged(below, own).tailMap(start, true).descendingMap(), limit, found);
            end = start;
        }
        return found;
    }

    private static NavigableMap<String, Item> merged(List<Item> below, List<Item> own) {
        NavigableMap<String, Item> merged = new TreeMap<>();
        below.forEach(item -> merged.put(item.key(), item));
        own.forEach(item -> merged.put(item.key(), item));
        return merged;
    }

    private static void take(Map<String, Item> items, int limit, List<Item> found) {
        for (Item item : items.values()) {
            if (item.value().length > 0 && found.size() < limit) {
                found.add(item);
            }
        }
    }

    private static String min(String one, String other) {
        return one.compareTo(other) <= 0 ? one : other;
    }

    private static String max(String one, String other) {
        return one.compareTo(other) >= 0 ? one : other;
    }
}
