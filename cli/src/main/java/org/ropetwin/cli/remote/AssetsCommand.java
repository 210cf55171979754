package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.view.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "assets",
        description = "List, define, import and export the assets of a running service.",
        subcommands = {
            AssetsCommand.ListAll.class,
            AssetsCommand.Show.class,
            AssetsCommand.Define.class,
            SheetImportCommand.class,
            AssetsCommand.Export.class,
            AssetsCommand.Delete.class
        })
final class AssetsCommand {
    private AssetsCommand() {}

    @Command(name = "list", description = "List the assets, worst first.")
    static final class ListAll extends RemoteCommand {
        private static final Comparator<Summary> WORST_FIRST = Comparator.comparing(Summary::status)
                .thenComparingDouble(
                        asset -> -Objects.requireNonNullElse(asset.governing().usage(), 0.0));

        @Override
        public void run() {
            print(service.get("/assets"), ServiceAnswers.Assets.class, ListAll::list);
        }

        private static void list(ServiceAnswers.Assets fleet, PrintWriter out) {
            TerminalTable table = new TerminalTable(
                    "Asset",
                    "Status",
                    "Strength",
                    "Miner sum",
                    "Factored",
                    "Life budget",
                    "Coverage",
                    "Last sample",
                    "Governing");
            for (Summary asset : fleet.assets().stream().sorted(WORST_FIRST).toList()) {
                table.row(
                        asset.asset() + (asset.simulated() ? " (simulated)" : ""),
                        asset.status().word(),
                        TerminalTable.figure(
                                asset.strengthRatio(), asset.strengthAtMost() ? "<= %.1f %%" : "%.1f %%", 100),
                        TerminalTable.figure(asset.damage(), "%.3e", 1),
                        TerminalTable.figure(asset.factoredDamage(), "%.3e", 1),
                        TerminalTable.figure(asset.factoredBudget(), "%.3e", 1),
                        TerminalTable.figure(asset.coverage(), "%.1f %%", 100),
                        TerminalTable.time(asset.lastSample()),
                        asset.governing().message());
            }
            table.print(out, "No assets yet. Add one with 'ropetwin assets put FILE'.");
        }
    }

    @Command(name = "show", description = "Print an asset's definition, in a form that 'put' takes.")
    static final class Show extends RemoteCommand {
        @Parameters(paramLabel = "ASSET", description = "Its id.")
        String asset = "";

        @Override
        public void run() {
            JsonNode definition = service.get(ServiceClient.path("/assets/%s", asset));
            output.print(definition, out -> out.println(definition.toPrettyString()));
        }
    }

    @Command(name = "put", description = "Create assets, or correct their definitions, from YAML or JSON files.")
    static final class Define extends RemoteCommand {
        @Parameters(
                paramLabel = "FILE",
                arity = "1..*",
                description = "One asset in each. All are checked before any is sent.")
        List<Path> files = List.of();

        @Option(names = "--dry-run", description = "Check them, and change nothing.")
        boolean dryRun;

        @Override
        public void run() {
            List<JsonNode> outcomes = new ArrayList<>();
            for (Asset asset : files.stream().map(AssetFile::read).toList()) {
                JsonNode outcome = service.put(
                        ServiceClient.path("/assets/%s?dryRun=" + dryRun, asset.id()), Json.bytes(asset.definition()));
                outcomes.add(outcome);
                ServiceAnswers.Receipt receipt = ServiceAnswers.receipt(outcome, output);
                if (!output.json()) {
                    output.out().println(asset.id() + (dryRun ? " would be " : ": ") + Fields.word(receipt.outcome()));
                }
            }
            output.print(Map.of("assets", outcomes), out -> {});
        }
    }

    @Command(name = "export", description = "Save every asset in a sheet that 'import' takes.")
    static final class Export extends RemoteCommand {
        @Parameters(paramLabel = "SHEET", description = "Excel if its name ends in .xlsx, and otherwise CSV.")
        Path sheet = Path.of("");

        @Option(names = "--in-service", description = "Leave out retired assets.")
        boolean inService;

        @Override
        public void run() {
            service.download(
                    "/fleet/export?format="
                            + (sheet.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx") ? "xlsx" : "csv")
                            + (inService ? "&retired=false" : ""),
                    sheet);
            output.print(Map.of("file", sheet.toString()), out -> out.println("Wrote " + sheet));
        }
    }

    @Command(
            name = "delete",
            description = "Delete an asset that was made by mistake. It must hold no readings or findings.")
    static final class Delete extends RemoteCommand {
        @Parameters(paramLabel = "ASSET", description = "Its id.")
        String asset = "";

        @Override
        public void run() {
            service.delete(ServiceClient.path("/assets/%s", asset));
            output.print(Map.of("deleted", asset), out -> out.println(asset + " is deleted."));
        }
    }
}
