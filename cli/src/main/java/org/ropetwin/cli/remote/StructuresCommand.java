package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "structures",
        description = "List, show and define the structures of a running service.",
        footer = {"", "The commands twin, events, record, undo, report and 'alerts list' take --structure NAME."},
        subcommands = {StructuresCommand.ListAll.class, StructuresCommand.Show.class, StructuresCommand.Define.class})
final class StructuresCommand {
    private StructuresCommand() {}

    @Command(name = "list", description = "List the structures, also those that are only a name in their ropes.")
    static final class ListAll extends RemoteCommand {
        @Override
        public void run() {
            print(service.get("/structures"), ServiceAnswers.StructureList.class, (listed, out) -> {
                TerminalTable table = new TerminalTable("Structure", "Kind", "Ropes", "Own channels");
                for (ServiceAnswers.StructureRow each : listed.structures()) {
                    table.row(
                            each.name(),
                            each.kind(),
                            String.valueOf(each.assets().size()),
                            each.channels().isEmpty() ? "-" : String.join(", ", each.channels()));
                }
                table.print(
                        out,
                        "No structures yet. Name one in an asset, or add one with 'ropetwin structures put NAME FILE'.");
            });
        }
    }

    @Command(name = "show", description = "Print a structure's definition, in a form that 'put' takes.")
    static final class Show extends RemoteCommand {
        @Parameters(paramLabel = "NAME", description = "The structure.")
        String name = "";

        @Override
        public void run() {
            JsonNode definition = service.get(ServiceClient.path("/structures/%s", name));
            output.print(definition, out -> out.println(definition.toPrettyString()));
        }
    }

    @Command(name = "put", description = "Define a structure, or correct its definition.")
    static final class Define extends RemoteCommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "As its ropes give it under 'structure'.")
        String name = "";

        @Parameters(index = "1", paramLabel = "FILE", description = "YAML or JSON, with its kind and channels.")
        Path file = Path.of("");

        @Option(names = "--dry-run", description = "Check it, and change nothing.")
        boolean dryRun;

        @Override
        public void run() {
            JsonNode outcome = service.put(
                    ServiceClient.path("/structures/%s?dryRun=" + dryRun, name), Json.bytes(Documents.read(file)));
            ServiceAnswers.Receipt receipt = ServiceAnswers.receipt(outcome, output);
            output.print(
                    outcome,
                    out -> out.println(name + (dryRun ? " would be " : ": ") + Fields.word(receipt.outcome())));
        }
    }
}
