package org.ropetwin.stream.topology;

import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.line.StructureWatch;
import org.ropetwin.core.store.BufferedStore;
import org.ropetwin.stream.kafka.StoreNames;
import org.ropetwin.stream.state.PrefixedStore;

/** Compares the lines of each structure, and tells a line's twin what the others say about a drop in its tension. */
final class StructureTask extends ContextualProcessor<String, byte[], String, byte[]> {
    /** A load always waits for the commit of its twin. */
    private static final long LATE_MICROS = 300_000;

    private final LocalTwins local;

    StructureTask(LocalTwins local) {
        this.local = local;
    }

    @Override
    public void process(Record<String, byte[]> load) {
        long began = local.now();
        compare(load);
        if (began - load.timestamp() * 1_000 > LATE_MICROS) {
            // A flush makes loads faster than they are compared, unless its twin waits for them.
            local.ofThisThread().late().took(local.now() - began);
        }
    }

    private void compare(Record<String, byte[]> load) {
        KeyValueStore<Bytes, byte[]> store = context().getStateStore(StoreNames.STRUCTURES);
        BufferedStore writes = new BufferedStore(new PrefixedStore(store, String.valueOf(load.key())));
        List<StructureWatch.News> news;
        try {
            news = StructureWatch.apply(writes, MeanTensions.decode(load.value()));
        } catch (RuntimeException e) {
            local.survive("A line's load in " + load.key() + " was passed over", e);
            return;
        }
        writes.save();
        news.forEach(told -> context()
                .forward(new Record<>(
                        told.asset(),
                        new RecordedEvent(local.now(), told.drop()).encode(),
                        local.clock().millis())));
    }
}
