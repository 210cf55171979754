package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.dashboard.api.http.SecurityHeaders;
import org.ropetwin.dashboard.api.job.JobResult;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.report.Report;
import org.ropetwin.report.TitleBlock;

/** A draft of the report on an asset or a structure, and the tables behind it. */
@Controller(Routes.API)
@Routes
final class ReportRoutes {
    private static final String[] QUERY = Stream.concat(
                    Stream.of("from", "to", "asOf", "job"), TitleBlock.KEYS.stream())
            .toArray(String[]::new);

    private enum Wanted {
        REPORT,
        PDF,
        EXPORT
    }

    private final Reports reports;
    private final ScratchFolder scratch;
    private final Jobs jobs;

    ReportRoutes(Reports reports, ScratchFolder scratch, Jobs jobs) {
        this.reports = reports;
        this.scratch = scratch;
        this.jobs = jobs;
    }

    @Get(uris = {"/assets/{id}/report", "/assets/{id}/report/pdf", "/assets/{id}/export"})
    @Needs(Permission.READ)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> ofAsset(Call call, @PathVariable String id) {
        return answer(call, reports.rope(id));
    }

    @Get(uris = {"/structures/{name}/report", "/structures/{name}/report/pdf", "/structures/{name}/export"})
    @Needs(Permission.READ)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<?> ofStructure(Call call, @PathVariable String name) {
        return answer(call, reports.structure(name));
    }

    /** A file is written out first, so that a failure halfway is an error and not a short file. */
    private HttpResponse<?> answer(Call call, ReportSubject subject) {
        Fields query = call.query(QUERY);
        Report.Scope scope = subject.scope(query);
        TitleBlock block = TitleBlock.read(query, subject.display());
        Wanted wanted = call.lastPathPart(Wanted.class);
        return query.optionalText("job")
                .flatMap(id -> jobs.answerOf(id, call))
                .orElseGet(() -> jobs.answer(call, inquiry -> {
                    Report report = reports.make(inquiry, subject, scope, block, wanted == Wanted.EXPORT);
                    return switch (wanted) {
                        case REPORT -> JobResult.html(report.html()).header(SecurityHeaders.POLICY, Reports.POLICY);
                        case PDF ->
                            JobResult.file("application/pdf", scratch.write(report::writePdf))
                                    .header(
                                            HttpHeaders.CONTENT_DISPOSITION,
                                            Responses.attachment(subject.name() + "-draft.pdf"));
                        case EXPORT ->
                            JobResult.file("application/zip", scratch.write(report::writeExports))
                                    .header(
                                            HttpHeaders.CONTENT_DISPOSITION,
                                            Responses.attachment(subject.name() + ".zip"));
                    };
                }));
    }
}
