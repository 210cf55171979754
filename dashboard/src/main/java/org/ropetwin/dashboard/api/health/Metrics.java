package org.ropetwin.dashboard.api.health;

import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Summary;
import org.ropetwin.dashboard.Dashboard;

/** Every part's figures in Prometheus's text format. No label names an asset, so their number does not grow with the fleet. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class Metrics {
    private final Dashboard.Parts parts;
    private final Map<Integer, LongAdder> responses = new ConcurrentHashMap<>();

    Metrics(Dashboard.Parts parts) {
        this.parts = parts;
    }

    @ResponseFilter
    void count(HttpResponse<?> response) {
        responses.computeIfAbsent(response.code(), status -> new LongAdder()).increment();
    }

    String text() {
        Map<String, Double> all = new TreeMap<>(parts.fleet().metrics());
        all.putAll(parts.intake().metrics());
        if (parts.notifier() != null) {
            all.putAll(parts.notifier().metrics());
        }
        all.putAll(parts.metrics().get());
        responses.forEach((status, count) ->
                all.put("ropetwin_http_responses_total{status=\"" + status + "\"}", count.doubleValue()));
        all.put("ropetwin_ready", parts.fleet().ready() ? 1.0 : 0.0);
        all.put("ropetwin_heap_used_bytes", (double)
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()));
        addFleet(all);
        return exposition(all);
    }

    private void addFleet(Map<String, Double> all) {
        List<Summary> summaries = parts.fleet().summaries();
        for (String status : List.of("discard", "critical", "warning", "unknown", "ok", "retired")) {
            all.put("ropetwin_assets_by_status{status=\"" + status + "\"}", (double) summaries.stream()
                    .filter(asset -> asset.status().word().equals(status))
                    .count());
        }
        List<Alert> alerts = parts.fleet().alerts();
        for (Severity severity : Severity.values()) {
            all.put("ropetwin_alerts_open{severity=\"" + severity.word() + "\"}", (double) alerts.stream()
                    .filter(alert -> alert.severity() == severity)
                    .count());
        }
    }

    /** The series of one name must stand together, below their type. */
    static String exposition(Map<String, Double> values) {
        Map<String, StringBuilder> families = new TreeMap<>();
        values.forEach((series, value) -> families.computeIfAbsent(
                        series.replaceFirst("\\{.*", ""), name -> new StringBuilder())
                .append(series)
                .append(' ')
                .append(value.toString().replace("Infinity", "Inf"))
                .append('\n'));
        StringBuilder text = new StringBuilder();
        families.forEach((name, lines) -> text.append("# TYPE ")
                .append(name)
                .append(name.endsWith("_total") ? " counter\n" : " gauge\n")
                .append(lines));
        return text.toString();
    }
}
