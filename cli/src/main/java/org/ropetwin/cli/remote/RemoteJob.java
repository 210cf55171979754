package org.ropetwin.cli.remote;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import org.ropetwin.core.Json;
import org.ropetwin.dashboard.api.job.Jobs;

/** Follows a job that a service has handed out until it has the answer. Ctrl-C deletes the job. */
final class RemoteJob {
    static final int RUNNING = 202;

    private static final int UNKNOWN = 404;

    /** Behind a load balancer, a poll may reach an instance that does not have the job. */
    private static final int MOST_MISSES = 20;

    /** A request without a body to a path below /api/v1, whatever status it gets. */
    interface Requests {
        HttpResponse<InputStream> send(String method, String path, Duration timeout)
                throws IOException, InterruptedException;
    }

    private final Requests service;
    private final String path;

    RemoteJob(Requests service, HttpResponse<InputStream> accepted) throws IOException {
        this.service = service;
        path = ServiceClient.path("/jobs/%s", state(accepted).id());
    }

    /** The response that the request would have had, which may be a refusal. */
    HttpResponse<InputStream> await(DoubleConsumer progress) throws IOException, InterruptedException {
        Thread onExit = new Thread(this::delete, "delete-job");
        Runtime.getRuntime().addShutdownHook(onExit);
        try {
            int misses = 0;
            while (true) {
                HttpResponse<InputStream> response = service.send("GET", path, Duration.ofMinutes(1));
                if (response.statusCode() == RUNNING) {
                    misses = 0;
                    progress.accept(state(response).progress());
                } else if (response.statusCode() == UNKNOWN) {
                    response.body().close();
                    if (++misses == MOST_MISSES) {
                        throw new IllegalStateException(
                                "The service no longer has the job. It may have restarted: try again");
                    }
                } else {
                    return response;
                }
            }
        } finally {
            forget(onExit);
            delete();
        }
    }

    private static Jobs.Running state(HttpResponse<InputStream> response) throws IOException {
        try (InputStream body = response.body()) {
            return Json.MAPPER.readValue(body, Jobs.Running.class);
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook is running already.
        }
    }

    private void delete() {
        try {
            service.send("DELETE", path, Duration.ofSeconds(2)).body().close();
        } catch (IOException e) {
            // The service drops a job that nobody polls.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
