package org.ropetwin.dashboard.api.asset;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.dashboard.access.Reach;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.JobResult;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.fleet.AssetSchema;
import org.ropetwin.ingest.fleet.SheetExport;
import org.ropetwin.ingest.fleet.SheetImport;
import org.ropetwin.ingest.fleet.SheetPairing;
import org.ropetwin.ingest.fleet.SheetPreview;

/** The fleet as a spreadsheet, and the schema of an asset file. */
@Controller(Routes.API)
@Routes
final class SheetRoutes {
    private static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    enum Format {
        CSV,
        XLSX
    }

    private final Fleet fleet;
    private final Jobs jobs;

    SheetRoutes(Fleet fleet, Jobs jobs) {
        this.fleet = fleet;
        this.jobs = jobs;
    }

    @Post("/fleet/import")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<?> load(Call call) {
        Fields query = call.query("name", "dryRun", "pairing");
        Optional<SheetPairing> pairing = query.optionalText("pairing").map(SheetPairing::parse);
        String name = query.optionalText("name").orElse("The sheet");
        boolean dryRun = query.flag("dryRun", false);
        byte[] sheet = call.bytes();
        String by = call.by();
        Reach reach = call.reach();
        boolean conditional = call.isConditional() && !dryRun;
        return jobs.answer(call, inquiry -> {
            SheetImport.Previews previews = new SheetImport.Previews() {
                @Override
                public void expect(int count) {
                    inquiry.expectMore(count);
                }

                @Override
                public void tryOut(String asset, Question.WhatIf change) {
                    inquiry.ask(asset, change);
                }

                @Override
                public Optional<String> objection(Asset asset) {
                    return reach.mayDefine(asset)
                            ? Optional.empty()
                            : Optional.of(reach.outside("the asset both where it is and where this row puts it"));
                }
            };
            Function<Boolean, SheetImport.Report> run = dry -> accepted(
                    pairing.isPresent()
                            ? SheetImport.run(fleet, previews, sheet, name, pairing.get(), by, dry)
                            : SheetImport.run(fleet, previews, sheet, name, by, dry),
                    name);
            if (conditional) {
                call.requireVersion(run.apply(true).version(), "The fleet");
            }
            SheetImport.Report report = run.apply(dryRun);
            return JobResult.json(report).header(HttpHeaders.ETAG, '"' + report.version() + '"');
        });
    }

    @Post("/fleet/pairing")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.NO_FLEET_DATA)
    HttpResponse<?> pairing(Call call) {
        Fields query = call.query("name", "pairing");
        SheetPairing pairing = SheetPairing.parse(query.optionalText("pairing").orElse("{}"));
        String name = query.optionalText("name").orElse("The sheet");
        byte[] sheet = call.bytes();
        return jobs.answerJson(call, inquiry -> SheetPreview.of(sheet, name, pairing));
    }

    private static SheetImport.Report accepted(SheetImport.Report report, String name) {
        if (report.problems().isEmpty()) {
            return report;
        }
        String detail = report.problems().stream()
                .collect(Collectors.groupingBy(
                        problem -> (problem.column() == null ? "" : ", " + problem.column()) + ": " + problem.message(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(same -> name + ", row " + same.getValue().get(0).row()
                        + (same.getValue().size() == 1
                                ? ""
                                : " and " + (same.getValue().size() - 1) + " more") + same.getKey())
                .collect(Collectors.joining("\n", report.applied() ? "" : "Nothing was imported.\n", ""));
        throw new Problem(HttpStatus.BAD_REQUEST, detail).with("problems", report.problems());
    }

    @Get("/fleet/export")
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> export(Call call) {
        Fields query = call.query("format", "retired");
        Format format = query.has("format") ? query.choice("format", Format.class) : Format.CSV;
        Waiting.on(fleet.catchUp());
        List<Asset> assets = call.reach().ropes().stream()
                .filter(asset -> query.flag("retired", true) || !fleet.retired(asset.id()))
                .sorted(Comparator.comparing(Asset::id))
                .toList();
        boolean csv = format == Format.CSV;
        return HttpResponse.ok(csv ? SheetExport.csv(assets) : SheetExport.xlsx(assets))
                .contentType(csv ? "text/csv; charset=utf-8" : XLSX)
                .header(HttpHeaders.CONTENT_DISPOSITION, Responses.attachment("fleet." + Fields.word(format)));
    }

    @Get("/schema")
    @Needs(Permission.READ)
    @Scoped(RouteScope.NO_FLEET_DATA)
    HttpResponse<byte[]> schema() {
        return Responses.text("application/schema+json", AssetSchema.text());
    }
}
