package org.ropetwin.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.remote.ServiceAnswers;
import org.ropetwin.cli.remote.ServiceClient;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.asset.Display;
import org.ropetwin.core.view.Summary;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.report.IssuedReport;
import org.ropetwin.report.Report;
import org.ropetwin.report.TitleBlock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Write the report on an asset or a structure of a running service, with its CSV exports.")
public final class ReportCommand implements Runnable {
    @Parameters(arity = "0..1", paramLabel = "ASSET", description = "The asset's id.")
    private @Nullable String asset;

    @Option(names = "--structure", paramLabel = "NAME", description = "Report on all assets of a structure instead.")
    private @Nullable String structure;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The start of the period, as in 2026-01-01 or 2026-01-01T12:00:00Z.")
    private @Nullable String from;

    @Option(names = "--until", paramLabel = "TIME", description = "The end of the period, not included.")
    private @Nullable String until;

    @Option(
            names = "--as-of",
            paramLabel = "TIME",
            description = "Use only what had been recorded by then, to repeat an earlier report.")
    private @Nullable String asOf;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description =
                    "The report's file: a PDF if its name ends in .pdf, and else HTML. Default: the name of the asset or structure, then -report.html; when issuing, the number and .pdf.")
    private @Nullable Path out;

    @Option(
            names = "--no-exports",
            description = "Leave out the zip archive beside it, which holds every sample of the period.")
    private boolean noExports;

    @Option(
            names = "--issue",
            description =
                    "Issue it: the service keeps the document and its exports for good. Without this it is a draft.")
    private boolean issue;

    @Option(
            names = "--no-samples",
            description = "When issuing, keep the exports without the samples, which can be gigabytes.")
    private boolean noSamples;

    @Mixin
    private final TitleOptions title = new TitleOptions();

    @Mixin
    private final ServiceClient service = new ServiceClient();

    @Mixin
    private final Output output = new Output();

    private record Member(@Nullable String structure) {}

    record Written(String report, @Nullable String exports) {}

    @Override
    public void run() {
        if ((asset == null) == (structure == null)) {
            throw new BadInputException("name one asset, or a structure with --structure");
        }
        Path page = out != null
                ? out
                : Path.of(Objects.requireNonNullElse(asset, structure).replaceAll("[^A-Za-z0-9._-]+", "-")
                        + "-report.html");
        if (page.toString().endsWith(".zip")) {
            throw new BadInputException("--out: names the HTML or PDF file; the zip archive goes beside it");
        }
        Report.Scope scope = new Report.Scope(structure, from, until, asOf);
        if (issue) {
            if (!Files.isDirectory(Objects.requireNonNull(page.toAbsolutePath().getParent()))) {
                throw new BadInputException(page + ": cannot be written: no such folder");
            }
            JsonNode issued = service.post(
                    asset == null
                            ? ServiceClient.path("/structures/%s/reports", Objects.requireNonNull(structure))
                            : ServiceClient.path("/assets/%s/reports", asset),
                    title.given()
                            .put("from", from)
                            .put("to", until)
                            .put("asOf", asOf)
                            .put("samples", !noSamples));
            ReportsCommand.save(service, ServiceAnswers.bind(issued, IssuedReport.class), out, !noExports, output);
            return;
        } else if (noSamples) {
            throw new BadInputException(
                    "--no-samples: goes with --issue. For a draft without its archive, give --no-exports");
        }
        List<JsonNode> definitions = (asset == null ? members() : List.of(asset))
                .stream()
                        .map(id -> service.get(ServiceClient.path("/assets/%s", id)))
                        .toList();
        ServiceAnswers answers = new ServiceAnswers(service);
        Display usual = answers.display(
                Json.MAPPER.convertValue(definitions.get(0), Member.class).structure());
        Report report = new Report(answers, definitions, scope, TitleBlock.read(new Fields("", title.given()), usual));
        report.save(page);
        if (!noExports) {
            report.save(Report.exportsOf(page));
        }
        Written written = new Written(
                page.toString(), noExports ? null : Report.exportsOf(page).toString());
        output.print(written, text -> text.println("Wrote " + page + (noExports ? "" : " and " + written.exports())));
    }

    private List<String> members() {
        List<String> members = new ArrayList<>();
        Set<String> structures = new TreeSet<>();
        for (Summary summary : new ServiceAnswers(service).assets()) {
            if (summary.structure() != null) {
                structures.add(summary.structure());
                if (summary.structure().equals(structure)) {
                    members.add(summary.asset());
                }
            }
        }
        if (members.isEmpty()) {
            throw new BadInputException("--structure: no asset belongs to '" + structure + "'. "
                    + (structures.isEmpty()
                            ? "No asset names a structure."
                            : Spelling.suggest(String.valueOf(structure), structures)));
        }
        return members;
    }
}
