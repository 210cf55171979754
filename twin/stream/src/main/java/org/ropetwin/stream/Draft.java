package org.ropetwin.stream;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.store.Overlay;
import org.ropetwin.core.store.Store;

/** Holds back the writes of one step until it has ended well, so that a step that throws leaves nothing half done. */
final class Draft implements Store {
    private final Store base;
    private Set<String> written = Set.of();
    private Store view;

    Draft(Store base) {
        this.base = base;
        view = base;
    }

    boolean changed() {
        return !written.isEmpty();
    }

    void save() {
        for (String key : written) {
            byte[] value = view.get(key);
            if (value == null) {
                base.delete(key);
            } else {
                base.put(key, value);
            }
        }
        discard();
    }

    void discard() {
        written = Set.of();
        view = base;
    }

    private Store writing(String key) {
        if (written.isEmpty()) {
            written = new HashSet<>();
            view = new Overlay(base);
        }
        written.add(key);
        return view;
    }

    @Override
    public byte @Nullable [] get(String key) {
        return view.get(key);
    }

    @Override
    public void put(String key, byte[] value) {
        writing(key).put(key, value);
    }

    @Override
    public void delete(String key) {
        writing(key).delete(key);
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
