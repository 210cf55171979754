package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.dashboard.api.http.SecurityHeaders;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.api.job.JobResult;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.work.Waiting;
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
    private final StructureLedgers ledgers;
    private final ScratchFolder scratch;
    private final Jobs jobs;

    ReportRoutes(Fleet fleet, Twins twins, StructureLedgers ledgers, ScratchFolder scratch, Jobs jobs) {
        this.fleet = fleet;
        this.twins = twins;
        this.ledgers = ledgers;
        this.scratch = scratch;
        this.jobs = jobs;
    }

    @Get("/assets/{id}/report")
    @Needs(Permission.READ)
    HttpResponse<?> assetReport(Call call, @PathVariable String id) {
        return page(call, null, List.of(twins.asset(id)));
    }

    @Get("/assets/{id}/export")
    @Needs(Permission.READ)
    HttpResponse<?> assetExport(Call call, @PathVariable String id) {
        return zip(call, null, List.of(twins.asset(id)));
    }

    @Get("/structures/{name}/report")
    @Needs(Permission.READ)
    HttpResponse<?> structureReport(Call call, @PathVariable String name) {
        return page(call, name, members(name));
    }

    @Get("/structures/{name}/export")
    @Needs(Permission.READ)
    HttpResponse<?> structureExport(Call call, @PathVariable String name) {
        return zip(call, name, members(name));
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

    private static Report.Scope scope(Call call, @Nullable String structure) {
        Fields query = call.query("from", "to", "asOf", "job");
        return new Report.Scope(
                structure,
                query.optionalText("from").orElse(null),
                query.optionalText("to").orElse(null),
                query.optionalText("asOf").orElse(null));
    }

    private HttpResponse<?> page(Call call, @Nullable String structure, List<Asset> assets) {
        Report.Scope scope = scope(call, structure);
        return answer(
                call,
                inquiry -> JobResult.html(
                                report(new ReportAnswers(inquiry, twins, ledgers, assets, false), assets, scope)
                                        .html())
                        .header(SecurityHeaders.POLICY, POLICY));
    }

    /** Written out first, so that a failure halfway is an error and not a short file. */
    private HttpResponse<?> zip(Call call, @Nullable String structure, List<Asset> assets) {
        Report.Scope scope = scope(call, structure);
        String name = structure == null ? assets.get(0).id() : structure;
        return answer(
                call,
                inquiry -> JobResult.file(
                                "application/zip",
                                scratch.write(
                                        report(new ReportAnswers(inquiry, twins, ledgers, assets, true), assets, scope)
                                                ::writeExports))
                        .header(HttpHeaders.CONTENT_DISPOSITION, Responses.attachment(name + ".zip")));
    }

    private HttpResponse<?> answer(Call call, Function<Inquiry, JobResult> work) {
        return new Fields("", call.parameters())
                .optionalText("job")
                .flatMap(id -> jobs.answerOf(id, call))
                .orElseGet(() -> jobs.answer(call, work));
    }

    private static Report report(ReportAnswers answers, List<Asset> assets, Report.Scope scope) {
        return new Report(answers, assets.stream().map(Asset::definition).toList(), scope);
    }
}
