package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.ProgressLine;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.cli.text.TwinText;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.upload.UploadReport;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "upload",
        description = "Store data files in a rope, or in a structure and its ropes. What is there already counts once,"
                + " and 'ropetwin undo' takes an upload out again.")
final class UploadCommand extends RemoteCommand {
    /** What a sandbox answers. */
    private record Played(ReadSummary read, TwinView twin) {}

    @Parameters(
            arity = "1..*",
            paramLabel = "ASSET FILE...",
            hideParamSyntax = true,
            description =
                    "The asset's id, unless a structure is given. Then files or folders, taken as one history; - is standard input.")
    List<String> words = List.of();

    @Option(
            names = "--preview",
            description = "Count what would be new, repeated, conflicting and unusable. Store nothing.")
    boolean preview;

    @Option(
            names = "--propose",
            description = "Print a map for these files, to check, edit and give to --map. Store nothing.")
    boolean propose;

    @Option(names = "--save", description = "Keep the map and the reading options for the structure's later uploads.")
    boolean save;

    @Option(names = "--replace", description = "Undo an earlier upload that read the same content in another way.")
    boolean replace;

    @Option(
            names = "--anyway",
            description =
                    "Store it though the same content was read in another way, or it has no load or no usable sample.")
    boolean anyway;

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description =
                    "back-fill (the default); inspect, which is --preview; or sandbox, to see what the files alone would do to a rope.")
    @Nullable
    String mode;

    @Mixin
    final UploadOptions options = new UploadOptions();

    @Override
    public void run() {
        if (save && (options.structure == null || preview || propose)) {
            throw new BadInputException(
                    "--save: keeps a structure's map when its files are stored. To save a map alone, use 'ropetwin map'");
        }
        JsonNode answer = send();
        if ("sandbox".equalsIgnoreCase(mode) && !preview && !propose) {
            Played played = ServiceAnswers.bind(answer, Played.class);
            warn(played.read().warnings());
            output.print(answer, out -> {
                UploadText.printRead(played.read(), out);
                TwinText.print(played.twin(), out);
                out.println("Nothing was stored.");
            });
            return;
        }
        UploadReport report = ServiceAnswers.bind(answer, UploadReport.class);
        if (propose) {
            output.print(answer, out -> MapText.printProposal(report, out));
            return;
        }
        // An earlier release has only the reader's warnings.
        warn(report.warnings().isEmpty() ? report.read().warnings() : report.warnings());
        output.print(answer, out -> UploadText.print(report, options.name(words), out));
    }

    private JsonNode send() {
        Bundle bundle;
        try (ProgressLine progress = new ProgressLine(output.err(), "packing")) {
            bundle = Bundle.of(options.paths(words, "the files"), !service.isOnThisHost(), progress);
        }
        try (bundle) {
            return options.send(
                    service,
                    options.name(words),
                    bundle.file(),
                    bundle.name(),
                    "mode",
                    preview || propose ? "inspect" : mode,
                    "save",
                    flag(save),
                    "replace",
                    flag(replace),
                    "anyway",
                    flag(anyway));
        }
    }

    private static @Nullable String flag(boolean given) {
        return given ? "true" : null;
    }

    private void warn(List<String> warnings) {
        warnings.forEach(warning -> output.warn(TerminalTable.plain(warning)));
    }
}
