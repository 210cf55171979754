package org.ropetwin.dashboard.api.asset;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Put;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedThermometers;
import org.ropetwin.core.ledger.DefinitionDoubts;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Summary;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.api.twin.Twins;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.mechanics.BadInputException;

/** The list of assets, and each one's definition. */
@Controller(Routes.API + "/assets")
@Routes
public final class AssetRoutes {
    /** What a definition would do. {@code comparison} is of a rope that it would change. */
    public record DryRun(
            Responses.Effect outcome,
            String id,
            boolean dryRun,
            List<String> warnings,
            Answers.@Nullable Comparison comparison) {
        DryRun(Responses.Effect outcome, String id, boolean dryRun, List<String> warnings) {
            this(outcome, id, dryRun, warnings, null);
        }

        DryRun andWarnings(List<String> more) {
            return new DryRun(
                    outcome,
                    id,
                    dryRun,
                    Stream.concat(warnings.stream(), more.stream()).toList(),
                    comparison);
        }
    }

    private final Fleet fleet;
    private final Twins twins;
    private final Jobs jobs;

    private final Definitions definitions;

    AssetRoutes(Fleet fleet, Twins twins, Jobs jobs, Definitions definitions) {
        this.definitions = definitions;
        this.fleet = fleet;
        this.twins = twins;
        this.jobs = jobs;
    }

    @Get
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> list(Call call) {
        call.query();
        return Responses.json(Map.of(
                "assets",
                fleet.summaries().stream()
                        .filter(summary -> call.reach().hasStructure(summary.structure()))
                        .sorted(Comparator.comparing(Summary::asset))
                        .toList()));
    }

    @Get("/{id}")
    @Needs(Permission.READ)
    @Scoped(RouteScope.ASSET)
    HttpResponse<byte[]> definition(Call call, @PathVariable String id) throws IOException {
        call.query();
        Waiting.on(fleet.catchUp());
        Asset asset = twins.asset(id);
        return definitions.read(call, asset, asset.definition());
    }

    @Put("/{id}")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<?> define(Call call, @PathVariable String id) {
        boolean dryRun = call.query("dryRun").flag("dryRun", false);
        Call.Written written = call.written();
        ObjectNode definition = Json.MAPPER.createObjectNode().put("id", id).setAll(written.document());
        Asset asset = AssetFile.parse(definition);
        if (!asset.id().equals(id)) {
            throw new BadInputException("id: the definition says '" + asset.id() + "' and the path says '" + id
                    + "'. Make them agree, or leave the id out");
        }
        Event.Statement statement = Event.Statement.define(call.by(), definition);
        Waiting.on(fleet.catchUp());
        call.requireWithin(reach -> reach.mayDefine(asset), "'" + id + "' both where it is and where this puts it");
        Optional<Asset> before = fleet.asset(id);
        definitions.requireUnchanged(call, before, id);
        List<String> unmatched = SharedThermometers.warningsForRope(asset, fleet);
        if (dryRun) {
            return jobs.answerJson(
                    call, inquiry -> dryRun(inquiry, asset, statement).andWarnings(unmatched));
        }
        Reply reply = definitions.save(call, id, before, statement, written.bytes());
        if (reply.outcome() == Reply.Outcome.CHANGED) {
            twins.awaitRecount(id);
        }
        return definitions.saved(id, reply.andWarnings(unmatched));
    }

    @Delete("/{id}")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> delete(Call call, @PathVariable String id) {
        call.query();
        definitions.delete(call, twins.asset(id));
        return HttpResponse.noContent();
    }

    private DryRun dryRun(Inquiry inquiry, Asset asset, Event.Statement statement) {
        Optional<Asset> known = twins.find(asset.id());
        if (known.isEmpty() || known.get().definition().equals(statement.body().get("asset"))) {
            Responses.Effect effect = known.isEmpty() ? Responses.Effect.CREATED : Responses.Effect.UNCHANGED;
            return new DryRun(effect, asset.id(), true, DefinitionDoubts.of(asset));
        }
        // Only the twin knows whether the change suits the readings and statements that it holds.
        Answers.Comparison tried = inquiry.ask(asset.id(), Question.WhatIf.preview(List.of(statement.body())));
        return new DryRun(Responses.Effect.CHANGED, asset.id(), true, tried.warnings(), tried);
    }
}
