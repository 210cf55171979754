package org.ropetwin.dashboard.api.asset;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Put;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Display;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.SharedThermometers;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.api.twin.StructureTwins;
import org.ropetwin.dashboard.api.twin.Twins;

/** The list of structures, and each one's definition. */
@Controller(Routes.API + "/structures")
@Routes
public final class StructureDefinitionRoutes {
    /**
     * One row of the list.
     *
     * @param key stands for it in the alerts of its sensors, in topics and in tokens
     * @param defined false for one that is only a name in its ropes
     * @param assets the ids of its ropes
     */
    public record Listed(
            String name,
            String key,
            String kind,
            boolean defined,
            List<String> channels,
            List<String> assets,
            String zone,
            Display.ForceUnit forceUnit) {}

    private final Twins twins;
    private final StructureTwins structures;
    private final Jobs jobs;
    private final Definitions definitions;

    StructureDefinitionRoutes(Twins twins, StructureTwins structures, Jobs jobs, Definitions definitions) {
        this.definitions = definitions;

        this.twins = twins;
        this.structures = structures;
        this.jobs = jobs;
    }

    @Get
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> list(Call call) {
        call.query();
        return Responses.json(Map.of(
                "structures",
                structures.all().stream()
                        .filter(each -> call.reach().hasStructure(each.name()))
                        .map(StructureDefinitionRoutes::listed)
                        .toList()));
    }

    private static Listed listed(StructureTwins.Found structure) {
        return new Listed(
                structure.name(),
                structure.key(),
                Fields.word(structure.own().kind()),
                structure.defined(),
                List.copyOf(structure.own().channels().keySet()),
                structure.ropes().stream().map(Asset::id).toList(),
                Structures.display(structure.own()).zone().getId(),
                Structures.display(structure.own()).force());
    }

    @Get("/{name}")
    @Needs(Permission.READ)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<byte[]> definition(Call call, @PathVariable String name) throws IOException {
        call.query();
        Asset own = structures.structure(name).own();
        return definitions.read(call, own, Structures.document(own));
    }

    @Put("/{name}")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<?> define(Call call, @PathVariable String name) {
        call.requireWithin(reach -> reach.hasStructure(name), "the structure '" + name + "'");
        boolean dryRun = call.query("dryRun").flag("dryRun", false);
        Call.Written written = call.written();
        JsonNode definition = Structures.definition(name, written.document());
        Asset structure = AssetFile.parseRopeOrStructure(definition);
        Optional<StructureTwins.Found> known = structures.find(name);
        List<String> warnings = SharedThermometers.warningsForStructure(
                structure, known.map(StructureTwins.Found::ropes).orElse(List.of()));
        Event.Statement statement = Event.Statement.define(call.by(), definition);
        Optional<Asset> before = known.filter(StructureTwins.Found::defined).map(StructureTwins.Found::own);
        definitions.requireUnchanged(
                call,
                call.header(HttpHeaders.IF_MATCH).isEmpty() ? before : known.map(StructureTwins.Found::own),
                name);
        if (dryRun) {
            return jobs.answerJson(call, inquiry -> {
                if (before.isEmpty() || before.get().definition().equals(definition)) {
                    return new AssetRoutes.DryRun(
                            before.isEmpty() ? Responses.Effect.CREATED : Responses.Effect.UNCHANGED,
                            name,
                            true,
                            warnings);
                }
                // Only the twin knows whether the change suits the readings and statements that it holds.
                StructureView tried =
                        inquiry.ask(structure.id(), Question.Structure.preview(List.of(statement.body())));
                return new AssetRoutes.DryRun(
                        Responses.Effect.CHANGED,
                        name,
                        true,
                        Stream.concat(tried.warnings().stream(), warnings.stream())
                                .toList());
            });
        }
        Reply reply = definitions.save(call, structure.id(), before, statement, written.bytes());
        if (reply.outcome() == Reply.Outcome.CHANGED) {
            twins.awaitRecount(structure.id());
        }
        return definitions.saved(
                structure.id(),
                new Reply(reply.request(), reply.outcome(), name, reply.problem(), reply.warnings())
                        .andWarnings(warnings));
    }

    @Delete("/{name}")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<?> delete(Call call, @PathVariable String name) {
        call.query();
        StructureTwins.Found structure = structures.structure(name);
        if (!structure.ropes().isEmpty()) {
            throw new Problem(
                    HttpStatus.CONFLICT,
                    name + " cannot be deleted while "
                            + Words.count(structure.ropes().size(), "rope") + ", such as "
                            + structure.ropes().get(0).id() + ", belong to it. Move or delete them first");
        }
        definitions.delete(call, structure.own());
        return HttpResponse.noContent();
    }
}
