package org.ropetwin.stream.topology;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.store.Store;

/** What a task keeps beside its twins: which assets it has, and the last record that it took from the log. */
final class TaskPosition {
    /**
     * Data format 1 wrote 1, and had no store of passing records. Data format 2 wrote 2. Neither had fingerprints, reviews,
     * journals or deferred events. No release wrote 3. Data format 3 wrote 4, and had no uploads, withdrawals or structures' twins.
     * Data format 4 wrote 5, and had no daily damage. Data formats 5 to 7 wrote 6, and would take archived samples for none.
     */
    private static final int FORMAT = 7;

    private static final String WHAT = "The twins' store";
    private static final String ASSETS = "asset/";
    private static final String POSITION = "applied";

    /** The position when this format was first written, or lately. Every release reads it, and refuses the stores if they are newer. */
    private static final String FIRST_POSITION = "position";

    private final Store store;
    private boolean stamped;
    private long offset = -1;
    private long newestMillis = -1;

    TaskPosition(Store store) {
        this.store = store;
        byte[] position = store.get(POSITION);
        stamped = position != null && new ByteReader(position).version(WHAT, FORMAT) == FORMAT;
        resume(store.get(FIRST_POSITION));
        resume(position);
    }

    private void resume(byte @Nullable [] position) {
        if (position != null) {
            ByteReader in = new ByteReader(position).format(WHAT, FORMAT);
            offset = in.number();
            newestMillis = in.number();
        }
    }

    long offset() {
        return offset;
    }

    long newestMillis() {
        return newestMillis;
    }

    /** Kafka forgets the offsets of a group that has been stopped for a week, and then offers the log again. */
    boolean hasTaken(long recordOffset, long timestamp) {
        return recordOffset <= offset && timestamp <= newestMillis;
    }

    void took(long recordOffset, long timestamp) {
        offset = recordOffset;
        newestMillis = Math.max(newestMillis, timestamp);
        write();
    }

    /** Call before anything of this format is committed. */
    void stamp() {
        if (!stamped) {
            write();
        }
    }

    /** Writes to the twins' changelog, even if no twin does. Kafka compacts a segment only once a later record has ended it. */
    void stampAgain() {
        stamped = false;
        write();
    }

    private void write() {
        byte[] position = new ByteWriter()
                .number(FORMAT)
                .number(offset)
                .number(newestMillis)
                .toArray();
        if (!stamped) {
            store.put(FIRST_POSITION, position);
            stamped = true;
        }
        store.putPassing(POSITION, position);
    }

    List<String> assets() {
        return store.all(ASSETS).stream()
                .map(item -> item.key().substring(ASSETS.length()))
                .toList();
    }

    void add(String asset) {
        store.put(ASSETS + asset, new ByteWriter().number(FORMAT).toArray());
    }
}
