package org.ropetwin.stream.topology;

import java.util.Objects;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.ropetwin.stream.solve.SolvePool;

/** Kafka Streams opens a processor again after a failed transaction. Each opening gets a task of its own, fresh from the stores. */
final class TwinProcessor implements Processor<String, byte[], String, byte[]> {
    private final LocalTwins local;
    private final SolvePool solver;
    private int partition;
    private @Nullable TwinTask task;

    TwinProcessor(LocalTwins local, SolvePool solver) {
        this.local = local;
        this.solver = solver;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        partition = context.taskId().partition();
        task = new TwinTask(context, local, solver);
        local.opened(partition, task);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        Objects.requireNonNull(task).take(record);
    }

    @Override
    public void close() {
        if (task != null) {
            task.close();
            local.closed(partition, task);
            task = null;
        }
    }
}
