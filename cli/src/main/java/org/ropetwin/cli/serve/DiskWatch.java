package org.ropetwin.cli.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.stream.kafka.Futures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns readings away while the disk is nearly full, so that senders keep them and Kafka has room to carry on. */
final class DiskWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DiskWatch.class);

    /** Another program can write gigabytes a second, so the watch is closer once so little is left. */
    private static final long NEAR_BYTES = 2L << 30;

    private static final long LAST_BYTES = 1 << 20;

    private final Path folder;
    private final long reserveBytes;
    private final LongSupplier freeBytes;
    private final SpareRoom spare;
    private volatile boolean closed;

    DiskWatch(Path folder, long reserveBytes, LongSupplier freeBytes) {
        this.freeBytes = freeBytes;
        this.folder = folder;
        this.reserveBytes = reserveBytes;
        spare = new SpareRoom(folder);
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
        Futures.threads("disk").newThread(() -> watch(hold)).start();
    }

    private void watch(Consumer<@Nullable String> hold) {
        boolean full = false;
        while (!closed) {
            long free = freeBytes();
            manageSpareRoom(free);
            Optional<String> problem = problem();
            if (problem.isPresent() && !full) {
                hold.accept("The service's disk is full. Keep the data and send it again later.");
                LOG.error("{} Until then readings are turned away; none that was acknowledged is lost.", problem.get());
            } else if (problem.isEmpty() && full) {
                LOG.info("The disk has room again, and readings are accepted.");
                hold.accept(null);
            }
            full = problem.isPresent();
            long pauseMillis = full ? 2 : free - reserveBytes < NEAR_BYTES ? 20 : 250;
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pauseMillis));
        }
    }

    private void manageSpareRoom(long free) {
        try {
            if (free < LAST_BYTES) {
                spare.giveUpSome();
            } else if (free - reserveBytes > 2L * SpareRoom.BYTES) {
                spare.take();
            }
        } catch (IOException e) {
            LOG.debug("Cannot keep spare room in {}", folder, e);
        }
    }

    @Override
    public void close() throws IOException {
        closed = true;
        spare.close();
    }
}
