package org.ropetwin.core.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one twin keeps all that it knows: values by key, in key order. Keys compare as their UTF-8 bytes do. */
public interface Store {
    record Item(String key, byte[] value) {}

    byte @Nullable [] get(String key);

    void put(String key, byte[] value);

    /** As {@link #put}, for a record that will soon be replaced or deleted. It is just as safe meanwhile. */
    default void putPassing(String key, byte[] value) {
        put(key, value);
    }

    void delete(String key);

    /** Deletes every key from one up to, but not including, another. */
    default void deleteRange(String from, String to) {
        for (List<Item> page = first(from, to, 256); !page.isEmpty(); ) {
            page.forEach(item -> delete(item.key()));
            page = page.size() < 256 ? List.of() : first(from, to, 256);
        }
    }

    /** Says that every key in a range is about to be put again. Until then, a store may act as if they were gone. */
    default void willReplace(String from, String to) {}

    /** The first {@code limit} items with {@code from <= key < to}, rising. */
    List<Item> first(String from, String to, int limit);

    /** The last {@code limit} items with {@code from <= key < to}, falling. */
    List<Item> last(String from, String to, int limit);

    /** False for scratch storage, where packing samples is not worth the time. */
    default boolean lasting() {
        return true;
    }

    /** Every item whose key starts with the prefix. */
    default List<Item> all(String prefix) {
        return first(prefix, prefix + '~', Integer.MAX_VALUE);
    }
}
