package org.ropetwin.stream.topology;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.Store;
import org.ropetwin.stream.fairness.BackgroundQueue;
import org.ropetwin.stream.fairness.BackgroundTurns;
import org.ropetwin.stream.fairness.Backlog;
import org.ropetwin.stream.fairness.LateRecords;
import org.ropetwin.stream.kafka.StoreNames;
import org.ropetwin.stream.solve.SolvePool;
import org.ropetwin.stream.state.DeferredEvents;
import org.ropetwin.stream.state.DeferredEvents.Deferred;
import org.ropetwin.stream.state.PrefixedStore;
import org.ropetwin.stream.state.TieredStore;

/**
 * Runs the twins of one partition of the event log, from when the partition comes to this instance until it leaves. While
 * the log is late, a twin that takes more than its allowance has its events deferred, so that the others' go ahead.
 */
final class TwinTask {
    /** Starts the names of the task's own parts of the stores; no asset's id can. */
    private static final String OWN = "#";

    private static final Duration BACKGROUND_TICK = Duration.ofMillis(10);
    private static final Duration BUSY_TICK = Duration.ofMillis(25);

    /** Each tick costs a Kafka transaction, so a task with nothing to do ticks seldom. */
    private static final Duration IDLE_TICK = Duration.ofSeconds(1);

    private static final long IDLE_AFTER_MICROS = 2_500_000;

    /** Keeps a transaction far inside its timeout, however many twins are due. */
    private static final long LONGEST_ROUND_MICROS = 100_000;

    /** The part of a round that twins with no new events get while records are late. They often fall due together. */
    private static final long QUIET_TWINS_MICROS = 15_000;

    private static final long LONGEST_PAUSE_MICROS = 500_000;

    /** A record that is older than this when it is taken has waited behind others. */
    private static final long LATE_MICROS = 150_000;

    private final ProcessorContext<String, byte[]> context;
    private final LocalTwins local;
    private final SolvePool solver;
    private final int partition;

    /** One for the whole task, since a write by any twin can evict another's entries from the cache. */
    private final Object lock = new Object();

    private final Map<String, HostedTwin> twins = new ConcurrentHashMap<>();
    private final List<HostedTwin> round = new ArrayList<>();
    private final BackgroundQueue<HostedTwin> background = new BackgroundQueue<>();
    private final BackgroundTurns turns;
    private final LateRecords lateRecords;
    private final LateRecords.Precedence beforeJudging;
    private final TaskPosition position;
    private final Backlog backlog;
    private final long opened;
    private @Nullable Cancellable ticks;
    private Duration interval = Duration.ZERO;
    private long lastBusy;
    private long nextStamp;
    private long roundTook;
    private long lateAtLastRound;
    private int turn;
    private final AtomicLong steps = new AtomicLong();
    private volatile long taken;
    private volatile boolean open = true;

    TwinTask(ProcessorContext<String, byte[]> context, LocalTwins local, SolvePool solver) {
        this.context = context;
        this.local = local;
        this.solver = solver;
        partition = context.taskId().partition();
        turns = local.ofThisThread().turns();
        lateRecords = local.ofThisThread().late();
        beforeJudging = lateRecords.precedence(LONGEST_ROUND_MICROS / 2, LONGEST_PAUSE_MICROS);
        position = new TaskPosition(storeOf(OWN));
        taken = position.offset();
        position.assets().forEach(asset -> add(host(asset)));
        opened = local.now();
        lastBusy = opened;
        nextStamp = opened + Times.HOUR;
        backlog = local.backlog(partition, position);
        tickEvery(BUSY_TICK);
    }

    private HostedTwin host(String asset) {
        return new HostedTwin(
                asset,
                storeOf(asset),
                new DeferredEvents(part(StoreNames.PASSING, OWN + asset)),
                lock,
                local.archive(),
                local.clock());
    }

    private Store storeOf(String name) {
        return new TieredStore(part(StoreNames.TWINS, name), part(StoreNames.PASSING, name));
    }

    private Store part(String store, String name) {
        KeyValueStore<Bytes, byte[]> whole = context.getStateStore(store);
        return new PrefixedStore(whole, name);
    }

    private void add(HostedTwin twin) {
        twins.put(twin.asset(), twin);
        round.add(twin);
        background.set(twin, twin.backgroundWork());
    }

    private void tickEvery(Duration wanted) {
        if (!wanted.equals(interval)) {
            if (ticks != null) {
                ticks.cancel();
            }
            interval = wanted;
            ticks = context.schedule(wanted, PunctuationType.WALL_CLOCK_TIME, unused -> tick());
        }
    }

    void take(Record<String, byte[]> record) {
        steps.incrementAndGet();
        long offset = context.recordMetadata().map(RecordMetadata::offset).orElseThrow();
        if (position.hasTaken(offset, record.timestamp())) {
            return;
        }
        String asset = Objects.requireNonNullElse(record.key(), "");
        byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
        long arrived = record.timestamp() * 1_000;
        long began = local.now();
        boolean late = began - arrived > LATE_MICROS;
        HostedTwin known = twins.get(asset);
        HostedTwin twin = known != null ? known : host(asset);
        boolean defer = known != null
                && (twin.deferred().size() > 0 || (late && twin.allowance().isSpentAt(arrived)));
        if (!defer) {
            apply(twin, value, offset, known == null);
        }
        synchronized (lock) {
            twin.save();
            position.took(offset, record.timestamp());
            if (defer) {
                twin.deferred().add(new Deferred(offset, arrived, value));
                background.set(twin, twin.backgroundWork());
            } else if (known == null && twin.effects().defines()) {
                position.add(asset);
                add(twin);
            }
        }
        twin.effects().send(context, solver);
        lastBusy = local.now();
        twin.allowance().charge(arrived, lastBusy - began);
        backlog.read(offset, arrived, lastBusy);
        taken = offset;
        if (late) {
            lateRecords.took(lastBusy - began);
        }
        if (interval.equals(IDLE_TICK)) {
            tickEvery(BUSY_TICK);
        }
    }

