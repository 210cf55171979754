package org.ropetwin.core.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Changes that are worked out on a snapshot. They are made in the store itself only if none of their keys has changed there since. */
public final class ProposedChange implements Store {
    private final Store snapshot;
    private final Overlay view;
    private final Map<String, byte @Nullable []> before = new HashMap<>();
    private final Map<String, byte @Nullable []> after = new HashMap<>();

    public ProposedChange(Store snapshot) {
        this.snapshot = snapshot;
        view = new Overlay(snapshot);
    }

    public boolean isEmpty() {
        return after.isEmpty();
    }

    public boolean touches(String key) {
        return after.containsKey(key);
    }

    /** Tells whether it did. The snapshot is no longer needed. */
    public boolean applyTo(Store store) {
        if (!before.entrySet().stream().allMatch(was -> Arrays.equals(was.getValue(), store.get(was.getKey())))) {
            return false;
        }
        after.forEach((key, value) -> {
            if (value == null) {
                store.delete(key);
            } else {
                store.put(key, value);
            }
        });
        return true;
    }

    private void note(String key, byte @Nullable [] value) {
        if (!before.containsKey(key)) {
            before.put(key, snapshot.get(key));
        }
        after.put(key, value);
    }

    @Override
    public byte @Nullable [] get(String key) {
        return view.get(key);
    }

    @Override
    public void put(String key, byte[] value) {
        note(key, value);
        view.put(key, value);
    }

    @Override
    public void delete(String key) {
        note(key, null);
        view.delete(key);
    }

    @Override
    public List<Item> first(String from, String to, int limit) {
        return view.first(from, to, limit);
    }

    @Override
    public List<Item> last(String from, String to, int limit) {
        return view.last(from, to, limit);
    }
}
