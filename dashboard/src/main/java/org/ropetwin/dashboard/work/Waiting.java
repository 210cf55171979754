package org.ropetwin.dashboard.work;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ropetwin.core.fleet.UnavailableException;

/** Waits for the fleet on behalf of a request, but not for ever. */
public final class Waiting {
    private static final int PATIENCE_SECONDS = 120;

    private Waiting() {}

    /** Throws what the future failed with. */
    public static <T> T on(Future<T> answer) {
        try {
            return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new UnavailableException("The service could not finish this: " + e.getCause(), e);
        } catch (TimeoutException e) {
            throw new UnavailableException(
                    "No answer within " + PATIENCE_SECONDS + " s. The request may still take effect", e);
        } catch (InterruptedException e) {
            throw stopping(e);
        }
    }

    /** Whether it has ended, well or badly, by the end of the wait. */
    public static boolean isDoneWithin(Future<?> future, Duration wait) {
        try {
            future.get(wait.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException | CancellationException e) {
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            throw stopping(e);
        }
    }

    public static void pause(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            throw stopping(e);
        }
    }

    private static UnavailableException stopping(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new UnavailableException("The service is stopping", cause);
    }
}
