package org.ropetwin.stream;

import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.line.LineLoad;
import org.ropetwin.core.line.StructureWatch;

/** Compares the lines of each structure, and tells a line's twin what the others say about a drop in its tension. */
final class StructureTask extends ContextualProcessor<String, byte[], String, byte[]> {
    private final LocalTwins local;

    StructureTask(LocalTwins local) {
        this.local = local;
    }

    @Override
    public void process(Record<String, byte[]> load) {
        KeyValueStore<Bytes, byte[]> store = context().getStateStore(TwinTopology.STRUCTURES);
        Draft draft = new Draft(new Slice(store, String.valueOf(load.key())));
        List<StructureWatch.News> news;
        try {
            news = StructureWatch.apply(draft, Wire.decode(load.value(), LineLoad.class));
        } catch (RuntimeException e) {
            local.survive("A line's load in " + load.key() + " was passed over", e);
            return;
        }
        draft.save();
        news.forEach(told -> context()
                .forward(new Record<>(
                        told.asset(),
                        new RecordedEvent(EventLog.now(), told.drop()).encode(),
                        context().currentSystemTimeMs())));
    }
}
