package org.ropetwin.dashboard.api.asset;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.fleet.AssetSchema;
import org.ropetwin.ingest.fleet.SheetExport;
import org.ropetwin.ingest.fleet.SheetImport;

/** The fleet as a spreadsheet, and the schema of an asset file. */
@Controller(Routes.API)
@Routes
final class SheetRoutes {
    private static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private final Fleet fleet;

    SheetRoutes(Fleet fleet) {
        this.fleet = fleet;
    }

    @Post("/fleet/import")
    @Needs(Permission.CHANGE)
    HttpResponse<byte[]> load(Call call) {
        Fields query = call.query("name", "dryRun");
        String name = query.optionalText("name").orElse("The sheet");
        SheetImport.Report report = SheetImport.run(fleet, call.bytes(), name, call.by(), query.flag("dryRun", false));
        if (report.problems().isEmpty()) {
            return Responses.json(report);
        }
        String detail = report.problems().stream()
                .map(problem -> name + ", row " + problem.row()
                        + (problem.column() == null ? "" : ", " + problem.column()) + ": " + problem.message())
                .collect(Collectors.joining("\n", report.applied() ? "" : "Nothing was imported.\n", ""));
        throw new Problem(HttpStatus.BAD_REQUEST, detail).with("problems", report.problems());
    }

    @Get("/fleet/export")
    @Needs(Permission.READ)
    HttpResponse<byte[]> export(Call call) {
        Fields query = call.query("format");
        String format = query.has("format") ? query.oneOf("format", List.of("csv", "xlsx")) : "csv";
        Waiting.on(fleet.catchUp());
        List<Asset> assets =
                fleet.assets().stream().sorted(Comparator.comparing(Asset::id)).toList();
        boolean csv = format.equals("csv");
        return HttpResponse.ok(csv ? SheetExport.csv(assets) : SheetExport.xlsx(assets))
                .contentType(csv ? "text/csv; charset=utf-8" : XLSX)
                .header(HttpHeaders.CONTENT_DISPOSITION, Responses.attachment("fleet." + format));
    }

    @Get("/schema")
    @Needs(Permission.READ)
    HttpResponse<byte[]> schema() {
        return Responses.text("application/schema+json", AssetSchema.text());
    }
}
