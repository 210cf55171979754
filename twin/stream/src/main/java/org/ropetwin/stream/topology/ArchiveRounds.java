package org.ropetwin.stream.topology;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.archiving.ArchiveSource;
import org.ropetwin.core.archiving.Archiver;
import org.ropetwin.core.store.ProposedChange;
import org.ropetwin.core.store.SharedStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.stream.archive.SampleArchive;

/** Has the archiver of one twin, or one structure's watch, take its steps on the archive's thread. */
final class ArchiveRounds {
    private static final long AFTER_FAILURE = 20 * Times.SECOND;
    private static final long LONGEST_FIRST_WAIT = 5 * Times.MINUTE;

    private final String name;
    private final SampleArchive archive;
    private final SharedStore store;
    private final @Nullable Archiver archiver;
    private final Function<Store, List<ArchiveSource>> sources;

    private @Nullable CompletableFuture<Optional<Archiver.Step>> step;
    private long pausedAt;
    private long pause = -1;

    /** With no archiver it does nothing. */
    ArchiveRounds(
            String name,
            SampleArchive archive,
            @Nullable Archiver archiver,
            SharedStore store,
            Function<Store, List<ArchiveSource>> sources) {
        this.name = name;
        this.archive = archive;
        this.archiver = archiver;
        this.store = store;
        this.sources = sources;
    }

    boolean isUnderWay() {
        return step != null;
    }

    /** Whether a step has ended, and waits to be collected. */
    boolean hasNews() {
        return step != null && step.isDone();
    }

    /** What the last step proposes, once it has ended. */
    Optional<ProposedChange> collect(long now) {
        if (step == null || !step.isDone()) {
            return Optional.empty();
        }
        Optional<Archiver.Step> taken = step.join();
        step = null;
        pausedAt = now;
        pause = taken.isEmpty()
                ? Math.min(AFTER_FAILURE, archive.roundMicros())
                : taken.get().last() ? archive.roundMicros() : 0;
        return taken.map(Archiver.Step::change);
    }

    /** Begins the next step if it is due. Call when all that was written to the store has been saved. */
    void goOn(long now, BooleanSupplier atRest) {
        if (pause < 0) {
            // A fleet starts together, and should not take its rounds together.
            pausedAt = now;
            pause = Math.floorMod(
                    name.hashCode() * 0x9E3779B97F4A7C15L, Math.min(LONGEST_FIRST_WAIT, archive.roundMicros()));
        }
        if (archiver != null && step == null && Math.abs(now - pausedAt) >= pause && atRest.getAsBoolean()) {
            step = archive.submit(name, () -> store.read(snapshot -> step(archiver, snapshot, now)));
        }
    }

    private Archiver.Step step(Archiver with, Store snapshot, long now) {
        try {
            return with.step(snapshot, sources.apply(snapshot), now);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    void close() {
        if (step != null) {
            step.cancel(false);
        }
        archive.forget(name);
    }
}
