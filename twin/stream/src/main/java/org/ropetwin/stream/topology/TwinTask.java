package org.ropetwin.stream.topology;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.AssetFile;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.Store;
import org.ropetwin.stream.kafka.StoreNames;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.log.EventLog;
import org.ropetwin.stream.solve.SolvePool;
import org.ropetwin.stream.state.PrefixedStore;
import org.ropetwin.stream.state.TieredStore;

/** Runs the twins of one partition of the event log. */
public final class TwinTask extends ContextualProcessor<String, byte[], String, byte[]> {
    /** Format 1 had no store of passing records. Formats 1 and 2 had no fingerprints, reviews or journals. */
    private static final int FORMAT = 3;

    /** The task's own store of the store; no asset can have this id. */
    private static final String OWN = "#";

    private static final String ASSETS = "asset/";
    private static final String POSITION = "applied";

    /** The position when this format was first written. Every release reads it, and refuses the stores if they are newer. */
    private static final String FIRST_POSITION = "position";

    private static final Duration BUSY_TICK = Duration.ofMillis(50);

    /** Each tick costs a Kafka transaction, so a task with nothing to do ticks seldom. */
    private static final Duration IDLE_TICK = Duration.ofSeconds(1);

    private static final long IDLE_AFTER_MILLIS = 2_500;

    /** Keeps a transaction far inside its timeout, however many twins have work to do. */
    private static final long LONGEST_TICK_MICROS = 100_000;

    /** A task whose events are older than this when it applies them has a backlog. */
    private static final long BEHIND_MILLIS = 2_000;

    private final Topics topics;
    private final LocalTwins local;
    private final SolvePool solver;

    /** One for the whole task, since a write by any twin can evict another's entries from the cache. */
    private final Object lock = new Object();

    private final Map<String, HostedTwin> twins = new ConcurrentHashMap<>();
    private final List<HostedTwin> round = new ArrayList<>();
    private @Nullable Store own;
    private @Nullable Cancellable ticks;
    private boolean stamped;
    private boolean idle;
    private long lastBusy;
    private long lastApplied;
    private int turn;
    private volatile long applied;
    private long newestTimestamp;
    private volatile long opened;
    private volatile boolean open;

    TwinTask(Topics topics, LocalTwins local, SolvePool solver) {
        this.topics = topics;
        this.local = local;
        this.solver = solver;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        super.init(context);
        own = storeOf(OWN);
        applied = -1;
        newestTimestamp = -1;
        byte[] position = own.get(POSITION);
        stamped = position != null && new ByteReader(position).version("The twins' store", FORMAT) == FORMAT;
        resume(own.get(FIRST_POSITION));
        resume(position);
        for (Store.Item item : own.all(ASSETS)) {
            String asset = item.key().substring(ASSETS.length());
            twins.put(asset, new HostedTwin(asset, storeOf(asset), lock));
        }
        round.addAll(twins.values());
        opened = System.currentTimeMillis();
        lastBusy = opened;
        pace(false);
        open = true;
        local.opened(context.taskId().partition(), this);
    }

    private void resume(byte @Nullable [] position) {
        if (position != null) {
            ByteReader in = new ByteReader(position).format("The twins' store", FORMAT);
            applied = in.number();
            newestTimestamp = in.number();
        }
    }

    private void keepPosition(Store store, long offset) {
        byte[] position = new ByteWriter()
                .number(FORMAT)
                .number(offset)
                .number(newestTimestamp)
                .toArray();
        if (!stamped) {
            store.put(FIRST_POSITION, position);
            stamped = true;
        }
        store.putPassing(POSITION, position);
    }

    private Store storeOf(String name) {
        KeyValueStore<Bytes, byte[]> lasting = context().getStateStore(StoreNames.TWINS);
        KeyValueStore<Bytes, byte[]> passing = context().getStateStore(StoreNames.PASSING);
        return new TieredStore(new PrefixedStore(lasting, name), new PrefixedStore(passing, name));
    }

