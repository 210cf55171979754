package org.ropetwin.dashboard.api.readings;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Fields;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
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
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> list(Call call) {
        Fields query = call.query("asset", "next");
        if (call.reach().isLimited()) {
            return Responses.json(
                    limited(call, query).list(query.optionalText("next").orElse(null), PAGE));
        }
        return Responses.json(fleet.refusals()
                .list(
                        query.optionalText("asset").orElse(null),
                        query.optionalText("next").orElse(null),
                        PAGE));
    }

    @Post("/resend")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> resend(Call call) {
        Fields which = new Fields("", call.parameters().setAll(call.optionalDocument())).allow("asset", "id");
        if (call.reach().isLimited()) {
            return Responses.json(resendOwn(call, which));
        }
        return Responses.json(intake.resend(
                which.optionalText("asset").orElse(null),
                which.optionalText("id").orElse(null)));
    }

    @Delete("/{id}")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<?> dismiss(Call call, @PathVariable String id) {
        call.query();
        call.requireWithin(
                reach -> !reach.isLimited()
                        || new LimitedRefusals(fleet.refusals(), reach.twins())
                                .ownerOf(id)
                                .isPresent(),
                "a refused message '" + id + "'");
        Waiting.on(fleet.refusals().remove(id));
        return HttpResponse.noContent();
    }

    private LimitedRefusals limited(Call call, Fields query) {
        Optional<String> asset = query.optionalText("asset");
        asset.ifPresent(id -> call.requireWithin(reach -> reach.hasTwin(id), "the asset '" + id + "'"));
        return new LimitedRefusals(fleet.refusals(), asset.map(List::of).orElseGet(call.reach()::twins));
    }

    private Intake.Resent resendOwn(Call call, Fields which) {
        LimitedRefusals own = limited(call, which);
        if (which.has("id")) {
            String id = which.text("id");
            Optional<String> owner = own.ownerOf(id);
            call.requireWithin(reach -> owner.isPresent(), "a refused message '" + id + "'");
            return intake.resend(owner.orElseThrow(), id);
        }
        return own.owners().stream()
                .map(twin -> intake.resend(twin, null))
                .reduce(new Intake.Resent(0, 0, List.of()), Intake.Resent::plus);
    }
}
