package org.ropetwin.dashboard.api;

import org.ropetwin.core.asset.CurveSpec;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.util.Map;
import org.ropetwin.mechanics.fatigue.Curves;

/** The catalogue of S-N curves, each as an asset would spell it out. */
@Controller(Routes.API)
@Routes
final class CurveRoutes {
    @Get("/curves")
    @Needs(Permission.READ)
    HttpResponse<byte[]> curves() {
        return Responses.json(Map.of("curves", Curves.all().stream().map(CurveSpec::write).toList()));
    }
}