    private void pace(boolean slow) {
        if (ticks != null) {
            ticks.cancel();
        }
        idle = slow;
        ticks = context().schedule(slow ? IDLE_TICK : BUSY_TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        long offset = context().recordMetadata().map(RecordMetadata::offset).orElseThrow();
        // Kafka forgets the offsets of a group that has been stopped for a week, and then offers the log again.
        if (offset <= applied && record.timestamp() <= newestTimestamp) {
            return;
        }
        String asset = Objects.requireNonNullElse(record.key(), "");
        HostedTwin known = twins.get(asset);
        HostedTwin twin = known != null ? known : new HostedTwin(asset, storeOf(asset), lock);
        apply(twin, Objects.requireNonNullElse(record.value(), new byte[0]), offset, known == null);
        newestTimestamp = Math.max(newestTimestamp, record.timestamp());
        synchronized (lock) {
            twin.save();
            Store store = Objects.requireNonNull(own);
            keepPosition(store, offset);
            if (known == null && twin.effects().defines()) {
                store.put(ASSETS + asset, new ByteWriter().number(FORMAT).toArray());
                twins.put(asset, twin);
                round.add(twin);
            }
        }
        twin.effects().send(context(), solver);
        applied = offset;
        lastApplied = context().currentSystemTimeMs();
        lastBusy = lastApplied;
        if (idle) {
            pace(false);
        }
    }

    private void apply(HostedTwin twin, byte[] value, long offset, boolean unknown) {
        Event event = null;
        try {
            if (unknown && !AssetFile.isId(twin.asset())) {
                throw new IllegalArgumentException("its key is not an asset's id");
            }
            if (unknown && topics.partition(twin.asset()) != context().taskId().partition()) {
                throw new IllegalArgumentException("it is in the wrong partition");
            }
            RecordedEvent recorded = RecordedEvent.decode(value);
            event = recorded.event();
            twin.apply(recorded, offset);
            local.applied(recorded);
        } catch (RuntimeException | StackOverflowError e) {
            local.survive("An event of " + twin.asset() + " was set aside among the refused messages", e);
            String reason = "The twin could not apply this event: " + e;
            twin.undo();
            twin.effects()
                    .setAside(value, event instanceof Event.Readings readings ? readings.channel() : null, reason);
            if (event instanceof Event.Statement statement) {
                twin.effects().replied(new Reply(statement.request(), Reply.Outcome.REFUSED, null, reason));
            }
        }
    }

    /** Goes round the twins from where it left off. */
    private void tick(long nowMillis) {
        long began = EventLog.now();
        long now = began;
        boolean behind = nowMillis - lastApplied < BEHIND_MILLIS && lastApplied - newestTimestamp > BEHIND_MILLIS;
        for (int visited = 0; visited < round.size() && now - began < LONGEST_TICK_MICROS; visited++) {
            turn = (turn + 1) % round.size();
            HostedTwin twin = round.get(turn);
            if (twin.due(now, behind)) {
                lastBusy = tick(twin, now, behind ? newestTimestamp * 1_000 : now) ? nowMillis : lastBusy;
                now = EventLog.now();
            }
        }
        boolean quiet = nowMillis - lastBusy > IDLE_AFTER_MILLIS && now - began < LONGEST_TICK_MICROS;
        if (idle != quiet) {
            pace(quiet);
        }
    }

    /** True if anything came of it. */
    private boolean tick(HostedTwin twin, long now, long heardUntil) {
        try {
            twin.tick(now, heardUntil);
        } catch (RuntimeException | StackOverflowError e) {
            local.survive("The rules of " + twin.asset() + " could not be evaluated, so its status is unknown", e);
            twin.undo();
            fail(twin, e, now);
        }
        if (!stamped) {
            // A twin's first tick writes records of this format.
            synchronized (lock) {
                keepPosition(Objects.requireNonNull(own), applied);
            }
        }
        boolean busy = twin.save() || !twin.effects().isEmpty();
        twin.effects().send(context(), solver);
        twin.judged();
        return busy;
    }

    private void fail(HostedTwin twin, Throwable why, long now) {
        try {
            twin.fail(why, now);
        } catch (RuntimeException e) {
            local.survive("The failure of " + twin.asset() + " could not be reported", e);
            twin.undo();
        }
    }

    /** From any thread: whether the asset's events up to this offset have been applied, and its rules evaluated. */
    public boolean settled(String asset, long offset) {
        if (applied < offset) {
            return false;
        }
        HostedTwin twin = twins.get(asset);
        return twin == null || twin.hasJudged(offset);
    }

    public long openedMillis() {
        return opened;
    }

    public int size() {
        return twins.size();
    }

    /** From any thread. Null if the task closed meanwhile, so that the question must be put again. */
    @Nullable
    public JsonNode answer(String asset, Question<?> question) {
        HostedTwin twin = twins.get(asset);
        long since = opened;
        try {
            JsonNode answer = (twin != null ? twin : LocalTwins.undefined(asset)).answer(question);
            return open && since == opened ? answer : null;
        } catch (RuntimeException e) {
            if (open && since == opened) {
                throw e;
            }
            return null;
        }
    }

    @Override
    public void close() {
        open = false;
        local.closed(context().taskId().partition(), this);
        twins.clear();
        round.clear();
        ticks = null;
    }
}
