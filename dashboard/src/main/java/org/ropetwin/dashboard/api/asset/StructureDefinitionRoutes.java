package org.ropetwin.dashboard.api.asset;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Put;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedThermometers;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.api.twin.StructureTwins;
import org.ropetwin.dashboard.api.twin.Twins;
import org.ropetwin.dashboard.work.Waiting;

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
            String name, String key, String kind, boolean defined, List<String> channels, List<String> assets) {}

    private final Fleet fleet;
    private final Twins twins;
    private final StructureTwins structures;
    private final Jobs jobs;

    StructureDefinitionRoutes(Fleet fleet, Twins twins, StructureTwins structures, Jobs jobs) {
        this.fleet = fleet;
        this.twins = twins;
        this.structures = structures;
        this.jobs = jobs;
    }

    @Get
    @Needs(Permission.READ)
    HttpResponse<byte[]> list(Call call) {
        call.query();
        return Responses.json(Map.of(
                "structures",
                structures.all().stream().map(StructureDefinitionRoutes::listed).toList()));
    }

    private static Listed listed(StructureTwins.Found structure) {
        return new Listed(
                structure.name(),
                structure.key(),
                Fields.word(structure.own().kind()),
                structure.defined(),
                List.copyOf(structure.own().channels().keySet()),
                structure.ropes().stream().map(Asset::id).toList());
    }

    @Get("/{name}")
    @Needs(Permission.READ)
    HttpResponse<byte[]> definition(Call call, @PathVariable String name) throws IOException {
        call.query();
        return AssetRoutes.asAccepted(
                call, Structures.document(structures.structure(name).own()));
    }

    @Put("/{name}")
    @Needs(Permission.CHANGE)
    HttpResponse<?> define(Call call, @PathVariable String name) {
        boolean dryRun = call.query("dryRun").flag("dryRun", false);
        JsonNode definition = Structures.definition(name, call.document());
        Asset structure = AssetFile.parseRopeOrStructure(definition);
        Optional<StructureTwins.Found> known = structures.find(name);
        List<String> warnings = SharedThermometers.warningsForStructure(
                structure, known.map(StructureTwins.Found::ropes).orElse(List.of()));
        Event.Statement statement = Event.Statement.define(call.by(), definition);
        if (dryRun) {
            Optional<Asset> before = known.filter(StructureTwins.Found::defined).map(StructureTwins.Found::own);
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
        Reply reply = Waiting.on(fleet.submit(structure.id(), statement));
        if (reply.outcome() == Reply.Outcome.CHANGED) {
            twins.awaitRecount(structure.id());
        }
        return Responses.of(new Reply(reply.request(), reply.outcome(), name, reply.problem(), reply.warnings())
                .andWarnings(warnings));
    }
}
