package org.ropetwin.cli.serve;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns readings away while the disk is nearly full, so that senders keep them and Kafka has room to carry on. */
final class DiskWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DiskWatch.class);

    private final Path folder;
    private final long reserveBytes;
    private final LongSupplier freeBytes;
    private final Timer timer = new Timer("ropetwin-disk", true);

    DiskWatch(Path folder, long reserveBytes, LongSupplier freeBytes) {
        this.freeBytes = freeBytes;
        this.folder = folder;
        this.reserveBytes = reserveBytes;
    }

    long freeBytes() {
        return freeBytes.getAsLong();
    }

    Optional<String> problem() {
        long free = freeBytes();
        return free >= reserveBytes
                ? Optional.empty()
                : Optional.of("The disk that holds " + folder + " is full: " + (free >> 20)
                        + " MiB are free, and limits.free-disk asks for " + (reserveBytes >> 20)
                        + " MiB. Make room on it.");
    }

    /** {@code hold} gets the reason when the disk fills, and null when there is room again. */
    void start(Consumer<@Nullable String> hold) {
        timer.schedule(
                new TimerTask() {
                    private boolean full;

                    @Override
                    public void run() {
                        Optional<String> problem = problem();
                        if (problem.isPresent() && !full) {
                            LOG.error(
                                    "{} Until then readings are turned away; none that was acknowledged is lost.",
                                    problem.get());
                            hold.accept("The service's disk is full. Keep the data and send it again later.");
                        } else if (problem.isEmpty() && full) {
                            LOG.info("The disk has room again, and readings are accepted.");
                            hold.accept(null);
                        }
                        full = problem.isPresent();
                    }
                },
                0,
                500);
    }

    @Override
    public void close() {
        timer.cancel();
    }
}
