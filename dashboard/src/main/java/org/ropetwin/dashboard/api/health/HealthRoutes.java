package org.ropetwin.dashboard.api.health;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.OnEveryInstance;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.RequestThreads;
import org.ropetwin.dashboard.api.http.Responses;

/** For load balancers and Prometheus. The checks answer on the network thread, so a busy service still shows as alive. */
@Controller
@OnEveryInstance
@Produces(MediaType.ALL)
final class HealthRoutes {
    private final Fleet fleet;
    private final Metrics metrics;

    HealthRoutes(Fleet fleet, Metrics metrics) {
        this.fleet = fleet;
        this.metrics = metrics;
    }

    /** One failed twin does not fail this, since some load balancers send no readings to an instance that does. */
    @Get("/health")
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> healthy() {
        return check(fleet.ready(), Trouble.Kind.TWINS_FAILED);
    }

    @Get("/health/twins")
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> twinsWork() {
        return check(fleet.serves(), Trouble.Kind.READINGS_HELD);
    }

    private HttpResponse<byte[]> check(boolean running, Trouble.Kind ignored) {
        List<Trouble> troubles = fleet.troubles().stream()
                .filter(trouble -> trouble.kind() != ignored && trouble.kind().holdsUpAlerts())
                .toList();
        if (!troubles.isEmpty()) {
            throw new Problem(
                            HttpStatus.SERVICE_UNAVAILABLE,
                            troubles.stream().map(Trouble::message).collect(Collectors.joining(" ")))
                    .with("troubles", troubles);
        }
        return upIf(running);
    }

    @Get("/health/ready")
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> ready() {
        return upIf(fleet.serves());
    }

    private HttpResponse<byte[]> upIf(boolean running) {
        if (!running) {
            throw new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE, "Readings cannot be accepted, or twins cannot be read, just now");
        }
        return alive();
    }

    @Get("/health/live")
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> alive() {
        return Responses.json(Map.of("status", "UP"));
    }

    @Get("/metrics")
    @Needs(Permission.READ)
    @ExecuteOn(RequestThreads.NAME)
    HttpResponse<byte[]> metrics() {
        return Responses.text("text/plain; version=0.0.4", metrics.text());
    }
}
