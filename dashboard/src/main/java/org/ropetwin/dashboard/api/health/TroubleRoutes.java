package org.ropetwin.dashboard.api.health;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.util.Map;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;

/** What the pages' banner says. It is a 200 whatever is wrong, since the question was answered. */
@Controller(Routes.API + "/troubles")
@Routes
final class TroubleRoutes {
    private final Fleet fleet;

    TroubleRoutes(Fleet fleet) {
        this.fleet = fleet;
    }

    @Get
    @Needs(Permission.READ)
    @Scoped(RouteScope.NO_FLEET_DATA)
    HttpResponse<byte[]> list(Call call) {
        call.query();
        return Responses.json(Map.of("troubles", fleet.troubles()));
    }
}
