package org.ropetwin.core.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.StringDataType;
import org.jspecify.annotations.Nullable;

/** A store for one question. Past a few megabytes it moves to a temporary file, keys and all, so that memory stays flat. */
public final class SpillingStore implements Store, AutoCloseable {
    private static final int HEAP_BYTES = 4 << 20;
    private static final int BYTES_PER_ENTRY = 128;
    private static final int CACHE_MEGABYTES = 4;

    private Store items = new MemoryStore();
    private @Nullable OnDisk disk;
    private long unwritten;

    @Override
    public byte @Nullable [] get(String key) {
        return items.get(key);
    }

    @Override
    public void put(String key, byte[] value) {
        items.put(key, value);
        unwritten += value.length + BYTES_PER_ENTRY;
        if (unwritten > HEAP_BYTES) {
            spill();
        }
    }

    private void spill() {
        if (disk == null) {
            OnDisk made = OnDisk.create();
            disk = made;
            items.first("", String.valueOf(Character.MAX_VALUE), Integer.MAX_VALUE)
                    .forEach(item -> made.put(item.key(), item.value()));
            items = made;
        }
        disk.file().commit();
        unwritten = 0;
    }

    @Override
    public void delete(String key) {
        items.delete(key);
    }

    @Override
    public List<Item> first(String from, String to, int limit) {
        return items.first(from, to, limit);
    }

    @Override
    public List<Item> last(String from, String to, int limit) {
        return items.last(from, to, limit);
    }

    @Override
    public void close() {
        if (disk != null) {
            disk.file().closeImmediately();
            disk.path().toFile().delete();
        }
    }

    private record OnDisk(Path path, MVStore file, MVMap<String, byte[]> map) implements Store {
        static OnDisk create() {
            try {
                Path path = Files.createTempFile("ropetwin", ".question");
                MVStore file = new MVStore.Builder()
                        .fileName(path.toString())
                        .autoCommitDisabled()
                        .cacheSize(CACHE_MEGABYTES)
                        .open();
                file.setVersionsToKeep(0);
                // Where an open file can be deleted, not even a kill leaves it behind.
                path.toFile().delete();
                return new OnDisk(
                        path,
                        file,
                        file.openMap(
                                "items",
                                new MVMap.Builder<String, byte[]>()
                                        .keyType(StringDataType.INSTANCE)
                                        .valueType(ByteArrayDataType.INSTANCE)));
            } catch (IOException e) {
                throw new UncheckedIOException(
                        "A long question needs a temporary file in " + System.getProperty("java.io.tmpdir")
                                + ". ROPETWIN_JAVA_OPTS=-Djava.io.tmpdir=DIR moves it.",
                        e);
            }
        }

        @Override
        public byte @Nullable [] get(String key) {
            return map.get(key);
        }

        @Override
        public void put(String key, byte[] value) {
            map.put(key, value);
        }

        @Override
        public void delete(String key) {
            map.remove(key);
        }

        @Override
        public List<Item> first(String from, String to, int limit) {
            return take(map.cursor(from, to, false), to, limit);
        }

        @Override
        public List<Item> last(String from, String to, int limit) {
            return take(map.cursor(to, from, true), to, limit);
        }

        /** A cursor includes both its ends. */
        private static List<Item> take(Cursor<String, byte[]> cursor, String to, int limit) {
            List<Item> found = new ArrayList<>();
            while (found.size() < limit && cursor.hasNext()) {
                String key = cursor.next();
                if (!key.equals(to)) {
                    found.add(new Item(key, cursor.getValue()));
                }
            }
            return found;
        }
    }
}
