package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.files.ReadingOptions;
import org.ropetwin.cli.replay.TwinText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "upload",
        description = "Back-fill data files into an asset of a running service. What it already holds counts once.")
final class UploadCommand extends RemoteCommand {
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
            answer.at("/read/warnings").forEach(warning -> output.warn(TerminalTable.plain(warning.asText())));
            output.print(answer, out -> print(answer, out));
        }
    }

    private void print(JsonNode answer, PrintWriter out) {
        answer.at("/read/files")
                .forEach(file -> out.println(TerminalTable.plain(
                        file.path("name").asText() + ": " + file.path("format").asText() + "; "
                                + file.path("layout").asText())));
        TerminalTable table = new TerminalTable("Column", "Unit", "Samples", "Missing", "Gaps", "From", "To");
        answer.at("/read/channels")
                .forEach(column -> table.row(
                        column.path("name").asText(),
                        column.path("unit").asText("-"),
                        column.path("samples").asText(),
                        column.path("missing").asText(),
                        column.path("gaps").asText(),
                        TerminalTable.time(column.path("start")),
                        TerminalTable.time(column.path("end"))));
        table.print(out, "");
        out.println();
        if (answer.has("twin")) {
            TwinText.print(answer.path("twin"), out);
        }
        if (answer.has("problem")) {
            out.println("It cannot be back-filled like this: "
                    + TerminalTable.plain(answer.path("problem").asText()));
        }
        out.println(
                answer.has("samples")
                        ? asset + " has taken " + answer.path("samples").asLong() + " samples."
                        : "Nothing was stored.");
    }
}
