package org.ropetwin.core.twin;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveWait;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.KeptCopies;
import org.ropetwin.core.archive.Outage;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.archive.UnreadableFileException.Reason;
import org.ropetwin.core.archiving.Archiver;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.store.BufferedStore;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.ProposedChange;

/**
 * A twin whose steps happen whole or not at all, and that goes on without its archive: what needs an unreadable file waits, and the
 * rest is done. The host saves or undoes each step. Not for use by two threads at once.
 */
public final class RunningTwin {
    private static final int EVENTS_PER_TICK = 16;
    private static final int MOST_FAILURES = 2;
    /** The work may have ceased to need the file. */
    private static final long TRY_ALL_EVERY = Times.MINUTE;

    private final String id;
    private final TwinFactory factory;
    private final BufferedStore writes;
    private final KeptCopies archive;
    private final Runnable undoEffects;
    private final WaitingEvents waiting;
    private final Outage outage = new Outage();

    private @Nullable Twin twin;
    /** As it is stored. Null until that has been read. */
    private @Nullable ArchiveWait wait;

    private long triedAll;
    /** How often in a row a step with waiting events has thrown. After one they go singly, so that the one to blame is set aside. */
    private int failures;
    /** No part can be left out to get round the file. */
    private boolean stuck;

    /** {@code undoEffects} forgets what the present step has given out. */
    public RunningTwin(
            String id, TwinFactory factory, BufferedStore writes, ArchivedRecords archive, Runnable undoEffects) {
        this.id = id;
        this.factory = factory;
        this.writes = writes;
        this.archive = new KeptCopies(writes, outage.counting(archive));
        this.undoEffects = undoEffects;
        waiting = new WaitingEvents(writes);
    }

    private Twin twin() {
        if (twin == null) {
            twin = factory.open(writes, archive, outage);
        }
        return twin;
    }

    private ArchiveWait waits() {
        if (wait == null) {
            wait = ArchiveWait.in(writes);
        }
        return wait;
    }

    /** Stores what it waits for now. */
    private void noteWait(Map<String, Period> events) {
        UnreadableFileException cause = outage.isOn() ? outage.cause() : null;
        if (cause == null && events.isEmpty() && waits().equals(ArchiveWait.NONE)) {
            return;
        }
        ArchiveWait now = new ArchiveWait(
                cause == null ? null : cause.getMessage(), cause != null && cause.reason != Reason.SLOW, events);
        if (!now.equals(waits())) {
            now.save(writes);
            wait = now;
            if (twin != null) {
                twin.judgeAgain();
            }
        }
    }

    /** Takes a step, leaving out ever more of what needs a file. False if nothing is left to leave out, and nothing was done. */
    private boolean attempt(Runnable step) {
        while (true) {
            try {
                outage.beginStep();
                noteWait(waits().events());
                step.run();
                return true;
            } catch (UnreadableFileException e) {
                undo();
                if (!outage.met(e)) {
                    return false;
                }
            }
        }
    }

    public void apply(RecordedEvent recorded, Effects out) {
        Event event = recorded.event();
        if (event instanceof Event.Statement statement) {
            // It may take back the very correction that needed the file.
            tryAll(recorded.recorded());
            if (!attempt(() -> twin().apply(recorded, out))) {
                out.replied(new Reply(
                        statement.request(),
                        Reply.Outcome.REFUSED,
                        null,
                        outage.cause().getMessage() + ". Nothing was recorded: send this again then"));
            }
            return;
        }

        // Which of two values for one instant counts goes by their order.
        boolean behindOthers =
                !waits().events().isEmpty() && waits().holds(WaitingEvents.channel(event), WaitingEvents.period(event));
        if (behindOthers || !attempt(() -> twin().apply(recorded, out))) {
            waiting.add(new RecordedEvent(factory.afterWithdrawals(recorded.recorded()), event));
            noteWait(WaitingEvents.widened(waits().events(), event));
        }
        archive.forget();
    }

    private void tryAll(long now) {
        if (outage.isOn() && twin != null) {
            twin.judgeAgain();
        }
        outage.end();
        stuck = false;
        triedAll = now;
    }

    /** See {@link Twin#tick(long, long, Effects)}. */
    public void tick(long now, long heardUntil, Effects out) {
        if (!outage.isOn()) {
            triedAll = now;
        } else if (Math.abs(now - triedAll) >= TRY_ALL_EVERY
                || outage.files().stream().anyMatch(each -> archive.hasNews(each.file, each.reason))) {
            tryAll(now);
        }
        if (stuck) {
            return;
        }
        if (!outage.isOn() && !waits().events().isEmpty() && attempt(() -> applyWaiting(out))) {
            // A step of their own, which the rules' want of another file cannot undo.
            return;
        }
        stuck = !attempt(() -> judge(now, heardUntil, out));
        if (stuck) {
            noteWait(waits().events());
            if (waits().failed()) {
                TwinFailure.report(id, writes, waits().sentence(), now, out);
            }
        }
    }

    private void applyWaiting(Effects out) {
        int most = failures == 0 ? EVENTS_PER_TICK : 1;
        List<RecordedEvent> events = waiting.take(most);
        try {
            failures++;
            for (RecordedEvent each : events) {
                if (failures <= MOST_FAILURES) {
                    twin().apply(each, true, out);
                } else if (each.event() instanceof Event.Readings readings) {
                    out.refused(readings, "The twin could not apply these readings, which had waited for the archive");
                }
            }
        } catch (UnreadableFileException e) {
            failures--;
            throw e;
        }
        failures = events.size() < most ? 0 : Math.min(failures - 1, 1);
        if (events.size() < most) {
            noteWait(Map.of());
        }
    }

    private void judge(long now, long heardUntil, Effects out) {
        boolean routine = !twin().hasWork();
        twin().tick(now, heardUntil, out);
        // What it reads with nothing else to do, it will read again and again.
        if (routine && !twin().hasWork()) {
            archive.keep(Archiver::packed);
        }
        archive.forget();
    }

    /** Whether it has work on the past that it can do now. */
    public boolean hasWork() {
        return !outage.isOn()
                && (twin == null || twin.hasWork() || !waits().events().isEmpty());
    }

    /** Whether it waits for nothing, and has nothing left to count. */
    public boolean isAtRest() {
        return !outage.isOn() && !hasWork();
    }

    /** Whether events are held back that it is about to apply. */
    public boolean isCatchingUp() {
        return !waits().events().isEmpty() && !waits().failed();
    }

    /** Makes a change that was worked out on a snapshot, unless what it rests on has changed since. */
    public void accept(ProposedChange change) {
        if (change.applyTo(writes) && twin != null) {
            twin.state().signals.archived();
            if (change.touches(Key.ARCHIVE_FAULTS.prefix)) {
                twin.judgeAgain();
            }
        }
    }

    /** Goes back to how things were before the step. */
    public void undo() {
        twin = null;
        wait = null;
        archive.forget();
        writes.discard();
        undoEffects.run();
    }
}
