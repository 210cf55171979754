package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.dashboard.Dashboard;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.history.HistoryStore;
import org.ropetwin.dashboard.history.PublishedFigures;
import org.ropetwin.dashboard.history.Revisions;
import org.ropetwin.dashboard.notify.Delivery;

/** What the service has put out: each asset's figures as they stood over time, and its notifications. */
@Controller(Routes.API)
@Routes
public final class HistoryRoutes {
    private static final int PAGE = 10_000;

    private final Dashboard.Parts parts;
    private final Twins twins;
    private final StructureTwins structures;

    HistoryRoutes(Dashboard.Parts parts, Twins twins, StructureTwins structures) {
        this.structures = structures;
        this.parts = parts;
        this.twins = twins;
    }

    /** {@code next} is the {@code from} of the next page, if there is one. */
    public record HistoryPage(
            List<PublishedFigures> figures, @Nullable String next) {}

    public record AlertRevisions(
            List<Alert> alerts, @Nullable String next) {}

    @Get("/assets/{id}/history")
    @Needs(Permission.READ)
    @Scoped(RouteScope.ASSET)
    HttpResponse<byte[]> figures(Call call, @PathVariable String id) {
        Period period = period(call);
        List<PublishedFigures> figures = history().figures(twins.asset(id).id(), period.from(), period.to(), PAGE + 1);
        return Responses.json(
                figures.size() > PAGE
                        ? new HistoryPage(
                                figures.subList(0, PAGE), figures.get(PAGE).time())
                        : new HistoryPage(figures, null));
    }

    @Get("/assets/{id}/history/alerts")
    @Needs(Permission.READ)
    @Scoped(RouteScope.ASSET)
    HttpResponse<byte[]> alerts(Call call, @PathVariable String id) {
        return revisions(period(call), twins.asset(id).id());
    }

    @Get("/structures/{name}/history/alerts")
    @Needs(Permission.READ)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<byte[]> alertsOfStructure(Call call, @PathVariable String name) {
        return revisions(period(call), structures.structure(name).key());
    }

    private HttpResponse<byte[]> revisions(Period period, String asset) {
        List<Alert> alerts = history().alerts(asset, period.from(), period.to(), PAGE + 1);
        // Several revisions may share a time, and a page must not end among them.
        long next = alerts.size() > PAGE ? Revisions.time(alerts.get(PAGE)) : Times.END;
        return Responses.json(new AlertRevisions(
                alerts.stream().filter(alert -> Revisions.time(alert) < next).toList(), Times.bound(next)));
    }

    private static Period period(Call call) {
        Fields query = call.query("from", "to");
        Period period = Period.read(query);
        return new Period(
                query.has("from") ? period.from() : Long.MIN_VALUE, query.has("to") ? period.to() : Long.MAX_VALUE);
    }

    private HistoryStore history() {
        HistoryStore history = parts.history();
        if (history == null) {
            throw new Problem(HttpStatus.NOT_FOUND, "This instance keeps no history");
        }
        return history;
    }

    @Get("/deliveries")
    @Needs(Permission.READ)
    HttpResponse<byte[]> deliveries(Call call) {
        call.query();
        return Responses.json(Map.of("deliveries", Delivery.all(parts.fleet())));
    }
}
