package org.ropetwin.dashboard.api.upload;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.api.twin.Twins;
import org.ropetwin.ingest.cases.CaseImport;

/** Counts load cases into the statement of a design or of prior service. It records nothing. */
@Controller(Routes.API + "/assets/{id}")
@Routes
final class LoadCaseRoutes {
    private final Fleet fleet;
    private final Twins twins;
    private final ScratchFolder scratch;

    LoadCaseRoutes(Fleet fleet, Twins twins, ScratchFolder scratch) {
        this.fleet = fleet;
        this.twins = twins;
        this.scratch = scratch;
    }

    @Post("/load-cases")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> count(Call call, @PathVariable String id) throws IOException {
        Asset asset = twins.asset(id);
        String name = call.query(Stream.concat(CaseImport.OPTIONS.stream(), Stream.of("name"))
                        .toArray(String[]::new))
                .optionalText("name")
                .orElse("The upload");
        Map<String, String> options = new HashMap<>();
        call.parameters().forEachEntry((key, value) -> options.put(key, value.asText()));
        options.remove("name");
        CaseImport asked =
                CaseImport.of(options).untilFirstSample(Inquiry.unhurried(fleet).ask(asset.id(), Question.present()));
        try (UploadBody body = UploadBody.receive(call, 0, scratch)) {
            return Responses.json(asked.readUploads(List.of(new CaseImport.Spooled(body.file(), name))));
        }
    }
}
