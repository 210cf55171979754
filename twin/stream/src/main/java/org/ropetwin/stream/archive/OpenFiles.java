package org.ropetwin.stream.archive;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.*;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.RecordFormat.Contents;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.archive.UnreadableFileException.Reason;
import org.ropetwin.core.archiving.ArchivePolicy;
import org.ropetwin.core.corrosion.Place;
import org.ropetwin.stream.kafka.Futures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The archive's files that this instance has read lately, whole and checked. They are fetched on threads of their own. */
final class OpenFiles implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OpenFiles.class);

    private static final int MOST_FAILURES = 4096;
    /** In each second, since every rope of the thread waits with the twin that asks. */
    private static final Duration TWIN_WAITS = Duration.ofMillis(250);

    private static final Duration QUESTION_WAITS = Duration.ofSeconds(20);
    private static final long TRY_AGAIN_MILLIS = 3_000;
    private static final long PATIENT_MILLIS = 2_000;
    private static final long ONE_STEP_MILLIS = 20_000;

    private record Failure(UnreadableFileException why, long millis) {}

    private final @Nullable ArchiveFiles files;
    private final ArchivePolicy policy;
    private final long mostBytes;
    private final Clock clock;
    private final Map<String, Contents> open = new LinkedHashMap<>(64, 0.75f, true);
    private final Map<String, CompletableFuture<Contents>> fetching = new HashMap<>();
    private final Map<String, Failure> failures = new LinkedHashMap<>();
    /** The newest request goes first, so that a twin which needs several files has the last before the first is dropped. */
    private final Deque<String> wanted = new ArrayDeque<>();

    private final ExecutorService threads = Executors.newFixedThreadPool(4, Futures.threads("archive-read"));
    private long bytes;
    private long secondBegan;
    private long waitedMillis;
    private long read;
    /** A twin has waited in vain, and no fetch has been quick since. */
    private volatile boolean slow;

    OpenFiles(@Nullable ArchiveFiles files, ArchivePolicy policy, long mostBytes, Clock clock) {
        this.mostBytes = mostBytes;
        this.files = files;
        this.policy = policy;
        this.clock = clock;
    }

    /** For one twin, on its thread. It gives the last failure at once, and has the file tried again meanwhile. */
    ArchivedRecords forTwins() {
        return new TwinReader();
    }

    private final class TwinReader implements ArchivedRecords {
        /** The files that it has given up on lately, and whether each has been read since. */
        private final Map<String, Boolean> givenUp = new HashMap<>();

        private long lastGivenUp;
        private long patientUntil;

        @Override
        public byte[] read(Place place) {
            CompletableFuture<Contents> file = file(place.file(), false);
            if (!file.isDone()) {
                awaitBriefly(place.file(), file);
            }
            byte[] record = await(place, file, Duration.ZERO, Reason.SLOW);
            givenUp.replace(place.file(), true);
            return record;
        }

        private void awaitBriefly(String name, CompletableFuture<Contents> file) {
            long now = clock.millis();
            if (Math.abs(now - lastGivenUp) > ONE_STEP_MILLIS) {
                givenUp.clear();
            }
            // It came and was dropped again: the step needs more files than are kept open, and would never end.
            if (givenUp.getOrDefault(name, false)) {
                patientUntil = now + ONE_STEP_MILLIS;
            }
            if (now < patientUntil) {
                waitFor(file, PATIENT_MILLIS);
            } else {
                waitWithinBudget(file);
            }
            if (!file.isDone()) {
                slow = true;
                patientUntil = 0;
                lastGivenUp = now;
                givenUp.put(name, false);
            }
        }

        @Override
        public boolean hasNews(String name, Reason known) {
            CompletableFuture<Contents> file = file(name, false);
            return file.isDone() && (known == Reason.SLOW || !file.isCompletedExceptionally());
        }
    }

    private static void waitFor(CompletableFuture<Contents> file, long millis) {
        file.handle((contents, failure) -> true)
                .completeOnTimeout(false, millis, TimeUnit.MILLISECONDS)
                .join();
    }

    /** Waits for a file, with what is left of this second's time for that. */
    private void waitWithinBudget(CompletableFuture<Contents> file) {
        long began = clock.millis();
        long left;
        synchronized (this) {
            if (Math.abs(began - secondBegan) >= 1_000) {
                secondBegan = began;
                waitedMillis = 0;
            }
            left = slow ? 0 : TWIN_WAITS.toMillis() - waitedMillis;
        }
        if (left > 0) {
            waitFor(file, left);
            synchronized (this) {
                waitedMillis += clock.millis() - began;
            }
        }
    }

    ArchivedRecords forQuestions() {
        return place -> await(place, file(place.file(), true), QUESTION_WAITS, Reason.AWAY);
    }

    private static byte[] await(
            ArchivedRecords.Place place, CompletableFuture<Contents> file, Duration patience, Reason ifLate) {
        try {
            return file.get(patience.toMillis(), TimeUnit.MILLISECONDS).record(place.start(), place.size());
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (TimeoutException e) {
            throw new UnreadableFileException(place.file(), ifLate, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnreadableFileException(place.file(), Reason.SLOW, e);
        }
    }

    private synchronized CompletableFuture<Contents> file(String name, boolean awaitRetry) {
        Contents known = open.get(name);
        if (known != null) {
            return CompletableFuture.completedFuture(known);
        }
        Failure failure = failures.get(name);
        if (failure != null && Math.abs(clock.millis() - failure.millis()) < TRY_AGAIN_MILLIS) {
            return CompletableFuture.failedFuture(failure.why());
        }
        CompletableFuture<Contents> file = fetching.get(name);
        if (file == null) {
            file = new CompletableFuture<>();
            fetching.put(name, file);
            wanted.push(name);
            threads.execute(this::fetchNewest);
        }
        return failure == null || awaitRetry ? file : CompletableFuture.failedFuture(failure.why());
    }

    private void fetchNewest() {
        String name;
        synchronized (this) {
            name = wanted.pop();
        }
        long began = clock.millis();
        try {
            if (files == null) {
                throw new UnreadableFileException(
                        name, Reason.AWAY, new IOException("neither archive.folder nor archive.s3 is set"));
            }
            Contents contents = policy.formatOf(name).open(ArchiveLayout.fetch(files, name));
            slow = clock.millis() - began > TWIN_WAITS.toMillis();
            fetched(name, contents);
        } catch (RuntimeException e) {
            failed(name, e);
        }
    }

    private synchronized void fetched(String name, Contents contents) {
        read++;
        failures.remove(name);
        open.put(name, contents);
        bytes += contents.bytes();
        for (Iterator<Contents> oldest = open.values().iterator();
                bytes > mostBytes && open.size() > 8;
                oldest.remove()) {
            bytes -= oldest.next().bytes();
        }
        Objects.requireNonNull(fetching.remove(name)).complete(contents);
    }

    /** How many files it has fetched. */
    synchronized long read() {
        return read;
    }

    private synchronized void failed(String name, RuntimeException why) {
        if (why instanceof UnreadableFileException unreadable) {
            if (failures.put(name, new Failure(unreadable, clock.millis())) == null) {
                LOG.error(
                        "{}. {}",
                        why.getMessage(),
                        why.getCause() != null || files == null
                                ? why.getCause()
                                : "It belongs at " + files.where(name));
            }
            if (failures.size() > MOST_FAILURES) {
                failures.remove(failures.keySet().iterator().next());
            }
        }
        Objects.requireNonNull(fetching.remove(name)).completeExceptionally(why);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
