package org.ropetwin.stream.kafka;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets any number of callers share one call to Kafka. Each gets a call that began after it asked. */
public final class SharedCall {
    private final Supplier<CompletableFuture<Void>> call;
    private CompletableFuture<Void> latest = CompletableFuture.completedFuture(null);
    private @Nullable CompletableFuture<Void> notBegun;

    public SharedCall(Supplier<CompletableFuture<Void>> call) {
        this.call = call;
    }

    public synchronized CompletableFuture<Void> next() {
        if (notBegun == null) {
            latest = latest.exceptionally(failure -> null).thenComposeAsync(ended -> begin());
            notBegun = latest;
        }
        return notBegun.copy();
    }

    private synchronized CompletableFuture<Void> begin() {
        notBegun = null;
        return call.get();
    }
}
