package org.ropetwin.core.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets other threads read a steady picture of a store while its one writer carries on. The writer holds the lock for
 * each whole event, so that a snapshot never starts inside one; a reader holds it only for a single look-up.
 */
public final class SharedStore implements Store {
    private final Store base;
    private final Object lock;
    private final List<Overlay> snapshots = new ArrayList<>();

    public SharedStore(Store base, Object lock) {
        this.base = base;
        this.lock = lock;
    }

    /** Runs {@code reader} on the store as it is now. What the reader writes is thrown away. */
    public <T> T read(Function<Store, T> reader) {
        Overlay snapshot = new Overlay(base);
        synchronized (lock) {
            snapshots.add(snapshot);
        }
        try {
            return reader.apply(new Locked(snapshot));
        } finally {
            synchronized (lock) {
                snapshots.remove(snapshot);
            }
        }
    }

    @Override
    public byte @Nullable [] get(String key) {
        return base.get(key);
    }

    @Override
    public void put(String key, byte[] value) {
        snapshots.forEach(snapshot -> snapshot.keep(key));
        base.put(key, value);
    }

    @Override
    public void putPassing(String key, byte[] value) {
        snapshots.forEach(snapshot -> snapshot.keep(key));
        base.putPassing(key, value);
    }

    @Override
    public void delete(String key) {
        snapshots.forEach(snapshot -> snapshot.keep(key));
        base.delete(key);
    }

    @Override
    public List<Item> first(String from, String to, int limit) {
        return base.first(from, to, limit);
    }

    @Override
    public List<Item> last(String from, String to, int limit) {
        return base.last(from, to, limit);
    }

    private final class Locked implements Store {
        private final Store snapshot;

        Locked(Store snapshot) {
            this.snapshot = snapshot;
        }

        @Override
        public byte @Nullable [] get(String key) {
            synchronized (lock) {
                return snapshot.get(key);
            }
        }

        @Override
        public void put(String key, byte[] value) {
            synchronized (lock) {
                snapshot.put(key, value);
            }
        }

        @Override
        public void delete(String key) {
            synchronized (lock) {
                snapshot.delete(key);
            }
        }

        @Override
        public List<Item> first(String from, String to, int limit) {
            synchronized (lock) {
                return snapshot.first(from, to, limit);
            }
        }

        @Override
        public List<Item> last(String from, String to, int limit) {
            synchronized (lock) {
                return snapshot.last(from, to, limit);
            }
        }
    }
}
