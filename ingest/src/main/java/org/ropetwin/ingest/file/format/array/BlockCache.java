package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The blocks of a file that were used last, so that channels which share a block read it once. */
public final class BlockCache<K> {
    private static final long MOST_BYTES = 24L << 20;
    private static final int BYTES_PER_ENTRY = 160;

    public interface Loader {
        byte[] load() throws IOException;
    }

    private final Map<K, byte[]> blocks = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    public byte[] get(K key, Loader loader) throws IOException {
        byte[] block = blocks.get(key);
        if (block == null) {
            block = loader.load();
            for (Iterator<byte[]> oldest = blocks.values().iterator(); bytes > MOST_BYTES; oldest.remove()) {
                bytes -= (long) oldest.next().length + BYTES_PER_ENTRY;
            }
            blocks.put(key, block);
            bytes += (long) block.length + BYTES_PER_ENTRY;
        }
        return block;
    }
}
