package org.ropetwin.stream.kafka;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.UnavailableException;

/** Waiting, with Kafka's failures turned into the one that callers know. */
public final class Futures {
    /** How long a caller is kept waiting: enough for another broker or instance to take over. */
    public static final Duration PATIENCE = Duration.ofSeconds(30);

    private Futures() {}

    public static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw unavailable(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw stopping();
        }
    }

    public static boolean completesWithin(Future<?> future, Duration time) {
        try {
            future.get(time.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException notYet) {
            return false;
        } catch (ExecutionException e) {
            throw unavailable(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw stopping();
        }
    }

    public static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw stopping();
        }
    }

    public static void join(Thread thread) {
        try {
            thread.join(PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Fails the future with {@code late} as the reason if patience runs out. */
    public static <T> CompletableFuture<T> limited(CompletableFuture<T> future, String late) {
        return future.orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(
                        failure instanceof TimeoutException ? new UnavailableException(late, failure) : failure));
    }

    public static UnavailableException unavailable(@Nullable Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        return cause instanceof UnavailableException known
                ? known
                : new UnavailableException(
                        "Kafka is not available: " + (cause == null ? "" : cause.getMessage()), cause);
    }

    public static UnavailableException stopping() {
        return new UnavailableException("The service is stopping.", null);
    }

    public static ThreadFactory threads(String name) {
        return work -> {
            Thread thread = new Thread(work, "ropetwin-" + name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
