package org.ropetwin.dashboard.api.live;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.sse.Event;
import io.netty.util.concurrent.DefaultThreadFactory;
import jakarta.annotation.PreDestroy;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import org.ropetwin.dashboard.access.Access;
import org.ropetwin.dashboard.api.auth.Credential;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Routes;
import reactor.core.publisher.Flux;

/** Changes as server-sent events. The fleet only queues them for each client; one thread of ours writes them out. */
@Controller(Routes.API + "/live")
final class LiveRoutes {
    private static final int MOST_CLIENTS = 1000;
    private static final int PACE_MILLIS = 100;

    private final Access access;
    private final Map<LiveClient, LimitedView> clients = new ConcurrentHashMap<>();
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("live", true));
    private final AtomicBoolean hurried = new AtomicBoolean();
    private final Fleet.Subscription watching;

    @SuppressWarnings("FutureReturnValueIgnored")
    LiveRoutes(Fleet fleet, Access access) {
        this.access = access;
        watching = fleet.watch(this::offer, this::hurry);
        writer.scheduleWithFixedDelay(this::write, PACE_MILLIS, PACE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void offer(Summary summary) {
        clients.forEach((client, view) -> {
            if (view.admits(summary)) {
                client.offer(summary);
            }
        });
    }

    /** An alert does not wait for the next round. */
    private void hurry(Alert alert) {
        clients.forEach((client, view) -> {
            if (view.admits(alert)) {
                client.offer(alert);
            }
        });
        try {
            if (!hurried.getAndSet(true)) {
                writer.execute(this::write);
            }
        } catch (RejectedExecutionException stopping) {
            // The listeners' streams are ending, and each loads afresh when it connects again.
        }
    }

    private void write() {
        hurried.set(false);
        clients.keySet().forEach(each -> each.write(System.nanoTime()));
    }

    @Get
    @Produces(MediaType.TEXT_EVENT_STREAM)
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<Flux<Event<String>>> listen(Call call) {
        if (clients.size() >= MOST_CLIENTS) {
            throw new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE, "This instance already has " + MOST_CLIENTS + " live listeners");
        }
        Credential credential = Credential.of(call.request(), false).orElseThrow();
        LimitedView view = new LimitedView(call.reach());
        Flux<Event<String>> events = Flux.create(sink -> {
            LiveClient client =
                    new LiveClient(sink, () -> credential.check(access).isPresent() && !view.isOutdated());
            clients.put(client, view);
            sink.onDispose(() -> clients.remove(client));
            sink.onRequest(room -> writer.execute(() -> client.write(System.nanoTime())));
        });
        // Neither packed here nor buffered by nginx, so that each event leaves at once.
        return HttpResponse.ok(events)
                .contentEncoding("identity")
                .contentType(MediaType.TEXT_EVENT_STREAM_TYPE)
                .header("X-Accel-Buffering", "no");
    }

    @PreDestroy
    void stop() {
        watching.close();
        writer.shutdownNow();
    }
}
