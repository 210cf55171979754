package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.AssetParser;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.KeptFiles;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.dashboard.api.http.SecurityHeaders;
import org.ropetwin.dashboard.api.job.JobResult;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.report.IssuedReport;
import org.ropetwin.report.TitleBlock;

/** Issuing a report, and opening one that was issued. */
@Controller(Routes.API)
@Routes
public final class IssuedReportRoutes {
    private static final String[] KEYS = Stream.concat(
                    Stream.of("id", "from", "to", "asOf", "samples"), TitleBlock.KEYS.stream())
            .toArray(String[]::new);

    /** The newest first. */
    public record IssuedReports(List<IssuedReport> reports) {}

    private enum Part {
        PDF,
        HTML,
        EXPORT
    }

    private final Fleet fleet;
    private final Reports reports;
    private final ReportRegister register;
    private final ScratchFolder scratch;
    private final Jobs jobs;

    IssuedReportRoutes(Fleet fleet, Reports reports, ReportRegister register, ScratchFolder scratch, Jobs jobs) {
        this.fleet = fleet;
        this.reports = reports;
        this.register = register;
        this.scratch = scratch;
        this.jobs = jobs;
    }

    @Post("/assets/{id}/reports")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.ASSET)
    HttpResponse<?> ofAsset(Call call, @PathVariable String id) {
        return issue(call, reports.rope(id));
    }

    @Post("/structures/{name}/reports")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<?> ofStructure(Call call, @PathVariable String name) {
        return issue(call, reports.structure(name));
    }

    private HttpResponse<?> issue(Call call, ReportSubject subject) {
        boolean preview = call.query("preview").flag("preview", false);
        ObjectNode body = call.optionalDocument();
        Fields given = new Fields("", body).allow(KEYS);
        Instant now = Instant.now();
        if (!given.has("asOf")) {
            body.put("asOf", now.truncatedTo(ChronoUnit.MILLIS).toString());
        } else if (given.time("asOf") > Times.micros(now)) {
            throw given.error(
                    "asOf", "is in the future, so the report could not be repeated. Leave it out to take the present");
        }
        String id = given.optionalText("id").orElseGet(() -> UUID.randomUUID().toString());
        if (!AssetParser.isId(id)) {
            throw given.error("id", "must be 1 to 100 letters, digits, '.', '_' or '-'");
        }
        ReportRegister.Request request = new ReportRegister.Request(
                id,
                subject,
                subject.scope(given),
                TitleBlock.read(given, subject.display()),
                given.flag("samples", true),
                call.by());
        return jobs.answerJson(
                call, inquiry -> preview ? register.preview(inquiry, request) : register.issue(inquiry, request));
    }

    @Get("/reports")
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> list(Call call) {
        Fields query = call.query("asset", "structure");
        Optional<String> subject = query.optionalText("asset")
                .or(() -> query.optionalText("structure").map(Structures::key));
        return Responses.json(new IssuedReports(register.all().stream()
                .filter(each -> call.reach().hasTwin(each.subject()))
                .filter(each -> subject.map(each.subject()::equals).orElse(true))
                .toList()));
    }

    /** The hash is checked before a byte is sent. */
    @Get(uris = {"/reports/{id}/pdf", "/reports/{id}/html", "/reports/{id}/export"})
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<?> open(Call call, @PathVariable String id) {
        call.query();
        IssuedReport report = register.find(id)
                .filter(found -> call.reach().hasTwin(found.subject()))
                .orElseThrow(
                        () -> new Problem(HttpStatus.NOT_FOUND, "No report has been issued with the id '" + id + "'"));
        Part part = call.lastPathPart(Part.class);
        return jobs.answer(call, inquiry -> switch (part) {
            case HTML -> file("text/html; charset=utf-8", report.html()).header(SecurityHeaders.POLICY, Reports.POLICY);
            case PDF ->
                file("application/pdf", report.pdf())
                        .header(HttpHeaders.CONTENT_DISPOSITION, Responses.attachment(report.fileName() + ".pdf"));
            case EXPORT ->
                file("application/zip", report.exports())
                        .header(HttpHeaders.CONTENT_DISPOSITION, Responses.attachment(report.fileName() + ".zip"));
        });
    }

    private JobResult file(String type, KeptFiles.Kept kept) {
        return JobResult.file(type, scratch.write(out -> fleet.files().copy(kept, out)));
    }
}
