package org.ropetwin.core.store;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A store on the heap. */
public final class MemoryStore implements Store {
    private final NavigableMap<String, byte[]> items = new TreeMap<>();

    @Override
    public byte @Nullable [] get(String key) {
        return items.get(key);
    }

    @Override
    public void put(String key, byte[] value) {
        items.put(key, value);
    }

    @Override
    public void delete(String key) {
        items.remove(key);
    }

    @Override
    public List<Item> first(String from, String to, int limit) {
        return take(items.subMap(from, true, to, false), limit);
    }

    @Override
    public List<Item> last(String from, String to, int limit) {
        return take(items.subMap(from, true, to, false).descendingMap(), limit);
    }

    private static List<Item> take(Map<String, byte[]> range, int limit) {
        List<Item> found = new ArrayList<>();
        for (Iterator<Map.Entry<String, byte[]>> each = range.entrySet().iterator();
                found.size() < limit && each.hasNext(); ) {
            Map.Entry<String, byte[]> item = each.next();
            found.add(new Item(item.getKey(), item.getValue()));
        }
        return found;
    }
}
