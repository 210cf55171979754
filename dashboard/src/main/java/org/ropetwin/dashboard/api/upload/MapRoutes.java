package org.ropetwin.dashboard.api.upload;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.twin.Preconditions;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.upload.ColumnMap;
import org.ropetwin.ingest.upload.SavedMaps;
import org.ropetwin.ingest.upload.UploadTarget;

/** How the files of a structure, or of a rope, are read and paired. */
@Controller(Routes.API)
@Routes
public final class MapRoutes {
    private final Fleet fleet;
    private final UploadTargets targets;
    private final SavedMaps maps;

    MapRoutes(Fleet fleet, UploadTargets targets) {
        this.fleet = fleet;
        this.targets = targets;
        maps = new SavedMaps(fleet);
    }

    /** {@code map} is absent where there is none. {@code channels} are those that a map can name. */
    public record Mapping(@Nullable ColumnMap map, List<Choice> channels) {}

    public record Choice(String name, String measures, String unit) {}

    @Get("/structures/{name}/map")
    @Needs(Permission.READ)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<byte[]> saved(Call call, @PathVariable String name) {
        call.query();
        return answer(targets.structure(name), maps.of(name).orElse(null));
    }

    @Put("/structures/{name}/map")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<byte[]> save(Call call, @PathVariable String name) {
        call.query();
        UploadTarget target = targets.structure(name);
        ColumnMap map = ColumnMap.read(call.document());
        map.check(target);
        call.requireVersion(version(maps.of(name).orElse(null)), "The map of " + name);
        Waiting.on(maps.save(name, map, call.by()));
        return answer(target, map);
    }

    @Delete("/structures/{name}/map")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.STRUCTURE)
    @Status(HttpStatus.NO_CONTENT)
    void forget(Call call, @PathVariable String name) {
        call.query();
        Waiting.on(maps.forget(targets.structure(name).name()));
    }

    /** A rope has no saved map. This is how its last file was read, for a page to start from. */
    @Get("/assets/{id}/map")
    @Needs(Permission.READ)
    @Scoped(RouteScope.ASSET)
    HttpResponse<byte[]> last(Call call, @PathVariable String id) {
        call.query();
        Asset rope = targets.rope(id);
        ColumnMap last = Waiting.on(fleet.ask(id, new Question.Events(Question.When.NOW))).events().stream()
                .filter(entry -> entry.upload() != null && entry.retractedBy() == null)
                .reduce((older, newer) -> newer)
                .map(entry -> ColumnMap.of(Upload.read(new Fields("", entry.body()))))
                .orElse(null);
        return answer(UploadTarget.rope(rope), last);
    }

    private static HttpResponse<byte[]> answer(UploadTarget target, @Nullable ColumnMap map) {
        return Responses.json(new Mapping(
                        map,
                        target.inlets().stream()
                                .map(inlet -> new Choice(
                                        inlet.label(),
                                        Fields.word(inlet.channel().measures()),
                                        inlet.channel().unit().symbol()))
                                .toList()))
                .header(HttpHeaders.ETAG, '"' + version(map) + '"');
    }

    private static String version(@Nullable ColumnMap map) {
        return map == null ? Preconditions.NO_VERSION : Preconditions.version(Json.tree(map));
    }
}
