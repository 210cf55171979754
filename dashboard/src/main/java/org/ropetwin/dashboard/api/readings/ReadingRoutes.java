package org.ropetwin.dashboard.api.readings;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.util.Map;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.live.intake.Intake;

/** Readings and wire breaks over HTTP. A 2xx leaves only once the log has them. */
@Controller(Routes.API)
@Routes
final class ReadingRoutes {
    private final Intake intake;

    ReadingRoutes(Intake intake) {
        this.intake = intake;
    }

    @Post("/assets/{id}/readings")
    @Needs(Permission.SEND)
    @Scoped(RouteScope.ASSET)
    HttpResponse<byte[]> readings(Call call, @PathVariable String id) {
        call.requireMaySend(id, "readings for '" + id + "'");
        return take(call, id);
    }

    @Post("/structures/{name}/readings")
    @Needs(Permission.SEND)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<byte[]> readingsOfStructure(Call call, @PathVariable String name) {
        call.requireMaySend(Structures.key(name), "readings for the structure '" + name + "'");
        return take(call, Structures.key(name));
    }

    private HttpResponse<byte[]> take(Call call, String id) {
        String channel = call.query("channel").optionalText("channel").orElse(null);
        return Responses.json(Map.of(
                "samples",
                Waiting.on(intake.readings(id, channel, call.bytes())).samples()));
    }

    @Post("/assets/{id}/breaks")
    @Needs(Permission.SEND)
    @Scoped(RouteScope.ASSET)
    HttpResponse<byte[]> breaks(Call call, @PathVariable String id) {
        call.requireMaySend(id, "readings for '" + id + "'");
        call.query();
        return Responses.of(Waiting.on(intake.breaks(id, call.bytes(), call.by())));
    }
}
