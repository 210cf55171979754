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
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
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
    HttpResponse<?> statement(Call call, @PathVariable String id) {
        return tell(call, id, call.document(), TYPES);
    }

    @Post("/damage")
    @Needs(Permission.CHANGE)
    HttpResponse<?> damage(Call call, @PathVariable String id) {
        return tell(
                call,
                id,
                Json.MAPPER.createObjectNode().put("type", "damage").setAll(call.document()),
                List.of("damage"));
    }

    private HttpResponse<?> tell(Call call, String id, ObjectNode statement, List<String> types) {
        boolean preview = call.query("preview").flag("preview", false);
        new Fields("", statement).oneOf("type", types);
        if (preview) {
            Asset asset = twins.asset(id);
            return jobs.answerJson(
                    call, inquiry -> inquiry.ask(asset.id(), Question.WhatIf.preview(List.of(statement))));
        }
        HttpResponse<?> recorded = Responses.of(twins.tell(id, call.by(), statement));
        if (mayChangeThePast(StatementReader.read(statement, Times.micros(Instant.now())))) {
            twins.awaitRecount(id);
        }
        return recorded;
    }

    private static boolean mayChangeThePast(Statement statement) {
        return !(statement instanceof Statement.Damage
                || statement instanceof Statement.WireBreaks
                || statement instanceof Statement.Inspection
                || statement instanceof Statement.Barrier);
    }
}
