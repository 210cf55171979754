package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import org.ropetwin.core.question.Question;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.mechanics.BadInputException;

/** Questions and statements to the twin of a structure. */
@Controller(Routes.API + "/structures/{name}")
@Routes
final class StructureRoutes {
    private final StructureTwins structures;
    private final StructureStatements statements;
    private final StructureLedgers ledgers;
    private final Jobs jobs;

    StructureRoutes(StructureTwins structures, StructureStatements statements, StructureLedgers ledgers, Jobs jobs) {
        this.ledgers = ledgers;
        this.structures = structures;
        this.statements = statements;
        this.jobs = jobs;
    }

    @Get("/twin")
    @Needs(Permission.READ)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<?> twin(Call call, @PathVariable String name) {
        return ask(
                call,
                name,
                new Question.Structure(
                        Question.read(Question.Kind.TWIN, call.parameters()).when()));
    }

    @Get(uris = {"/series", "/samples", "/events"})
    @Needs(Permission.READ)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<?> question(Call call, @PathVariable String name) {
        return ask(call, name, Question.read(call.lastPathPart(Question.Kind.class), call.parameters()));
    }

    @Post("/what-if")
    @Needs(Permission.READ)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<?> whatIf(Call call, @PathVariable String name) {
        if (!structures.structure(name).defined()) {
            throw new BadInputException(
                    "lost: " + name + " is only a name in its ropes. Define it first, with kind: floater");
        }
        return ask(
                call,
                name,
                Question.read(Question.Kind.LOST_LINES, call.parameters().setAll(call.document())));
    }

    private HttpResponse<?> ask(Call call, String name, Question<?> question) {
        StructureTwins.Found structure = structures.structure(name);
        return jobs.answerJson(
                call,
                inquiry -> structure.defined() && question instanceof Question.Events events
                        ? ledgers.of(inquiry, structure.key(), events)
                        : StructureTwins.ask(inquiry, structure, question));
    }

    @Post("/events")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<?> statement(Call call, @PathVariable String name) {
        boolean preview = call.query("preview").flag("preview", false);
        ObjectNode statement = call.document();
        if (!preview) {
            return Responses.of(statements.tell(name, call.by(), call.reach(), statement));
        }
        StructureTwins.Found structure = structures.structure(name);
        return jobs.answerJson(call, inquiry -> statements.preview(inquiry, structure, call.reach(), statement));
    }
}
