package org.ropetwin.cli.remote;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.Words;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.upload.UploadReport;

/** What an upload did or would do, for a terminal. */
final class UploadText {
    private static final int FILES_SHOWN = 5;

    private UploadText() {}

    static void print(UploadReport report, String target, PrintWriter out) {
        if (report.feeds().isEmpty()) {
            printRead(report.read(), out);
        } else {
            printFiles(report.read(), out);
            printFeeds(report, out);
        }
        if (report.columns().stream().anyMatch(column -> column.proposed() != null)) {
            out.println("Some unused columns look like channels. --propose prints a map with them.");
        }
        if (report.problem() != null) {
            out.println("It cannot be back-filled like this: " + TerminalTable.plain(report.problem()));
        }
        if (report.summary() != null) {
            out.println(report.summary());
        } else if (report.samples() == null) {
            out.println("Nothing was stored.");
        }
        if (report.samples() != null
                && !report.channels().isEmpty()
                && (report.verdict() == null || report.verdict() == UploadReport.Verdict.GOOD)) {
            out.println(TerminalTable.plain(target) + " has taken " + report.samples() + " samples.");
        }
        if (report.id() != null) {
            out.println("Its id, which 'ropetwin undo' takes, is " + report.id());
        }
    }

    private static void printFiles(ReadSummary read, PrintWriter out) {
        read.files().stream()
                .limit(FILES_SHOWN)
                .forEach(file ->
                        out.println(TerminalTable.plain(file.name() + ": " + file.format() + "; " + file.layout())));
        if (read.files().size() > FILES_SHOWN) {
            out.println("and " + Words.count(read.files().size() - FILES_SHOWN, "more file"));
        }
    }

    static void printRead(ReadSummary read, PrintWriter out) {
        printFiles(read, out);
        TerminalTable table = new TerminalTable("Column", "Unit", "Samples", "Missing", "Gaps", "From", "To");
        for (ReadSummary.Channel column : read.channels()) {
            table.row(
                    column.name(),
                    TerminalTable.orDash(column.unit()),
                    String.valueOf(column.samples()),
                    String.valueOf(column.missing()),
                    String.valueOf(column.gaps()),
                    TerminalTable.time(column.start()),
                    TerminalTable.time(column.end()));
        }
        table.print(out, "");
        out.println();
    }

    private static void printFeeds(UploadReport report, PrintWriter out) {
        if (!report.reading().isEmpty()) {
            out.println(TerminalTable.plain(report.reading().entrySet().stream()
                    .map(option -> option.getKey() + " " + option.getValue())
                    .collect(Collectors.joining(", ", "Read with ", ""))));
        }
        TerminalTable table = new TerminalTable(
                "Column", "Channel", "Unit", "New", "Repeated", "Conflicting", "Unusable", "From", "To");
        for (UploadReport.Feed feed : report.feeds()) {
            table.row(
                    String.join(", ", feed.columns()),
                    feed.label(),
                    (feed.convertedFrom() == null ? "" : feed.convertedFrom() + " to ") + feed.unit(),
                    String.valueOf(feed.counts().fresh()),
                    String.valueOf(feed.counts().repeated()),
                    String.valueOf(feed.counts().conflicting()),
                    String.valueOf(feed.counts().unusable()),
                    TerminalTable.time(feed.from()),
                    TerminalTable.time(feed.to()));
        }
        table.print(out, "");
        out.println();
    }
}
