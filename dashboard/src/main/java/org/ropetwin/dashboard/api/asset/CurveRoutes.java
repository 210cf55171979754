package org.ropetwin.dashboard.api.asset;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.util.Map;
import org.ropetwin.core.asset.CurveSpec;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.mechanics.fatigue.Curves;

/** The catalogue of S-N curves. */
@Controller(Routes.API)
@Routes
public final class CurveRoutes {
    /** {@code curve} is the same spelt out, as an asset may give one of its own. */
    public record Curve(String id, JsonNode curve) {}

    @Get("/curves")
    @Needs(Permission.READ)
    @Scoped(RouteScope.NO_FLEET_DATA)
    HttpResponse<byte[]> curves() {
        return Responses.json(Map.of(
                "curves",
                Curves.all().stream()
                        .map(curve -> new Curve(curve.id(), CurveSpec.write(curve)))
                        .toList()));
    }
}
