package org.ropetwin.stream.topology;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.archive.ArchiveFaults;
import org.ropetwin.core.archiving.Archiver;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.line.RunningWatch;
import org.ropetwin.core.store.BufferedStore;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.SharedStore;
import org.ropetwin.stream.archive.SampleArchive;
import org.ropetwin.stream.kafka.StoreNames;
import org.ropetwin.stream.state.PrefixedStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Compares the lines of each structure, and tells a line's twin what the others say about a drop in its tension. */
final class StructureTask extends ContextualProcessor<String, byte[], String, byte[]> {
    /** A load always waits for the commit of its twin. */
    private static final long LATE_MICROS = 300_000;

    private static final Logger LOG = LoggerFactory.getLogger(StructureTask.class);

    private static final Duration BUSY_TICK = Duration.ofMillis(100);
    /** Each tick costs a Kafka transaction. */
    private static final Duration IDLE_TICK = Duration.ofSeconds(5);

    private record Watched(RunningWatch watch, SharedStore store, ArchiveRounds rounds) {}

    private final LocalTwins local;
    private final Object lock = new Object();
    private final Map<String, Watched> structures = new HashMap<>();
    private @Nullable Cancellable ticks;
    private Duration interval = Duration.ZERO;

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
        try {
            watched(String.valueOf(load.key())).watch().take(MeanTensions.decode(load.value()));
        } catch (RuntimeException e) {
            local.survive("A line's load in " + load.key() + " was passed over", e);
        }
    }

    private KeyValueStore<Bytes, byte[]> store() {
        return context().getStateStore(StoreNames.STRUCTURES);
    }

    private Watched watched(String structure) {
        return structures.computeIfAbsent(structure, this::open);
    }

    private Watched open(String structure) {
        SharedStore shared = new SharedStore(new PrefixedStore(store(), structure), lock);
        BufferedStore writes = new BufferedStore(shared);
        Runnable save = () -> {
            synchronized (lock) {
                writes.save();
            }
        };
        SampleArchive archive = local.archive();
        Archiver archiver = archive.archiver(Structures.key(structure), (changed, records) -> {})
                .orElse(null);
        return new Watched(
                new RunningWatch(writes, save, archive.forTwins(), this::tell),
                shared,
                new ArchiveRounds(
                        "the lines of " + structure, archive, archiver, shared, RunningWatch::archiveSources));
    }

    private void tell(String line, Event event) {
        context()
                .forward(new Record<>(
                        line,
                        new RecordedEvent(local.now(), event).encode(),
                        local.clock().millis()));
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        super.init(context);
        PrefixedStore.namesIn(store()).forEach(this::watched);
        tickEvery(IDLE_TICK);
    }

    private void tickEvery(Duration wanted) {
        if (!wanted.equals(interval)) {
            if (ticks != null) {
                ticks.cancel();
            }
            interval = wanted;
            ticks = context().schedule(wanted, PunctuationType.WALL_CLOCK_TIME, unused -> tick());
        }
    }

    private void tick() {
        long now = local.now();
        boolean busy = false;
        for (Watched each : structures.values()) {
            try {
                each.watch().tryAgain();
            } catch (RuntimeException e) {
                local.survive("A line's load that waited for the archive could not be compared", e);
            }
            each.rounds().collect(now).ifPresent(change -> {
                synchronized (lock) {
                    change.applyTo(each.store());
                }
                if (change.touches(Key.STRUCTURE_ARCHIVE_FAULTS.prefix)) {
                    // No figure rests on old means until late data needs them, and then its line says so.
                    ArchiveFaults.in(each.store()).files().values().forEach(fault -> LOG.error("{}.", fault));
                }
            });
            each.rounds().goOn(now, () -> !each.watch().holdsAny());
            busy |= each.rounds().isUnderWay() || each.watch().holdsAny();
        }
        tickEvery(busy ? BUSY_TICK : IDLE_TICK);
    }

    @Override
    public void close() {
        structures.values().forEach(each -> each.rounds().close());
        // Kafka Streams opens a processor again after a failed transaction.
        structures.clear();
        ticks = null;
        interval = Duration.ZERO;
    }
}
