package org.ropetwin.stream;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.store.SharedStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.twin.Failure;
import org.ropetwin.core.twin.Question;
import org.ropetwin.core.twin.Twin;

/** One twin in a task. Each step happens whole or not at all. Other threads may only ask. */
final class HostedTwin {
    /** Judging costs far more than taking in a block, so a twin with a steady stream is judged only this often. */
    private static final long PACE_MICROS = 200_000;

    /** The same while a backlog is worked off. */
    private static final long BEHIND_MICROS = 5_000_000;

    private static final long REST_MICROS = 60_000_000;
    private static final long NONE = Long.MAX_VALUE;

    private final String asset;
    private final Object lock;
    private final SharedStore shared;
    private final Draft draft;
    private final Outbox outbox;
    private @Nullable Twin twin;
    private long restsUntil;
    private long nextTick;
    private long judgedAt;

    /** The offset of the first event since the last tick. */
    private volatile long unjudged = NONE;

    private volatile boolean awaited;

    HostedTwin(String asset, Store slice, Object lock) {
        this.asset = asset;
        this.lock = lock;
        shared = new SharedStore(slice, lock);
        draft = new Draft(shared);
        outbox = new Outbox(asset);
    }

    String asset() {
        return asset;
    }

    Outbox outbox() {
        return outbox;
    }

    private Twin twin() {
        if (twin == null) {
            twin = new Twin(asset, draft);
        }
        return twin;
    }

    void apply(RecordedEvent event, long offset) {
        twin().apply(event, outbox);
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
                ? now >= nextTick || nextTick - now > PACE_MICROS
                : awaited || Math.abs(now - judgedAt) >= (behind ? BEHIND_MICROS : PACE_MICROS);
    }

    /** {@code heardUntil} is earlier than {@code now} while the task has a backlog. */
    void tick(long now, long heardUntil) {
        awaited = false;
        twin().tick(now, heardUntil, outbox);
        outbox.recordTrend(now / 1_000);
        judgedAt = unjudged == NONE ? judgedAt : now;
        // A twin that writes as it ticks is working through a correction.
        nextTick = draft.changed() ? now : now + PACE_MICROS;
    }

    /** Call once the tick is saved. */
    void judged() {
        unjudged = NONE;
    }

    /** From any thread. If the answer is no, the twin is judged at the task's next tick. */
    boolean hasJudged(long offset) {
        if (unjudged <= offset) {
            awaited = true;
        }
        return unjudged > offset;
    }

    /** Makes the step's writes last, and tells whether there were any. */
    boolean save() {
        if (!draft.changed()) {
            return false;
        }
        synchronized (lock) {
            draft.save();
        }
        return true;
    }

    /** Goes back to how things were before the step. */
    void undo() {
        twin = null;
        draft.discard();
        outbox.undo();
    }

    /** Call after {@link #undo}. The twin then rests, since it would fail again at once and starve the others. */
    void fail(Throwable why, long now) {
        restsUntil = now + REST_MICROS;
        Failure.report(asset, draft, "It failed with " + why, now, outbox);
    }

    JsonNode answer(Question question) {
        return shared.read(snapshot -> Twin.answer(asset, snapshot, question, EventLog.now()));
    }
}
