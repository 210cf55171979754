package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.StatementReader;
import org.ropetwin.core.view.Answers;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Jobs;

/** What people tell a twin: damage, inspections and corrections. */
@Controller(Routes.API + "/assets/{id}")
@Routes
final class StatementRoutes {
    /** The twin also takes statements that have routes of their own, which this one must not get round. */
    private static final List<String> TYPES = Stream.concat(
                    Arrays.stream(StatementReader.Type.values()).map(Fields::word), Stream.of("barrier"))
            .toList();

    private final Twins twins;
    private final Jobs jobs;

    StatementRoutes(Twins twins, Jobs jobs) {
        this.twins = twins;
        this.jobs = jobs;
    }

    @Post("/events")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> statement(Call call, @PathVariable String id) {
        return tell(call, id, call.document(), TYPES);
    }

    @Post("/damage")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> damage(Call call, @PathVariable String id) {
        return tell(
                call,
                id,
                Json.MAPPER.createObjectNode().put("type", "damage").setAll(call.document()),
                List.of("damage"));
    }

    private HttpResponse<?> tell(Call call, String id, ObjectNode statement, List<String> types) {
        boolean preview = call.query("preview").flag("preview", false);
        Fields fields = new Fields("", statement);
        fields.oneOf("type", types);
        for (String key : List.of("assets", "structure")) {
            if (fields.has(key)) {
                throw fields.error(
                        key,
                        "has no place in a statement to one rope. A withdrawal for several goes to " + Routes.API
                                + "/structures/{name}/events");
            }
        }
        Asset asset = twins.asset(id);
        Statement read = StatementReader.read(statement, Times.micros(Instant.now()));
        List<String> partial =
                read instanceof Statement.Retraction retraction ? onlyItsPart(id, retraction) : List.of();
        if (preview) {
            return jobs.answerJson(call, inquiry -> {
                Answers.Comparison tried = inquiry.ask(asset.id(), Question.WhatIf.preview(List.of(statement)));
                return new Answers.Comparison(
                        tried.before(),
                        tried.after(),
                        Stream.concat(tried.notes().stream(), partial.stream()).toList(),
                        Stream.concat(tried.warnings().stream(), partial.stream())
                                .toList());
            });
        }
        HttpResponse<?> recorded =
                Responses.of(twins.tell(id, call.by(), statement).andWarnings(partial));
        if (mayChangeThePast(read)) {
            twins.awaitRecount(id);
        }
        return recorded;
    }

    /** A warning if the retraction is about something that was stated for the whole structure. */
    private List<String> onlyItsPart(String id, Statement.Retraction retraction) {
        return twins.ledger(id).origin(retraction.of()).stream()
                .flatMap(origin -> Stream.ofNullable(LedgerIndex.ties(origin).structure())
                        .map(structure -> "The " + origin.type() + " '" + origin.id() + "' was for the structure '"
                                + structure + "'. This changes only the part of " + id
                                + ". To reach the structure and all its ropes, retract it there."))
                .toList();
    }

    private static boolean mayChangeThePast(Statement statement) {
        return !(statement instanceof Statement.Damage
                || statement instanceof Statement.WireBreaks
                || statement instanceof Statement.Inspection
                || statement instanceof Statement.Barrier);
    }
}
