package org.ropetwin.stream.topology;

import java.time.Clock;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.KeptCopies;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.archiving.Archiver;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.BufferedStore;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.SharedStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.twin.RunningTwin;
import org.ropetwin.core.twin.TwinFactory;
import org.ropetwin.core.twin.TwinFailure;
import org.ropetwin.stream.archive.SampleArchive;
import org.ropetwin.stream.fairness.Allowance;
import org.ropetwin.stream.fairness.BackgroundQueue;
import org.ropetwin.stream.state.DeferredEvents;

/** One twin in a task. Each step happens whole or not at all. Other threads may only ask. */
final class HostedTwin {
    /** Judging costs far more than taking in a block, so a twin with a steady stream is judged only this often. */
    private static final long PACE_MICROS = 200_000;

    /** The same while a backlog is worked off. */
    private static final long BEHIND_MICROS = 5_000_000;

    /** The same while its own events are deferred. */
    private static final long DEFERRING_MICROS = 1_000_000;

    private static final long REST_MICROS = 60_000_000;
    private static final long NONE = Long.MAX_VALUE;

    private final String asset;
    private final TwinFactory factory;
    private final Object lock;
    private final SharedStore shared;
    private final BufferedStore writes;
    private final PendingEffects effects;
    private final DeferredEvents deferred;
    private final Allowance allowance = new Allowance();
    private final RunningTwin twin;
    private final SampleArchive archive;
    private final ArchiveRounds rounds;

    private boolean recounting;
    private long restsUntil;
    private long nextTick;
    private long judgedAt;

    /** The offset of the first event since the last tick. */
    private volatile long unjudged = NONE;

    private volatile boolean awaited;
    /** Late readings wait for a file that is on its way. */
    private volatile boolean catchingUp;

    HostedTwin(String asset, Store store, DeferredEvents deferred, Object lock, SampleArchive archive, Clock clock) {
        this.archive = archive;
        this.deferred = deferred;
        this.asset = asset;
        this.lock = lock;
        factory = new TwinFactory(asset, Mechanisms.of(asset));
        shared = new SharedStore(store, lock);
        writes = new BufferedStore(shared);
        effects = new PendingEffects(asset, clock);
        twin = new RunningTwin(asset, factory, writes, archive.forTwins(), effects::undo);
        Question<?> present = Question.of(Structures.isKey(asset) ? Question.Kind.STRUCTURE : Question.Kind.TWIN);
        Archiver archiver = archive.archiver(asset, (changed, records) -> {
                    long now = Times.micros(clock.instant());
                    factory.answer(changed, records, present, now, now, Progress.NONE);
                })
                .orElse(null);
        rounds = new ArchiveRounds(asset, archive, archiver, shared, unused -> factory.archiveSources());
    }

    static HostedTwin undefined(String asset, SampleArchive archive, Clock clock) {
        return new HostedTwin(
                asset, new MemoryStore(), new DeferredEvents(new MemoryStore()), new Object(), archive, clock);
    }

    DeferredEvents deferred() {
        return deferred;
    }

    Allowance allowance() {
        return allowance;
    }

    BackgroundQueue.Work backgroundWork() {
        if (deferred.size() > 0) {
            return BackgroundQueue.Work.DEFERRED_EVENTS;
        }
        return recounting ? BackgroundQueue.Work.RECOUNT : BackgroundQueue.Work.NONE;
    }

    String asset() {
        return asset;
    }

    PendingEffects effects() {
        return effects;
    }

    void apply(RecordedEvent event, long offset) {
        twin.apply(event, effects);
        catchingUp = twin.isCatchingUp();
        if (unjudged == NONE) {
            unjudged = offset;
        }
        if (!(event.event() instanceof Event.Readings)) {
            awaited = true;
        }
    }

    boolean due(long now, boolean behind) {
        if (now < restsUntil) {
            return false;
        }
        // Either way round, so that a clock that is set back stops nothing.
        return unjudged == NONE
                ? rounds.hasNews() || now >= nextTick || nextTick - now > PACE_MICROS
                : awaited || Math.abs(now - judgedAt) >= (behind ? BEHIND_MICROS : PACE_MICROS);
    }

    boolean hasNews() {
        return unjudged != NONE;
    }

    boolean dueWhileDeferring(long now) {
        return now >= restsUntil && unjudged != NONE && (awaited || Math.abs(now - judgedAt) >= DEFERRING_MICROS);
    }

    /** {@code heardUntil} is earlier than {@code now} while the twin has a backlog. */
    void tick(long now, long heardUntil) {
        awaited = false;
        twin.tick(now, heardUntil, effects);
        catchingUp = twin.isCatchingUp();
        // After the tick, which a file that cannot be read would undo.
        rounds.collect(now).ifPresent(twin::accept);
        effects.recordTrend(now / 1_000);
        judgedAt = unjudged == NONE ? judgedAt : now;
        recounting = twin.hasWork();
        nextTick = now + PACE_MICROS;
    }

    /** Call once the tick is saved. */
    void judged(long now) {
        unjudged = NONE;
        if (now >= restsUntil) {
            rounds.goOn(now, twin::isAtRest);
        }
    }

    /** From any thread. If the answer is no, the twin is judged at the task's next tick. */
    boolean hasJudged(long offset) {
        DeferredEvents.Deferred oldest = deferred.oldest();
        if (catchingUp || (oldest != null && oldest.offset() <= offset)) {
            return false;
        }
        if (unjudged <= offset) {
            awaited = true;
        }
        return unjudged > offset;
    }

    /** Makes the step's writes last, and tells whether there were any. */
    boolean save() {
        if (!writes.changed()) {
            return false;
        }
        synchronized (lock) {
            writes.save();
        }
        return true;
    }

    /** Goes back to how things were before the step. */
    void undo() {
        recounting = false;
        twin.undo();
    }

    /** Call after {@link #undo}. The twin then rests, since it would fail again at once and starve the others. */
    void fail(Throwable why, long now) {
        restsUntil = now + REST_MICROS;
        TwinFailure.report(asset, writes, "It failed with " + why, now, effects);
    }

    <A> A answer(Question<A> question, long now, long heardUntil, Progress progress) {
        try {
            return shared.read(snapshot -> factory.answer(
                    snapshot,
                    KeptCopies.reading(snapshot, archive.forQuestions()),
                    question,
                    now,
                    heardUntil,
                    progress));
        } catch (UnreadableFileException e) {
            throw new UnavailableException(e.getMessage() + ". The answer for " + asset + " needs it.", e);
        }
    }

    void close() {
        rounds.close();
    }
}
