package org.ropetwin.stream.archive;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.*;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archiving.ArchivePolicy;
import org.ropetwin.core.archiving.Archiver;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.stream.kafka.Futures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This instance's use of the archive: the files that it has open, and the one thread that moves all its twins' records. */
public final class SampleArchive implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SampleArchive.class);
    /** Tests set it, to fill files with few samples. It is no setting for users. */
    private static final int FILE_RECORDS = Integer.getInteger("ropetwin.test.file-records", ArchivePolicy.FULL_FILE);

    private static final long OPEN_BYTES = 32 << 20;

    private final @Nullable ArchiveFiles files;
    private final ParquetSamples parquet = new ParquetSamples();
    private final ArchivePolicy policy;
    private final OpenFiles open;
    private final ExecutorService mover = Executors.newSingleThreadExecutor(Futures.threads("archive-move"));
    /** The twins that are part of the way through a round. */
    private final Set<String> moving = ConcurrentHashMap.newKeySet();
    /** Those whose last step failed. */
    private final Set<String> failing = ConcurrentHashMap.newKeySet();

    public SampleArchive(ArchiveSettings settings, Clock clock, MeterRegistry meters) {
        files = settings.files();
        Duration after = settings.after();
        // With no age, nothing is ever due, and the files that there are still get checked.
        policy = new ArchivePolicy(
                after == null ? Times.END : Times.ofSeconds(after.toMillis() / 1e3), FILE_RECORDS, parquet);
        open = new OpenFiles(files, policy, OPEN_BYTES, clock);
        Gauge.builder("ropetwin.archive.twins.moving", moving::size).register(meters);
        FunctionCounter.builder("ropetwin.archive.samples", parquet, ParquetSamples::written)
                .register(meters);
        FunctionCounter.builder("ropetwin.archive.files.read", open, OpenFiles::read)
                .register(meters);
    }

    public ArchivedRecords forTwins() {
        return open.forTwins();
    }

    public ArchivedRecords forQuestions() {
        return open.forQuestions();
    }

    /** Empty where there is no archive. */
    public Optional<Archiver> archiver(String twin, Archiver.PresentFigures figures) {
        return Optional.ofNullable(files)
                .map(place -> new Archiver(twin, policy, place, forQuestions(), figures, new Random()));
    }

    /** From one round of a twin to its next: an hour, where samples move after a week. */
    public long roundMicros() {
        return Math.max(Times.SECOND, Math.min(Times.HOUR, policy.after() / 168));
    }

    /** Takes a step of a twin's round, when its turn comes. It gives nothing if the step failed, which is logged. */
    public CompletableFuture<Optional<Archiver.Step>> submit(String twin, Callable<Archiver.Step> step) {
        moving.add(twin);
        return CompletableFuture.supplyAsync(() -> take(twin, step), mover);
    }

    private Optional<Archiver.Step> take(String twin, Callable<Archiver.Step> step) {
        try {
            Archiver.Step taken = step.call();
            failing.remove(twin);
            if (taken.last()) {
                moving.remove(twin);
            }
            return Optional.of(taken);
        } catch (Exception e) {
            // A twin that has left this instance has had its store closed under the step.
            if (moving.contains(twin) && failing.add(twin) && failing.size() == 1) {
                LOG.error(
                        "The old samples of {} stay in its store for now. {}",
                        twin,
                        e.getMessage(),
                        e instanceof UncheckedIOException away
                                ? Objects.requireNonNull(away.getCause()).getCause()
                                : e);
            }
            return Optional.empty();
        }
    }

    /** The twin no longer runs here. */
    public void forget(String twin) {
        moving.remove(twin);
        failing.remove(twin);
    }

    public Optional<Trouble> trouble() {
        return failing.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Trouble(
                                Trouble.Kind.ARCHIVE_AWAY,
                                "The archive cannot be used, so old samples stay on the service's disk, and questions about archived time may fail. Readings and alerts go on. The log says why."));
    }

    @Override
    public void close() {
        moving.clear();
        mover.shutdownNow();
        open.close();
    }
}
