package org.ropetwin.dashboard.work;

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
            Thread.currentThread().interrupt();
            throw new UnavailableException("The service is stopping", e);
        }
    }
}
