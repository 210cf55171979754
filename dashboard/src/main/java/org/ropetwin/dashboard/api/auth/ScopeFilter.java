package org.ropetwin.dashboard.api.auth;

import io.micronaut.core.annotation.AnnotationMetadata;
import io.micronaut.core.annotation.Order;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.web.router.RouteAttributes;
import io.micronaut.web.router.RouteMatch;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.access.Grant;
import org.ropetwin.dashboard.access.Reach;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;

/** Keeps a limited caller to their structures, once {@link AccessFilter} has found who they are. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(AccessFilter.ORDER + 1)
final class ScopeFilter {
    private final Fleet fleet;

    ScopeFilter(Fleet fleet) {
        this.fleet = fleet;
    }

    @RequestFilter
    CompletableFuture<HttpRequest<?>> admit(HttpRequest<?> request) {
        Optional<Grant> caller = request.getAttribute(Call.GRANT, Grant.class);
        if (caller.isEmpty()) {
            return CompletableFuture.completedFuture(request);
        }
        Reach reach = new Reach(caller.get(), fleet);
        request.setAttribute(Call.REACH, reach);
        return reach.isLimited() ? admit(request, reach) : CompletableFuture.completedFuture(request);
    }

    private CompletableFuture<HttpRequest<?>> admit(HttpRequest<?> request, Reach reach) {
        RouteMatch<?> route = RouteAttributes.getRouteMatch(request).orElseThrow();
        AnnotationMetadata declared = route.getRouteInfo().getAnnotationMetadata();
        RouteScope scope = declared.enumValue(Scoped.class, RouteScope.class)
                .orElseThrow(() ->
                        new Problem(HttpStatus.FORBIDDEN, reach.outside("this route: it is about the whole service")));
        return switch (scope) {
            case IN_ROUTE, NO_FLEET_DATA -> CompletableFuture.completedFuture(request);
            case ASSET -> {
                String id = (String) route.getVariableValues().get("id");
                yield require(
                        request,
                        () -> id != null && reach.hasTwin(id),
                        new Problem(HttpStatus.FORBIDDEN, reach.outside("the asset '" + id + "'")));
            }
            case STRUCTURE -> {
                String name = (String) route.getVariableValues().get("name");
                if (name == null || !reach.hasStructure(name)) {
                    throw new Problem(HttpStatus.FORBIDDEN, reach.outside("the structure '" + name + "'"));
                }
                // The route's own 404 would suggest the names of other structures.
                yield require(
                        request,
                        () -> exists(name),
                        new Problem(
                                HttpStatus.NOT_FOUND,
                                "There is no structure '" + name + "': none is defined so, and no asset names it"));
            }
        };
    }

    private boolean exists(String structure) {
        return fleet.asset(Structures.key(structure)).isPresent()
                || fleet.assets().stream().anyMatch(rope -> structure.equals(rope.structure()));
    }

    /** Looks twice, since another instance may just have taken the definition. */
    private CompletableFuture<HttpRequest<?>> require(
            HttpRequest<?> request, BooleanSupplier holds, Problem otherwise) {
        return holds.getAsBoolean()
                ? CompletableFuture.completedFuture(request)
                : fleet.catchUp().thenApply(done -> {
                    if (!holds.getAsBoolean()) {
                        throw otherwise;
                    }
                    return request;
                });
    }
}
