package org.ropetwin.stream;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.store.SharedStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.twin.Question;
import org.ropetwin.core.twin.Twin;

/** One twin in a task. Each step happens whole or not at all. Only {@link #answer} may be called from another thread. */
final class HostedTwin {
    private static final long REST_MICROS = 60_000_000;

    private final String asset;
    private final Object lock;
    private final SharedStore shared;
    private final Draft draft;
    private final Outbox outbox;
    private @Nullable Twin twin;
    private long restsUntil;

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

    void apply(RecordedEvent event) {
        twin().apply(event, outbox);
    }

    void tick(long now) {
        if (now >= restsUntil) {
            twin().tick(now, outbox);
        }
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
        outbox.clear();
    }

    /** A tick that failed would fail again at once, and starve the other twins. */
    void rest(long now) {
        restsUntil = now + REST_MICROS;
    }

    JsonNode answer(Question question) {
        return shared.read(snapshot -> Twin.answer(asset, snapshot, question, EventLog.now()));
    }
}
