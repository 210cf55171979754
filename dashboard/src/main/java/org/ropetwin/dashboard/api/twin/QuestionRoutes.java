package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.time.Duration;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.work.Waiting;

/** Questions to one twin. */
@Controller(Routes.API + "/assets/{id}")
@Routes
final class QuestionRoutes {
    private static final Duration SOLVE_PATIENCE = Duration.ofSeconds(2);

    private final Twins twins;
    private final Jobs jobs;

    QuestionRoutes(Twins twins, Jobs jobs) {
        this.twins = twins;
        this.jobs = jobs;
    }

    @Get("/twin")
    @Needs(Permission.READ)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> twin(Call call, @PathVariable String id) {
        Asset asset = twins.asset(id);
        Question.Figures question = new Question.Figures(
                Question.read(Question.Kind.TWIN, call.parameters()).when());
        return jobs.answerJson(call, inquiry -> solved(inquiry, asset.id(), question));
    }

    /** Most beam solves take a fraction of a second, so a script that reports damage and reads the twin gets a strength. */
    private static TwinView solved(Inquiry inquiry, String id, Question.Figures question) {
        long end = System.nanoTime() + SOLVE_PATIENCE.toNanos();
        TwinView twin = inquiry.ask(id, question);
        while (isSolving(twin) && System.nanoTime() - end < 0) {
            Waiting.pause(SOLVE_PATIENCE.dividedBy(20));
            twin = inquiry.ask(id, question);
        }
        return twin;
    }

    private static boolean isSolving(TwinView twin) {
        return twin.strength().state() == StrengthState.PENDING || (twin.settling() && !twin.recounting());
    }

    @Get(uris = {"/series", "/samples", "/cycles", "/trend", "/residue", "/section", "/events"})
    @Needs(Permission.READ)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> question(Call call, @PathVariable String id) {
        return ask(call, id, call.lastPathPart(Question.Kind.class), call.parameters());
    }

    @Post("/what-if")
    @Needs(Permission.READ)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> whatIf(Call call, @PathVariable String id) {
        return ask(call, id, Question.Kind.WHAT_IF, call.parameters().setAll(call.document()));
    }

    private HttpResponse<?> ask(Call call, String id, Question.Kind kind, JsonNode parameters) {
        Asset asset = twins.asset(id);
        Question<?> question = Question.read(kind, parameters);
        return jobs.answerJson(call, inquiry -> inquiry.ask(asset.id(), question));
    }
}
