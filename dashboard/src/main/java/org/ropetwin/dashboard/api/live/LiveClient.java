package org.ropetwin.dashboard.api.live;

import io.micronaut.http.sse.Event;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import reactor.core.publisher.FluxSink;

/**
 * One client of the live stream. Only the newest state of each asset and alert waits for it, and nothing is written
 * faster than it reads. If it still falls too far behind, its stream ends, and it connects and loads again.
 */
final class LiveClient {
    static final int MOST_WAITING = 20_000;

    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    private final FluxSink<Event<String>> sink;
    private final BooleanSupplier allowed;
    private final Map<String, Alert> alerts = new LinkedHashMap<>();
    private final Map<String, Summary> summaries = new LinkedHashMap<>();
    private boolean behind;
    private @Nullable Long lastBeatNanos;

    LiveClient(FluxSink<Event<String>> sink, BooleanSupplier allowed) {
        this.sink = sink;
        this.allowed = allowed;
    }

    void offer(Summary summary) {
        keep(summaries, summary.asset(), summary);
    }

    void offer(Alert alert) {
        keep(alerts, alert.id(), alert);
    }

    private synchronized <T> void keep(Map<String, T> waiting, String key, T latest) {
        if (!behind) {
            waiting.put(key, latest);
            behind = alerts.size() + summaries.size() > MOST_WAITING;
        }
    }

    /** Writes what the client has room for. Called from one thread. */
    void write(long nowNanos) {
        if (isBehind() || !allowed.getAsBoolean()) {
            sink.complete();
            return;
        }
        if (sink.requestedFromDownstream() > 0
                && (lastBeatNanos == null || nowNanos - lastBeatNanos >= HEARTBEAT.toNanos())) {
            lastBeatNanos = nowNanos;
            sink.next(Event.of("{}").name("heartbeat").retry(Duration.ofSeconds(2)));
        }
        while (sink.requestedFromDownstream() > 0 && !sink.isCancelled()) {
            Object next = take();
            if (next == null) {
                return;
            }
            sink.next(Event.of(new String(Json.bytes(next), StandardCharsets.UTF_8))
                    .name(next instanceof Alert ? "alert" : "summary"));
        }
    }

    private synchronized boolean isBehind() {
        return behind;
    }

    private synchronized @Nullable Object take() {
        Iterator<?> waiting = (alerts.isEmpty() ? summaries : alerts).values().iterator();
        if (!waiting.hasNext()) {
            return null;
        }
        Object next = waiting.next();
        waiting.remove();
        return next;
    }
}
