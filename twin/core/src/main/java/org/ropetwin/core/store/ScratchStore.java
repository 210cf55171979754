package org.ropetwin.core.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A store for one run, which keeps large values in a temporary file so that memory stays flat. */
public final class ScratchStore implements Store, AutoCloseable {
    /** Values go to the file once this much is on the heap, so that a small run never touches the disk. */
    private static final long HEAP_BYTES = 8 << 20;

    private static final int PLACE_BYTES = 1 + Long.BYTES + Integer.BYTES;

    /** Each value here is the real one with a 0 behind it, or its place in the file with a 1 behind it. */
    private final MemoryStore index = new MemoryStore();

    private @Nullable ScratchFile file;
    private long onHeap;

    @Override
    public byte @Nullable [] get(String key) {
        byte[] entry = index.get(key);
        return entry == null ? null : load(entry);
    }

    @Override
    public void put(String key, byte[] value) {
        if (onHeap < HEAP_BYTES) {
            onHeap += value.length;
            index.put(key, Arrays.copyOf(value, value.length + 1));
            return;
        }
        try {
            index.put(
                    key,
                    ByteBuffer.allocate(PLACE_BYTES)
                            .putLong(file().append(value))
                            .putInt(value.length)
                            .put((byte) 1)
                            .array());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private byte[] load(byte[] entry) {
        if (entry[entry.length - 1] == 0) {
            return Arrays.copyOf(entry, entry.length - 1);
        }
        ByteBuffer place = ByteBuffer.wrap(entry);
        try {
            return file().read(place.getLong(), place.getInt());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private ScratchFile file() throws IOException {
        if (file == null) {
            file = new ScratchFile();
        }
        return file;
    }

    private static UncheckedIOException failure(IOException e) {
        return new UncheckedIOException(
                "The scratch file in " + System.getProperty("java.io.tmpdir") + " failed: " + e.getMessage()
                        + ". It needs about 8 bytes a sample; ROPETWIN_JAVA_OPTS=-Djava.io.tmpdir=DIR moves it.",
                e);
    }

    @Override
    public void delete(String key) {
        index.delete(key);
    }

    @Override
    public List<Item> first(String from, String to, int limit) {
        return load(index.first(from, to, limit));
    }

    @Override
    public List<Item> last(String from, String to, int limit) {
        return load(index.last(from, to, limit));
    }

    private List<Item> load(List<Item> entries) {
        return entries.stream()
                .map(entry -> new Item(entry.key(), load(entry.value())))
                .toList();
    }

    @Override
    public boolean lasting() {
        return false;
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
