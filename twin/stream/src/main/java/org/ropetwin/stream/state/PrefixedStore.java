package org.ropetwin.stream.state;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.store.Store;

/** The part of a task's state store that belongs to one asset or structure. */
public final class PrefixedStore implements Store {
    private final KeyValueStore<Bytes, byte[]> store;
    private final String prefix;
    private final int prefixBytes;
    private final Thread owner = Thread.currentThread();

    public PrefixedStore(KeyValueStore<Bytes, byte[]> store, String name) {
        this.store = store;
        prefix = name + '\0';
        prefixBytes = prefix.getBytes(StandardCharsets.UTF_8).length;
    }

    /** Of all the parts of a store. */
    public static List<String> namesIn(KeyValueStore<Bytes, byte[]> store) {
        List<String> names = new ArrayList<>();
        for (String from = ""; ; from = names.get(names.size() - 1) + '\1') {
            try (KeyValueIterator<Bytes, byte[]> items =
                    store.range(Bytes.wrap(from.getBytes(StandardCharsets.UTF_8)), null)) {
                if (!items.hasNext()) {
                    return names;
                }
                String key = new String(items.next().key.get(), StandardCharsets.UTF_8);
                names.add(key.substring(0, key.indexOf('\0')));
            }
        }
    }

    private Bytes key(String key) {
        return Bytes.wrap(prefix.concat(key).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public byte @Nullable [] get(String key) {
        return store.get(key(key));
    }

    @Override
    public void put(String key, byte[] value) {
        store.put(key(key), value);
    }

    @Override
    public void delete(String key) {
        store.put(key(key), null);
    }

    @Override
    public List<Item> first(String from, String to, int limit) {
        return scan(key(from), key(to), limit, true);
    }

    @Override
    public List<Item> last(String from, String to, int limit) {
        return scan(key(from), key(to), limit, false);
    }

    private List<Item> scan(Bytes from, Bytes to, int limit, boolean rising) {
        List<Item> found = new ArrayList<>();
        if (from.compareTo(to) >= 0) {
            return found;
        }
        // A commit can flush a deletion out of the cache while another thread scans, which then sees the old value.
        boolean confirm = !Thread.currentThread().equals(owner);
        try (KeyValueIterator<Bytes, byte[]> items = rising ? store.range(from, to) : store.reverseRange(from, to)) {
            while (found.size() < limit && items.hasNext()) {
                KeyValue<Bytes, byte[]> item = items.next();
                byte[] value = confirm ? store.get(item.key) : item.value;
                if (value != null && !item.key.equals(to)) {
                    byte[] key = item.key.get();
                    found.add(new Item(
                            new String(key, prefixBytes, key.length - prefixBytes, StandardCharsets.UTF_8), value));
                }
            }
        }
        return found;
    }
}
