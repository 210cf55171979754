package org.ropetwin.dashboard.api;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.sse.Event;
import io.netty.util.concurrent.DefaultThreadFactory;
import jakarta.annotation.PreDestroy;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.view.Alert;
import org.ropetwin.dashboard.access.Access;
import reactor.core.publisher.Flux;

/** Changes as server-sent events. The fleet only drops them into each listener's tray; one thread of ours writes them out. */
@Controller(Routes.API + "/live")
final class LiveRoutes {
    private static final int MOST_LISTENERS = 1000;
    private static final int PACE_MILLIS = 100;

    private final Access access;
    private final Set<Listener> listeners = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("live", true));
    private final AtomicBoolean hurried = new AtomicBoolean();
    private final Fleet.Subscription watching;

    @SuppressWarnings("FutureReturnValueIgnored")
    LiveRoutes(Fleet fleet, Access access) {
        this.access = access;
        watching = fleet.watch(summary -> listeners.forEach(each -> each.offer(summary)), this::hurry);
        writer.scheduleWithFixedDelay(this::write, PACE_MILLIS, PACE_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** An alert does not wait for the next round. */
    private void hurry(Alert alert) {
        listeners.forEach(each -> each.offer(alert));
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
        listeners.forEach(each -> each.write(System.nanoTime()));
    }

    @Get
    @Produces(MediaType.TEXT_EVENT_STREAM)
    @Needs(Permission.READ)
    HttpResponse<Flux<Event<String>>> listen(Call call) {
        if (listeners.size() >= MOST_LISTENERS) {
            throw new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE, "This instance already has " + MOST_LISTENERS + " live listeners");
        }
        Credential credential = Credential.of(call.request(), false).orElseThrow();
        Flux<Event<String>> events = Flux.create(sink -> {
            Listener listener =
                    new Listener(sink, () -> credential.check(access).isPresent());
            listeners.add(listener);
            sink.onDispose(() -> listeners.remove(listener));
            sink.onRequest(room -> writer.execute(() -> listener.write(System.nanoTime())));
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
