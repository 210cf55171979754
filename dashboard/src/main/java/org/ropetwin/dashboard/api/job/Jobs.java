package org.ropetwin.dashboard.api.job;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.netty.util.concurrent.DefaultThreadFactory;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.Dashboard;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.RequestThreads;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.ScratchFolder;

/** Runs the work of a route in the way that its caller prefers: while the request waits, or as a job. */
@Singleton
public final class Jobs {
    /** {@code progress} is an estimate from 0 to 1, which never falls. */
    public record Running(String id, double progress) {}

    private final Fleet fleet;
    private final ScratchFolder scratch;
    private final ExecutorService threads;
    private final Duration budget;
    private final JobTable table = new JobTable(System::nanoTime);
    private final ScheduledExecutorService expiry =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("job-expiry", true));

    @SuppressWarnings("FutureReturnValueIgnored")
    Jobs(
            Fleet fleet,
            ScratchFolder scratch,
            @Named(RequestThreads.NAME) ExecutorService threads,
            Dashboard.Settings settings) {
        this.fleet = fleet;
        this.scratch = scratch;
        this.threads = threads;
        budget = settings.limits().questionBudget();
        expiry.scheduleWithFixedDelay(table::removeAbandoned, 1, 1, TimeUnit.SECONDS);
    }

    /** {@code work} may outlast the request, so read the query and the body first. */
    public HttpResponse<?> answer(Call call, Function<Inquiry, JobResult> work) {
        AsyncPreference preference = AsyncPreference.of(call);
        if (!preference.respondAsync()) {
            JobResult result = work.apply(new Inquiry(fleet, budget, call::isConnected));
            try {
                return result.response();
            } finally {
                result.discard();
            }
        }
        Job job = new Job(call.grant(), Job.Request.of(call), fleet, work, threads);
        boolean handedOut = false;
        try {
            if (!preference.patience().isZero() && job.endsWithin(preference.patience(), call::isConnected)) {
                return job.response();
            }
            job.keepResultIn(scratch);
            table.add(job);
            handedOut = true;
            return running(job).header("Preference-Applied", "respond-async");
        } finally {
            if (!handedOut) {
                job.cancel();
            }
        }
    }

    /** The same for work that answers with JSON. */
    public HttpResponse<?> answerJson(Call call, Function<Inquiry, ?> work) {
        return answer(call, inquiry -> JobResult.json(work.apply(inquiry)));
    }

    /**
     * The answer of a job that was made by this very request and has ended, if this instance has it. A browser's tab can
     * thus show a job's report at an address that still works later, and on any instance.
     */
    public Optional<HttpResponse<?>> answerOf(String id, Call call) {
        return table.find(id, call.grant())
                .filter(job -> !job.isRunning() && job.request.equals(Job.Request.of(call)))
                .map(Job::response);
    }

    HttpResponse<?> poll(Call call, String id) {
        Job job = find(call, id);
        return job.endsWithin(AsyncPreference.of(call).patience(), call::isConnected) ? job.response() : running(job);
    }

    void delete(Call call, String id) {
        table.remove(find(call, id));
    }

    private Job find(Call call, String id) {
        return table.find(id, call.grant())
                .orElseThrow(() -> new Problem(
                        HttpStatus.NOT_FOUND,
                        "This token has no such job on this instance. A job ends when it is deleted, when it is not polled for "
                                + JobTable.STOPPED_AFTER.toSeconds() + " s, or when the service restarts. Ask again"));
    }

    private static MutableHttpResponse<byte[]> running(Job job) {
        return Responses.json(new Running(job.id, job.progress()))
                .status(HttpStatus.ACCEPTED)
                .header(HttpHeaders.LOCATION, JobRoutes.PATH + "/" + job.id)
                .header(HttpHeaders.RETRY_AFTER, "1");
    }

    @PreDestroy
    void stop() {
        expiry.shutdownNow();
        table.removeAll();
    }
}
