package org.ropetwin.core.twin;

import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.Overlay;
import org.ropetwin.core.store.Store;

/** Opens one asset's twin on a store: once to run it, and on a snapshot for each question. Safe from any thread. */
public final class TwinFactory {
    private final String asset;

    public TwinFactory(String asset) {
        this.asset = asset;
    }

    public Twin open(Store store) {
        return new Twin(asset, store);
    }

    /**
     * Answers from a snapshot, which is only read.
     *
     * @param heardUntil earlier than {@code nowMicros} if the snapshot lacks what has arrived since
     */
    public <A> A answer(Store snapshot, Question<A> question, long nowMicros, long heardUntil, Progress progress) {
        Twin twin = open(new Overlay(snapshot));
        twin.state().backlog = nowMicros - heardUntil;
        progress.report(0);
        return new Answerer(twin, nowMicros).answer(question);
    }
}
