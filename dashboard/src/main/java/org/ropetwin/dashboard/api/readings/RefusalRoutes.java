package org.ropetwin.dashboard.api.readings;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import org.ropetwin.core.Fields;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.live.intake.Intake;

/** Messages that could not be used, and sending them again once the asset is fixed. */
@Controller(Routes.API + "/refused")
@Routes
final class RefusalRoutes {
    private static final int PAGE = 100;

    private final Fleet fleet;
    private final Intake intake;

    RefusalRoutes(Fleet fleet, Intake intake) {
        this.fleet = fleet;
        this.intake = intake;
    }

    @Get
    @Needs(Permission.READ)
    HttpResponse<byte[]> list(Call call) {
        Fields query = call.query("asset", "next");
        return Responses.json(fleet.refusals()
                .list(
                        query.optionalText("asset").orElse(null),
                        query.optionalText("next").orElse(null),
                        PAGE));
    }

    @Post("/resend")
    @Needs(Permission.CHANGE)
    HttpResponse<byte[]> resend(Call call) {
        Fields which = new Fields("", call.parameters().setAll(call.optionalDocument())).allow("asset", "id");
        return Responses.json(intake.resend(
                which.optionalText("asset").orElse(null),
                which.optionalText("id").orElse(null)));
    }

    @Delete("/{id}")
    @Needs(Permission.CHANGE)
    HttpResponse<?> dismiss(Call call, @PathVariable String id) {
        call.query();
        Waiting.on(fleet.refusals().remove(id));
        return HttpResponse.noContent();
    }
}
