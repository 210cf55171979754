package org.ropetwin.cli.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.backup.copy.SeenFiles;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.archive.ArchiveSettings;
import org.ropetwin.stream.archive.BucketFiles;
import org.ropetwin.stream.archive.FolderFiles;
import org.ropetwin.stream.archive.MarkedFiles;
import org.ropetwin.stream.archive.WrongPlaceException;
import org.ropetwin.stream.kafka.Futures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the archive of an instance that runs twins, and checks its place while the rest of the service starts. */
final class ArchivePlace implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ArchivePlace.class);

    /** About as long as a start takes. A place that has not answered by then counts as away. */
    private static final int PATIENCE_SECONDS = 5;

    private interface Check {
        void run() throws IOException;
    }

    private final ArchiveChoice choice;
    private final @Nullable BucketFiles bucket;
    private final @Nullable MarkedFiles files;
    private final CompletableFuture<Boolean> answers;

    ArchivePlace(ArchiveChoice choice, boolean embedded, Path data, String instance) {
        this.choice = choice;
        bucket = choice.bucket() == null ? null : new BucketFiles(choice.bucket());
        if (bucket != null) {
            files = marked(bucket, "archive.s3", instance, false);
            answers = passes(bucket::check, PATIENCE_SECONDS);
        } else if (choice.folder() != null || embedded) {
            FolderFiles folder = new FolderFiles(
                    choice.folder() == null ? data.resolve("archive") : choice.folder(),
                    name -> noteWritten(data, name));
            files = marked(folder, "archive.folder", instance, choice.folder() == null);
            answers = passes(folder::check, PATIENCE_SECONDS);
        } else {
            files = null;
            answers = CompletableFuture.completedFuture(false);
        }
    }

    /** So that a backup misses a file that is lost before any backup has seen it. */
    private static void noteWritten(Path data, String name) {
        try {
            SeenFiles.append(data, name);
        } catch (IOException e) {
            LOG.warn("Backups cannot be told of the archive's new file {}: {}", name, e.toString());
        }
    }

    private static MarkedFiles marked(ArchiveFiles place, String setting, String instance, boolean own) {
        return new MarkedFiles(place, setting, instance, own, Clock.systemUTC());
    }

    ArchiveSettings settings() {
        return files == null ? ArchiveSettings.NONE : new ArchiveSettings(files, choice.after());
    }

    /** Call as soon as the fleet has started, with its {@link MarkedFiles#TABLE}. Throws if a setting is wrong. */
    void belongTo(SharedTable table) {
        if (files == null) {
            MarkedFiles.begunAt(table).ifPresent(place -> {
                throw new BadInputException("archive: is not set, but this fleet keeps its old samples at " + place
                        + ". Name that place in archive.s3 or archive.folder, on every instance that runs twins.");
            });
            if (choice.after() != null) {
                LOG.info("There is no archive, so all samples stay in Kafka and on each instance's disk. "
                        + "To get one, set archive.s3, or archive.folder to a volume that all instances share.");
            }
            return;
        }
        files.belongTo(table);
        if (answers.join()) {
            passes(files::check, 2).join();
        }
    }

    /** Fails only for a wrong setting that is found in time. Whatever else is found goes to the log. */
    private static CompletableFuture<Boolean> passes(Check check, int seconds) {
        CompletableFuture<Boolean> passed = new CompletableFuture<>();
        Futures.threads("archive-check")
                .newThread(() -> {
                    try {
                        check.run();
                        passed.complete(true);
                    } catch (IOException e) {
                        if (!(e instanceof WrongPlaceException
                                && passed.completeExceptionally(new BadInputException(e.getMessage() + ".", e)))) {
                            LOG.warn("The archive cannot be used now. Readings and alerts go on. {}.", e.getMessage());
                            passed.complete(false);
                        }
                    }
                })
                .start();
        CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(() -> {
            if (passed.complete(false)) {
                LOG.warn("The archive has not answered in {} s. The start goes on without waiting for it.", seconds);
            }
        });
        return passed;
    }

    @Override
    public void close() {
        if (bucket != null) {
            bucket.close();
        }
    }
}