    private void apply(HostedTwin twin, byte[] value, long offset, boolean unknown) {
        Event event = null;
        try {
            if (unknown && !AssetFile.isKey(twin.asset())) {
                throw new IllegalArgumentException("its key is not an asset's id");
            }
            if (unknown && local.partition(twin.asset()) != partition) {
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

    private void tick() {
        steps.incrementAndGet();
        long now = local.now();
        backlog.tick(now);
        if (now >= nextStamp) {
            nextStamp = now + Times.DAY;
            synchronized (lock) {
                position.stampAgain();
            }
        }
        if (!beforeJudging.recordsGoFirst(now)) {
            judgeThoseDue(now);
        }
        if (background.isEmpty()) {
            turns.leave(this);
            boolean quiet = now - lastBusy > IDLE_AFTER_MICROS && roundTook < LONGEST_ROUND_MICROS;
            tickEvery(quiet ? IDLE_TICK : BUSY_TICK);
        } else {
            tickEvery(BACKGROUND_TICK);
            if (turns.begin(this, now)) {
                workInBackground();
            }
        }
    }

    /** Goes round the twins from where it left off. */
    private void judgeThoseDue(long began) {
        long now = began;
        boolean behind = backlog.heardUntil(now) < now;
        boolean pressed = lateRecords.count() > lateAtLastRound;
        lateAtLastRound = lateRecords.count();
        for (int visited = 0; visited < round.size() && now - began < LONGEST_ROUND_MICROS; visited++) {
            turn = (turn + 1) % round.size();
            HostedTwin twin = round.get(turn);
            boolean mayWait = pressed && !twin.hasNews() && now - began > QUIET_TWINS_MICROS;
            if (!mayWait && twin.backgroundWork() == BackgroundQueue.Work.NONE && twin.due(now, behind)) {
                tick(twin, now);
                now = local.now();
            }
        }
        beforeJudging.workEnded(now);
        roundTook = now - began;
    }

    private void workInBackground() {
        long began = local.now();
        do {
            background.step(this::backgroundStep);
            lastBusy = local.now();
        } while (!background.isEmpty() && Math.abs(lastBusy - began) < BackgroundTurns.TURN_MICROS);
        turns.end(this, lastBusy);
    }

    private long backgroundStep(HostedTwin twin) {
        long began = local.now();
        Deferred event = twin.deferred().oldest();
        if (event == null || twin.dueWhileDeferring(began)) {
            tick(twin, began);
        } else {
            apply(twin, event.value(), event.offset(), false);
            synchronized (lock) {
                twin.save();
                twin.deferred().removeOldest();
            }
            twin.effects().send(context, solver);
            background.set(twin, twin.backgroundWork());
        }
        return local.now() - began;
    }

    private void tick(HostedTwin twin, long now) {
        try {
            twin.tick(now, heardUntil(twin, now));
        } catch (RuntimeException | StackOverflowError e) {
            local.survive("The rules of " + twin.asset() + " could not be evaluated, so its status is unknown", e);
            twin.undo();
            fail(twin, e, now);
        }
        boolean wrote;
        synchronized (lock) {
            position.stamp();
            wrote = twin.save();
        }
        if (wrote || !twin.effects().isEmpty()) {
            lastBusy = now;
        }
        twin.effects().send(context, solver);
        twin.judged(now);
        background.set(twin, twin.backgroundWork());
    }

    private void fail(HostedTwin twin, Throwable why, long now) {
        try {
            twin.fail(why, now);
        } catch (RuntimeException e) {
            local.survive("The failure of " + twin.asset() + " could not be reported", e);
            twin.undo();
        }
    }

    /** From any thread: the twin has applied all that arrived before this. */
    private long heardUntil(HostedTwin twin, long now) {
        long read = backlog.heardUntil(now);
        Deferred oldest = twin.deferred().oldest();
        return oldest == null ? read : Math.min(read, Backlog.ignoringPassage(oldest.arrived(), now));
    }

    /** From any thread: whether the asset's events up to this offset have been applied, and its rules evaluated. */
    boolean settled(String asset, long offset) {
        if (taken < offset) {
            return false;
        }
        HostedTwin twin = twins.get(asset);
        return twin == null || twin.hasJudged(offset);
    }

    /** From any thread. It rises with each record and each tick, so it stands still only if the task does. */
    long steps() {
        return steps.get();
    }

    long openedMillis() {
        return opened / 1_000;
    }

    Collection<HostedTwin> twins() {
        return twins.values();
    }

    /** From any thread. Null if the task closed meanwhile, so that the question must be put again. */
    <A> @Nullable A answer(String asset, Question<A> question, Progress progress) {
        HostedTwin twin = Objects.requireNonNullElseGet(
                twins.get(asset), () -> HostedTwin.undefined(asset, local.archive(), local.clock()));
        try {
            long now = local.now();
            A answer = twin.answer(question, now, heardUntil(twin, now), progress);
            return open ? answer : null;
        } catch (InvalidStateStoreException closing) {
            return null;
        } catch (RuntimeException e) {
            if (open) {
                throw e;
            }
            return null;
        }
    }

    void close() {
        open = false;
        round.forEach(HostedTwin::close);
        turns.leave(this);
    }
}
