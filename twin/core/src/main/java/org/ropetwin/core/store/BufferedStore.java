package org.ropetwin.core.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds back the writes of one step until it has ended well, so that a step that throws leaves nothing half done. */
public final class BufferedStore implements Store {
    private final Store base;

    /** Each key that was written, and whether its record is a passing one. */
    private Map<String, Boolean> written = Map.of();

    private Store view;

    public BufferedStore(Store base) {
        this.base = base;
        view = base;
    }

    public boolean changed() {
        return !written.isEmpty();
    }

    public void save() {
        written.forEach((key, passing) -> {
            byte[] value = view.get(key);
            if (value == null) {
                base.delete(key);
            } else if (passing) {
                base.putPassing(key, value);
            } else {
                base.put(key, value);
            }
        });
        discard();
    }

    public void discard() {
        written = Map.of();
        view = base;
    }

    private Store writing(String key, boolean passing) {
        if (written.isEmpty()) {
            written = new HashMap<>();
            view = new Overlay(base);
        }
        written.put(key, passing);
        return view;
    }

    @Override
    public byte @Nullable [] get(String key) {
        return view.get(key);
    }

    @Override
    public void put(String key, byte[] value) {
        writing(key, false).put(key, value);
    }

    @Override
    public void putPassing(String key, byte[] value) {
        writing(key, true).put(key, value);
    }

    @Override
    public void delete(String key) {
        writing(key, false).delete(key);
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
