package org.ropetwin.stream.state;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.store.Store;

/**
 * One twin's events that were taken from the log but not yet applied, in their order. They are stored in the transaction
 * that took them, so a crash neither loses nor repeats one. Keys start again from 0 whenever none is left.
 */
public final class DeferredEvents {
    private static final int FORMAT = 1;
    private static final String WHAT = "A twin's deferred events";

    /** Only this says which events count: an instance that was away may have missed deletions. */
    private static final String RANGE = "range";

    /** A record of the event log. {@code arrived} is in microseconds. */
    public record Deferred(long offset, long arrived, byte[] value) {}

    private final Store store;
    private long first;
    private long end;
    private volatile long size;
    private volatile @Nullable Deferred oldest;

    public DeferredEvents(Store store) {
        this.store = store;
        byte[] range = store.get(RANGE);
        if (range != null) {
            ByteReader in = new ByteReader(range).format(WHAT, FORMAT);
            first = in.number();
            end = in.number();
            size = end - first;
            oldest = size == 0 ? null : read(first);
        }
    }

    /** From any thread. */
    public @Nullable Deferred oldest() {
        return oldest;
    }

    /** From any thread. */
    public long size() {
        return size;
    }

    public void add(Deferred event) {
        store.put(
                String.valueOf(end++),
                new ByteWriter()
                        .number(FORMAT)
                        .number(event.offset())
                        .number(event.arrived())
                        .bytes(event.value())
                        .toArray());
        keepRange();
        if (size == 1) {
            oldest = event;
        }
    }

    public void removeOldest() {
        store.delete(String.valueOf(first++));
        if (first == end) {
            first = 0;
            end = 0;
        }
        keepRange();
        oldest = size == 0 ? null : read(first);
    }

    private void keepRange() {
        size = end - first;
        store.put(
                RANGE, new ByteWriter().number(FORMAT).number(first).number(end).toArray());
    }

    private Deferred read(long place) {
        byte[] stored = Objects.requireNonNull(store.get(String.valueOf(place)), "a deferred event is lost");
        ByteReader in = new ByteReader(stored).format(WHAT, FORMAT);
        return new Deferred(in.number(), in.number(), in.bytes());
    }
}
