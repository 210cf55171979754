package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.files.ReadingOptions;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.cli.text.TwinText;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.ingest.file.series.ReadSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "upload",
        description = "Back-fill data files into an asset of a running service. What it already holds counts once.")
final class UploadCommand extends RemoteCommand {
    /** The answer in any mode: {@code samples} were stored, {@code twin} is a sandbox's, and {@code problem} is what an inspection found. */
    private record Uploaded(
            ReadSummary read,
            @Nullable Long samples,
            @Nullable TwinView twin,
            @Nullable String problem) {}

    @Parameters(index = "0", paramLabel = "ASSET", description = "Its id.")
    String asset = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Files or folders, taken as one history; - is standard input.")
    List<Path> files = List.of();

    @Option(
            names = "--channel",
            paramLabel = "CHANNEL=COLUMN",
            description = "Pair channels with columns that are named otherwise, as in T1=Fair1Ten,T2=5.")
    @Nullable
    String channel;

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description =
                    "back-fill (the default); inspect, to see how the files read; or sandbox, to see what they alone would do to the rope.")
    @Nullable
    String mode;

    @Mixin
    final ReadingOptions reading = new ReadingOptions();

    @Override
    public void run() {
        try (Bundle bundle = Bundle.of(files)) {
            String[] query = Stream.concat(
                            Stream.of("name", bundle.name(), "mode", mode, "channel", channel),
                            reading.asMap().entrySet().stream()
                                    .flatMap(option -> Stream.of(option.getKey(), option.getValue())))
                    .toArray(String[]::new);
            JsonNode answer = service.upload(
                    ServiceClient.path("/assets/%s/files", asset) + ServiceClient.query(query), bundle.file());
            Uploaded uploaded = ServiceAnswers.bind(answer, Uploaded.class);
            uploaded.read().warnings().forEach(warning -> output.warn(TerminalTable.plain(warning)));
            output.print(answer, out -> describe(uploaded, out));
        }
    }

    private void describe(Uploaded uploaded, PrintWriter out) {
        for (ReadSummary.Source file : uploaded.read().files()) {
            out.println(TerminalTable.plain(file.name() + ": " + file.format() + "; " + file.layout()));
        }
        TerminalTable table = new TerminalTable("Column", "Unit", "Samples", "Missing", "Gaps", "From", "To");
        for (ReadSummary.Channel column : uploaded.read().channels()) {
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
        if (uploaded.twin() != null) {
            TwinText.print(uploaded.twin(), out);
        }
        if (uploaded.problem() != null) {
            out.println("It cannot be back-filled like this: " + TerminalTable.plain(uploaded.problem()));
        }
        out.println(
                uploaded.samples() == null
                        ? "Nothing was stored."
                        : asset + " has taken " + uploaded.samples() + " samples.");
    }
}
