package org.ropetwin.dashboard.api.health;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import java.util.Collections;
import java.util.List;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.Summary;
import org.ropetwin.dashboard.Dashboard;

/** Every part's figures in Prometheus's text format. No label names an asset, so their number does not grow with the fleet. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class Metrics {
    private final Fleet fleet;
    private final PrometheusMeterRegistry meters;

    /** Taken once for each scrape, since a large fleet's list is dear. */
    private volatile List<Status> statuses = List.of();

    Metrics(Dashboard.Parts parts) {
        fleet = parts.fleet();
        meters = parts.meters();
        Runtime runtime = Runtime.getRuntime();
        Gauge.builder("ropetwin.ready", () -> fleet.ready() ? 1 : 0).register(meters);
        Gauge.builder("ropetwin.heap.used.bytes", () -> runtime.totalMemory() - runtime.freeMemory())
                .register(meters);
        for (Trouble.Kind kind : Trouble.Kind.values()) {
            Gauge.builder(
                            "ropetwin.trouble",
                            () -> fleet.troubles().stream()
                                    .filter(trouble -> trouble.kind() == kind)
                                    .count())
                    .tag("kind", kind.word())
                    .register(meters);
        }
        for (Status status : Status.values()) {
            Gauge.builder("ropetwin.assets.by.status", () -> Collections.frequency(statuses, status))
                    .tag("status", status.word())
                    .register(meters);
        }
        for (Severity severity : Severity.values()) {
            Gauge.builder("ropetwin.alerts.open", () -> openAlerts(severity))
                    .tag("severity", severity.word())
                    .register(meters);
        }
    }

    private long openAlerts(Severity severity) {
        return fleet.alerts().stream()
                .filter(alert -> alert.severity() == severity)
                .count();
    }

    @ResponseFilter
    void count(HttpResponse<?> response) {
        meters.counter("ropetwin.http.responses", "status", String.valueOf(response.code()))
                .increment();
    }

    String text() {
        statuses = fleet.summaries().stream().map(Summary::status).toList();
        return meters.scrape();
    }
}
