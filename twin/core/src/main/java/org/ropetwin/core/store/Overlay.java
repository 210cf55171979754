package org.ropetwin.core.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Changes laid over a store, which itself stays as it is. Previews, what-ifs and questions work on one. */
public final class Overlay implements Store {
    private final Store base;

    /** An empty value hides the key below. */
    private final NavigableMap<String, Optional<byte[]>> changes = new TreeMap<>();

    public Overlay(Store base) {
        this.base = base;
    }

    /** Holds on to what a key is now, before the store below changes it. */
    void keep(String key) {
        changes.computeIfAbsent(key, unused -> Optional.ofNullable(base.get(key)));
    }

    @Override
    public byte @Nullable [] get(String key) {
        Optional<byte[]> changed = changes.get(key);
        return changed == null ? base.get(key) : changed.orElse(null);
    }

    @Override
    public void put(String key, byte[] value) {
        changes.put(key, Optional.of(value));
    }

    @Override
    public void delete(String key) {
        changes.put(key, Optional.empty());
    }

    @Override
    public List<Item> first(String from, String to, int limit) {
        List<Item> found = new ArrayList<>();
        for (String start = from; found.size() < limit && start.compareTo(to) < 0; ) {
            List<Item> page = base.first(start, to, limit);
            String end = page.size() < limit ? to : page.get(limit - 1).key() + '\0';
            take(page, changes.subMap(start, true, end, false), Comparator.naturalOrder(), limit, found);
            start = end;
        }
        return found;
    }

    @Override
    public List<Item> last(String from, String to, int limit) {
        List<Item> found = new ArrayList<>();
        for (String end = to; found.size() < limit && from.compareTo(end) < 0; ) {
            List<Item> page = base.last(from, end, limit);
            String start = page.size() < limit ? from : page.get(limit - 1).key();
            take(
                    page,
                    changes.subMap(start, true, end, false).descendingMap(),
                    Comparator.reverseOrder(),
                    limit,
                    found);
            end = start;
        }
        return found;
    }

    private static void take(
            List<Item> page,
            Map<String, Optional<byte[]>> changed,
            Comparator<String> order,
            int limit,
            List<Item> found) {
        NavigableMap<String, byte[]> merged = new TreeMap<>(order);
        page.stream()
                .filter(item -> !changed.containsKey(item.key()))
                .forEach(item -> merged.put(item.key(), item.value()));
        int added = 0;
        for (var each = changed.entrySet().iterator(); added < limit && each.hasNext(); ) {
            Map.Entry<String, Optional<byte[]>> change = each.next();
            if (change.getValue().isPresent()) {
                merged.put(change.getKey(), change.getValue().get());
                added++;
            }
        }
        merged.entrySet().stream()
                .limit((long) limit - found.size())
                .forEach(item -> found.add(new Item(item.getKey(), item.getValue())));
    }
}
