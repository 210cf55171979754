package org.ropetwin.dashboard.api;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.util.Map;
import org.ropetwin.mechanics.fatigue.Curves;

/** The catalogue of S-N curves. */
@Controller(Routes.API)
@Routes
final class CurveRoutes {
    @Get("/curves")
    @Needs(Permission.READ)
    HttpResponse<byte[]> curves() {
        return Responses.json(Map.of("curves", Curves.all()));
    }
}
