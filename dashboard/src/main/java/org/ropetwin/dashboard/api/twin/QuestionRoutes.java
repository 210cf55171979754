package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import org.ropetwin.core.question.Question;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;

/** Questions to one twin. Each passes its query on, and the twin checks it. */
@Controller(Routes.API + "/assets/{id}")
@Routes
final class QuestionRoutes {
    private final Twins twins;

    QuestionRoutes(Twins twins) {
        this.twins = twins;
    }

    @Get("/twin")
    @Needs(Permission.READ)
    HttpResponse<byte[]> twin(Call call, @PathVariable String id) {
        return Responses.json(twins.twin(id, call.parameters()));
    }

    @Get("/series")
    @Needs(Permission.READ)
    HttpResponse<byte[]> series(Call call, @PathVariable String id) {
        return Responses.json(twins.ask(id, Question.Kind.SERIES, call.parameters()));
    }

    @Get("/samples")
    @Needs(Permission.READ)
    HttpResponse<byte[]> samples(Call call, @PathVariable String id) {
        return Responses.json(twins.ask(id, Question.Kind.SAMPLES, call.parameters()));
    }

    @Get("/cycles")
    @Needs(Permission.READ)
    HttpResponse<byte[]> cycles(Call call, @PathVariable String id) {
        return Responses.json(twins.ask(id, Question.Kind.CYCLES, call.parameters()));
    }

    @Get("/trend")
    @Needs(Permission.READ)
    HttpResponse<byte[]> trend(Call call, @PathVariable String id) {
        return Responses.json(twins.ask(id, Question.Kind.TREND, call.parameters()));
    }

    @Get("/residue")
    @Needs(Permission.READ)
    HttpResponse<byte[]> residue(Call call, @PathVariable String id) {
        return Responses.json(twins.ask(id, Question.Kind.RESIDUE, call.parameters()));
    }

    @Get("/section")
    @Needs(Permission.READ)
    HttpResponse<byte[]> section(Call call, @PathVariable String id) {
        return Responses.json(twins.ask(id, Question.Kind.SECTION, call.parameters()));
    }

    @Get("/events")
    @Needs(Permission.READ)
    HttpResponse<byte[]> events(Call call, @PathVariable String id) {
        return Responses.json(twins.ask(id, Question.Kind.EVENTS, call.parameters()));
    }

    @Post("/what-if")
    @Needs(Permission.READ)
    HttpResponse<byte[]> whatIf(Call call, @PathVariable String id) {
        return Responses.json(
                twins.ask(id, Question.Kind.WHAT_IF, call.parameters().setAll(call.document())));
    }
}
