package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.util.List;
import java.util.Optional;
import org.ropetwin.dashboard.Dashboard;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.notify.Notifier;
import org.ropetwin.dashboard.notify.Routing;

/** Whether alerts would reach somebody. */
@Controller(Routes.API)
@Routes
final class NotificationRoutes {
    private final Dashboard.Parts parts;

    NotificationRoutes(Dashboard.Parts parts) {
        this.parts = parts;
    }

    @Get("/deliveries/routing")
    @Needs(Permission.READ)
    HttpResponse<byte[]> routing(Call call) {
        call.query();
        Notifier notifier = parts.notifier();
        return Responses.json(
                notifier == null ? new Routing(List.of(), parts.fleet().alerts(), null) : notifier.routing());
    }

    @Post("/deliveries/{name}/test")
    @Needs(Permission.CHANGE)
    HttpResponse<byte[]> test(Call call, @PathVariable String name) {
        call.query();
        return Responses.json(Optional.ofNullable(parts.notifier())
                .flatMap(notifier -> notifier.test(name, call.by()))
                .orElseThrow(() -> new Problem(
                        HttpStatus.NOT_FOUND,
                        "There is no target named '" + name + "' under notify in the configuration")));
    }
}
