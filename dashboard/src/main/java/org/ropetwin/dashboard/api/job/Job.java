package org.ropetwin.dashboard.api.job;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.HttpResponse;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.access.Grant;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.dashboard.work.Waiting;

/** Work that runs on a thread of its own, and so can outlast the request that asked for it. */
final class Job {
    record Request(String path, JsonNode query) {
        static Request of(Call call) {
            return new Request(call.request().getPath(), call.parameters().without("job"));
        }
    }

    final String id = UUID.randomUUID().toString();
    final Grant owner;
    final Request request;

    private final Inquiry inquiry;
    private volatile CompletableFuture<JobResult> result;
    private volatile boolean cancelled;

    Job(Grant owner, Request request, Fleet fleet, Function<Inquiry, JobResult> work, Executor threads) {
        this.owner = owner;
        this.request = request;
        Inquiry unlimited = new Inquiry(fleet, null, () -> !cancelled);
        inquiry = unlimited;
        result = CompletableFuture.supplyAsync(() -> work.apply(unlimited), threads);
    }

    /** Call it once, before the job is handed out. */
    void keepResultIn(ScratchFolder scratch) {
        result = result.thenApply(made -> made.moveToDisk(scratch));
    }

    boolean isRunning() {
        return !result.isDone();
    }

    /** Gives up early if {@code stillAsking} turns false. */
    boolean endsWithin(Duration wait, BooleanSupplier stillAsking) {
        long end = System.nanoTime() + wait.toNanos();
        while (System.nanoTime() - end < 0 && !Waiting.isDoneWithin(result, Inquiry.CHECK_EVERY)) {
            if (!stillAsking.getAsBoolean()) {
                throw new CancellationException();
            }
        }
        return result.isDone();
    }

    double progress() {
        return inquiry.progress();
    }

    /** Once it has ended: its answer, or it throws what the work threw. */
    HttpResponse<?> response() {
        return Waiting.on(result).response();
    }

    /** Stops the work if it still runs, and drops its result. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void cancel() {
        cancelled = true;
        result.thenAccept(JobResult::discard);
    }
}
