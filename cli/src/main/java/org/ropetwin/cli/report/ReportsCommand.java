package org.ropetwin.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.remote.ServiceAnswers;
import org.ropetwin.cli.remote.ServiceClient;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.fleet.KeptFiles;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.report.IssuedReport;
import org.ropetwin.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reports",
        description = "List the issued reports of a running service, and save one.",
        subcommands = {ReportsCommand.ListAll.class, ReportsCommand.Save.class})
public final class ReportsCommand {
    private record Register(List<IssuedReport> reports) {}

    record Saved(
            IssuedReport issued, String report, @Nullable String exports) {}

    private ReportsCommand() {}

    /** Each file is held against the hash in the register. */
    static void save(
            ServiceClient service, IssuedReport report, @Nullable Path named, boolean withExports, Output output) {
        Path file = named != null ? named : Path.of(report.fileName() + ".pdf");
        boolean html = !file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf");
        download(service, report, html ? "html" : "pdf", html ? report.html() : report.pdf(), file);
        Path exports = withExports ? Report.exportsOf(file) : null;
        if (exports != null) {
            download(service, report, "export", report.exports(), exports);
        }
        output.print(new Saved(report, file.toString(), exports == null ? null : exports.toString()), out -> {
            out.println(TerminalTable.plain(report.number() + ", revision " + report.revision() + ", as known on "
                    + report.asOf() + ": " + report.headline()));
            out.println("Wrote " + file + (exports == null ? "" : " and " + exports));
        });
    }

    private static void download(
            ServiceClient service, IssuedReport report, String part, KeptFiles.Kept kept, Path file) {
        service.download(ServiceClient.path("/reports/%s/" + part, report.id()), file);
        try {
            if (!Sha256.of(file).equals(kept.sha256())) {
                throw new IllegalStateException(
                        file + " was changed on its way: its SHA-256 is not the register's. Save it again");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Command(name = "list", description = "List them, the newest first.")
    static final class ListAll implements Runnable {
        @Mixin
        private final ServiceClient service = new ServiceClient();

        @Mixin
        private final Output output = new Output();

        @Override
        public void run() {
            JsonNode answer = service.get("/reports");
            output.print(answer, out -> {
                List<IssuedReport> reports =
                        ServiceAnswers.bind(answer, Register.class).reports();
                if (reports.isEmpty()) {
                    out.println("No reports have been issued.");
                }
                reports.forEach(
                        report -> out.println(TerminalTable.plain(report.number() + ", revision " + report.revision()
                                + ", issued " + report.issued() + " by " + report.by() + ": " + report.headline())));
            });
        }
    }

    @Command(name = "save", description = "Save one as it was issued, with its exports.")
    static final class Save implements Runnable {
        @Parameters(paramLabel = "NUMBER", description = "The document's number.")
        private String number = "";

        @Option(names = "--revision", paramLabel = "TEXT", description = "Default: the latest.")
        private @Nullable String revision;

        @Option(
                names = {"-o", "--out"},
                paramLabel = "FILE",
                description = "A PDF if its name ends in .pdf, and else HTML.")
        private @Nullable Path out;

        @Option(names = "--no-exports", description = "Leave out the zip archive beside it.")
        private boolean noExports;

        @Mixin
        private final ServiceClient service = new ServiceClient();

        @Mixin
        private final Output output = new Output();

        @Override
        public void run() {
            save(
                    service,
                    ServiceAnswers.bind(service.get("/reports"), Register.class).reports().stream()
                            .filter(report -> report.number().equalsIgnoreCase(number)
                                    && (revision == null || report.revision().equalsIgnoreCase(revision)))
                            .findFirst()
                            .orElseThrow(() -> new BadInputException(
                                    "No such report has been issued. See 'ropetwin reports list'")),
                    out,
                    !noExports,
                    output);
        }
    }
}
