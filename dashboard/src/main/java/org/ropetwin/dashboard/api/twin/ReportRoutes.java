package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.server.types.files.StreamedFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.dashboard.api.http.SecurityHeaders;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.report.AnswerSource;
import org.ropetwin.report.Report;

/** The report on an asset or a structure, and the tables behind it. */
@Controller(Routes.API)
@Routes
final class ReportRoutes {
    /** A report is one file, so its styles are inline. It has no scripts. */
    private static final String POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

    private final Fleet fleet;
    private final Twins twins;
    private final ScratchFolder scratch;

    ReportRoutes(Fleet fleet, Twins twins, ScratchFolder scratch) {
        this.fleet = fleet;
        this.twins = twins;
        this.scratch = scratch;
    }

    @Get("/assets/{id}/report")
    @Needs(Permission.READ)
    HttpResponse<byte[]> assetReport(Call call, @PathVariable String id) {
        return page(report(call, null, List.of(twins.asset(id))));
    }

    @Get("/assets/{id}/export")
    @Needs(Permission.READ)
    HttpResponse<StreamedFile> assetExport(Call call, @PathVariable String id) throws IOException {
        return zip(id, report(call, null, List.of(twins.asset(id))));
    }

    @Get("/structures/{name}/report")
    @Needs(Permission.READ)
    HttpResponse<byte[]> structureReport(Call call, @PathVariable String name) {
        return page(report(call, name, members(name)));
    }

    @Get("/structures/{name}/export")
    @Needs(Permission.READ)
    HttpResponse<StreamedFile> structureExport(Call call, @PathVariable String name) throws IOException {
        return zip(name, report(call, name, members(name)));
    }

    private List<Asset> members(String structure) {
        Waiting.on(fleet.catchUp());
        List<Asset> members = fleet.assets().stream()
                .filter(asset -> structure.equals(asset.structure()))
                .sorted(Comparator.comparing(Asset::id))
                .toList();
        if (members.isEmpty()) {
            throw new Problem(HttpStatus.NOT_FOUND, "No asset belongs to a structure named '" + structure + "'");
        }
        return members;
    }

    private Report report(Call call, @Nullable String structure, List<Asset> assets) {
        Fields query = call.query("from", "to", "asOf");
        Report.Scope scope = new Report.Scope(
                structure,
                query.optionalText("from").orElse(null),
                query.optionalText("to").orElse(null),
                query.optionalText("asOf").orElse(null));
        return new Report(
                new AnswerSource() {
                    @Override
                    public <A> A ask(String asset, Question<A> question) {
                        return Waiting.on(fleet.ask(asset, question));
                    }
                },
                assets.stream().map(Asset::definition).toList(),
                scope);
    }

    private static HttpResponse<byte[]> page(Report report) {
        return Responses.text(MediaType.TEXT_HTML, report.html()).header(SecurityHeaders.POLICY, POLICY);
    }

    /** Written out first, so that a failure halfway is an error and not a short file. */
    private HttpResponse<StreamedFile> zip(String name, Report report) throws IOException {
        Path file = scratch.file();
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                report.writeExports(out);
            }
            long size = Files.size(file);
            StreamedFile body = new StreamedFile(
                    Files.newInputStream(file), MediaType.of("application/zip"), System.currentTimeMillis(), size);
            return HttpResponse.ok(body).header(HttpHeaders.CONTENT_DISPOSITION, Responses.attachment(name + ".zip"));
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
