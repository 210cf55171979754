package org.ropetwin.stream.topology;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.archiving.Archiver;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.SharedStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.twin.RunningTwin;
import org.ropetwin.core.twin.TwinFactory;
import org.ropetwin.stream.archive.SampleArchive;

/** Has one twin's archiver take its steps on the archive's thread, and hands what each proposes to the twin. */
final class ArchiveRounds {
    private static final long AFTER_FAILURE = 20 * Times.SECOND;
    private static final long LONGEST_FIRST_WAIT = 5 * Times.MINUTE;

    private final String asset;
    private final SampleArchive archive;
    private final TwinFactory factory;
    private final SharedStore store;
    private final @Nullable Archiver archiver;

    private @Nullable CompletableFuture<Optional<Archiver.Step>> step;
    private long pausedAt;
    private long pause = -1;

    ArchiveRounds(String asset, SampleArchive archive, TwinFactory factory, SharedStore store, Clock clock) {
        this.asset = asset;
        this.archive = archive;
        this.factory = factory;
        this.store = store;
        Question<?> present = Question.of(Structures.isKey(asset) ? Question.Kind.STRUCTURE : Question.Kind.TWIN);
        archiver = archive.archiver(asset, (changed, records) -> {
                    long now = Times.micros(clock.instant());
                    factory.answer(changed, records, present, now, now, Progress.NONE);
                })
                .orElse(null);
    }

    /** Whether a step has ended, and waits to be taken up. */
    boolean hasNews() {
        return step != null && step.isDone();
    }

    void collect(RunningTwin twin, long now) {
        if (step == null || !step.isDone()) {
            return;
        }
        Archiver.Step taken = step.join().orElse(null);
        step = null;
        pausedAt = now;
        pause = taken == null
                ? Math.min(AFTER_FAILURE, archive.roundMicros())
                : taken.last() ? archive.roundMicros() : 0;
        if (taken != null) {
            twin.accept(taken.change());
        }
    }

    /** Call between two steps of the twin, when all that it wrote has been saved. */
    void goOn(RunningTwin twin, long now) {
        if (pause < 0) {
            // A fleet starts together, and should not take its rounds together.
            pausedAt = now;
            pause = Math.floorMod(
                    asset.hashCode() * 0x9E3779B97F4A7C15L, Math.min(LONGEST_FIRST_WAIT, archive.roundMicros()));
        }
        if (archiver != null && step == null && Math.abs(now - pausedAt) >= pause && twin.isAtRest()) {
            step = archive.submit(asset, () -> store.read(snapshot -> step(archiver, snapshot, now)));
        }
    }

    private Archiver.Step step(Archiver with, Store snapshot, long now) {
        try {
            return with.step(snapshot, factory.channels(), now);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    void close() {
        if (step != null) {
            step.cancel(false);
        }
        archive.forget(asset);
    }
}
