package org.ropetwin.core.twin;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.Outage;
import org.ropetwin.core.archiving.ArchiveSource;
import org.ropetwin.core.ledger.Ledger;
import org.ropetwin.core.mechanism.MechanismSet;
import org.ropetwin.core.mechanism.PreparedLedger;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.Overlay;
import org.ropetwin.core.store.SpillingStore;
import org.ropetwin.core.store.Store;

/** Opens one asset's twin on a store: once to run it, and on a snapshot for each question. Safe from any thread. */
public final class TwinFactory {
    private final String asset;
    private final MechanismSet mechanisms;
    private final boolean live;
    /** The running twin's, which spares each question reading and planning the whole ledger again. */
    private volatile @Nullable PreparedLedger latest;

    public TwinFactory(String asset, MechanismSet mechanisms) {
        this(asset, mechanisms, true);
    }

    /** For a recorded history: no data is late, no sensor is silent, and it solves on the spot. */
    public static TwinFactory forReplay(String asset, MechanismSet mechanisms) {
        return new TwinFactory(asset, mechanisms, false);
    }

    private TwinFactory(String asset, MechanismSet mechanisms, boolean live) {
        this.asset = asset;
        this.mechanisms = mechanisms;
        this.live = live;
    }

    private PreparedLedger read(Store store) {
        return PreparedLedger.of(Ledger.read(store, mechanisms.sections()), mechanisms);
    }

    /** For a store that has moved nothing to an archive. */
    public Twin open(Store store) {
        return open(store, ArchivedRecords.NONE, new Outage());
    }

    Twin open(Store store, ArchivedRecords archive, Outage outage) {
        PreparedLedger prepared = read(store);
        latest = prepared;
        return new Twin(
                new TwinState(asset, store, mechanisms, prepared, live, archive, outage), changed -> latest = changed);
    }

    /**
     * Answers from a snapshot, which is only read.
     *
     * @param heardUntil earlier than {@code nowMicros} if the snapshot lacks what has arrived since
     */
    public <A> A answer(Store snapshot, Question<A> question, long nowMicros, long heardUntil, Progress progress) {
        return answer(snapshot, ArchivedRecords.NONE, question, nowMicros, heardUntil, progress);
    }

    /**
     * The same for a twin with an archive.
     *
     * @throws UnreadableFileException if the answer needs a file that cannot be had
     */
    public <A> A answer(
            Store snapshot,
            ArchivedRecords archive,
            Question<A> question,
            long nowMicros,
            long heardUntil,
            Progress progress) {
        progress.report(0);
        PreparedLedger known = latest;
        PreparedLedger prepared = known != null && known.ledger().isIn(snapshot) ? known : read(snapshot);
        ProgressReports reports = new ProgressReports(progress);
        try (SpillingStore changes = new SpillingStore()) {
            TwinState state = new TwinState(
                    asset,
                    new Overlay(snapshot, changes, reports::stillWorking),
                    mechanisms,
                    prepared,
                    live,
                    archive,
                    new Outage());
            // What arrived after the time asked for is no part of the answer.
            state.setBacklog(Math.max(
                    0,
                    Math.min(
                                    nowMicros,
                                    Objects.requireNonNullElse(question.when().asOf(), nowMicros))
                            - heardUntil));
            return new Answerer(new Twin(state, changed -> {}), nowMicros, reports).answer(question);
        }
    }

    /** A time of arrival that follows every withdrawal that the running twin has applied. */
    long afterWithdrawals(long recorded) {
        return Optional.ofNullable(latest)
                .flatMap(prepared -> prepared.ledger().plan())
                .map(plan -> Math.max(recorded, plan.receipts().lastWithdrawal() + 1))
                .orElse(recorded);
    }

    /** The channels of the running twin. */
    public List<ArchiveSource> archiveSources() {
        return Optional.ofNullable(latest).stream()
                .flatMap(prepared -> prepared.signals().stream())
                .map(setup -> ArchiveSource.of(setup.channel()))
                .toList();
    }
}
