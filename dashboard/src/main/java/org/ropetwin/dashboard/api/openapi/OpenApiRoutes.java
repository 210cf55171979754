package org.ropetwin.dashboard.api.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.BalanceView;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.dashboard.access.Grant;
import org.ropetwin.dashboard.api.asset.AssetRoutes;
import org.ropetwin.dashboard.api.asset.CurveRoutes;
import org.ropetwin.dashboard.api.asset.StructureDefinitionRoutes;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.OidcRoutes;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.SessionRoutes;
import org.ropetwin.dashboard.api.auth.TokenRoutes;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.api.twin.HistoryRoutes;
import org.ropetwin.dashboard.api.twin.InspectNext;
import org.ropetwin.dashboard.api.twin.IssuedReportRoutes;
import org.ropetwin.dashboard.api.twin.ReportRegister;
import org.ropetwin.dashboard.api.twin.StructureStatements;
import org.ropetwin.dashboard.api.upload.FileProblemRoutes;
import org.ropetwin.dashboard.api.upload.MapRoutes;
import org.ropetwin.dashboard.api.upload.Sandbox;
import org.ropetwin.dashboard.history.PublishedFigures;
import org.ropetwin.dashboard.notify.Delivery;
import org.ropetwin.dashboard.notify.Notifier;
import org.ropetwin.dashboard.notify.Routing;
import org.ropetwin.ingest.cases.CaseImport;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.fleet.SheetImport;
import org.ropetwin.ingest.fleet.SheetPreview;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.ingest.upload.UploadReport;
import org.ropetwin.report.IssuedReport;

/** The OpenAPI document: openapi.yaml, with the answers' schemas and what all operations have in common filled in. */
@Controller
@Routes
final class OpenApiRoutes {
    @Get("/api-docs/openapi.json")
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> document() throws IOException {
        JsonNode document;
        try (InputStream yaml = Objects.requireNonNull(OpenApiRoutes.class.getResourceAsStream("openapi.yaml"))) {
            document = new YAMLMapper().readTree(yaml);
        }
        new Schemas(document.withObject("/components/schemas")).add(answers());
        document.path("paths")
                .forEach(path -> path.forEach(operation -> {
                    if (operation.has("x-role")) {
                        complete((ObjectNode) operation);
                    }
                }));
        return Responses.json(document);
    }

    /** {@code x-role} is the least role that may call it. {@code x-answer} names the schema of a plain 200. With {@code x-job} it can be a job. */
    private static void complete(ObjectNode operation) {
        String role = operation.path("x-role").asText();
        if (role.equals("none")) {
            operation.putArray("security");
        } else {
            String who = switch (role) {
                case "sensor" -> "sensor (for its own assets), engineer or admin";
                case "viewer" -> "viewer, engineer or admin";
                case "engineer" -> "engineer or admin";
                default -> role;
            };
            operation.put("description", (operation.path("description").asText() + "\n\nRole: " + who + ".").strip());
        }
        ObjectNode responses = operation.withObject("/responses");
        JsonNode answer = operation.remove("x-answer");
        if (answer != null) {
            responses
                    .putObject("200")
                    .put("description", "Done.")
                    .putObject("content")
                    .putObject("application/json")
                    .putObject("schema")
                    .put("$ref", "#/components/schemas/" + answer.asText());
        }
        if (operation.remove("x-job") != null) {
            operation.withArray("/parameters").addObject().put("$ref", "#/components/parameters/prefer");
            responses.putObject("202").put("$ref", "#/components/responses/Running");
        }
        responses.putObject("default").put("$ref", "#/components/responses/Problem");
    }

    private static Map<String, Class<?>> answers() {
        Map<String, Class<?>> answers = new LinkedHashMap<>();
        for (Class<?> named : List.of(
                Summary.class,
                Alert.class,
                Answers.Alerts.class,
                Answers.Series.class,
                Answers.SamplePage.class,
                Answers.CycleMatrix.class,
                Answers.DamageTrend.class,
                Answers.Residue.class,
                Answers.Section.class,
                Answers.Events.class,
                Answers.Comparison.class,
                Responses.Outcome.class,
                HistoryRoutes.HistoryPage.class,
                HistoryRoutes.AlertRevisions.class,
                AssetRoutes.DryRun.class,
                InspectNext.class,
                Delivery.class,
                Routing.class,
                CurveRoutes.Curve.class,
                IssuedReport.class,
                IssuedReportRoutes.IssuedReports.class,
                Intake.Resent.class)) {
            answers.put(named.getSimpleName(), named);
        }
        answers.put("ProposedReport", ReportRegister.Proposed.class);
        answers.put("TargetTest", Notifier.Tested.class);
        answers.put("Job", Jobs.Running.class);
        answers.put("Figures", PublishedFigures.class);
        answers.put("Twin", TwinView.class);
        answers.put("Structure", StructureDefinitionRoutes.Listed.class);
        answers.put("StructureState", StructureView.class);
        answers.put("LostLines", BalanceView.Loss.class);
        answers.put("StructurePreview", StructureStatements.Preview.class);
        answers.put("Refusals", Refusals.Page.class);
        answers.put("Token", Grant.class);
        answers.put("IssuedToken", TokenRoutes.Issued.class);
        answers.put("Import", SheetImport.Report.class);
        answers.put("SheetPreview", SheetPreview.class);
        answers.put("Session", SessionRoutes.Who.class);
        answers.put("SignInOffer", OidcRoutes.SignInOffer.class);
        answers.put("FileRead", ReadSummary.class);
        answers.put("FileStored", UploadReport.class);
        answers.put("LoadCases", CaseImport.Counted.class);
        answers.put("Mapping", MapRoutes.Mapping.class);
        answers.put("FileProblem", FileProblemRoutes.FileProblem.class);
        answers.put("FileProblems", FileProblemRoutes.FileProblems.class);
        answers.put("FileReplayed", Sandbox.Replay.class);
        return answers;
    }
}
