package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.Json;
import org.ropetwin.ingest.fleet.SheetImport;
import org.ropetwin.ingest.fleet.SheetPairing;
import org.ropetwin.ingest.fleet.SheetPreview;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = {
            "Create or change assets from a CSV or Excel sheet: all of them, or none.",
            "For a sheet with headings of its own, start with --propose."
        })
final class SheetImportCommand extends RemoteCommand {
    private static final int ASSETS_SHOWN = 3;

    @Parameters(paramLabel = "SHEET", description = "One asset in each row.")
    Path file = Path.of("");

    @Option(names = "--dry-run", description = "List every fault and what would change, and change nothing.")
    boolean dryRun;

    @Option(
            names = "--propose",
            description =
                    "Show how the columns would be paired with keys, and the assets that result. Changes nothing.")
    boolean propose;

    @Option(
            names = "--pair",
            paramLabel = "COLUMN=KEY",
            description =
                    "The key that a column holds, by its heading or number: 'Stay=id', '4=length (m)'. With no key it is not used. The rest are paired as proposed.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "What all rows share: kind=stay-cable. It may use their cells: 'breaking-load={Strands} * 279 kN'.")
    Map<String, String> shared = new LinkedHashMap<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--headings", paramLabel = "ROWS", description = "The rows of the headings: 3, or 3-4.")
    @Nullable
    String headings;

    @Option(names = "--skip", paramLabel = "ROW", split = ",", description = "Rows that are no assets.")
    List<Integer> skip = new ArrayList<>();

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "point or comma, where the sheet does not show which.")
    @Nullable
    String decimal;

    @Override
    public void run() {
        SheetPairing given = new SheetPairing(sheet, headings, decimal, columns, shared, skip);
        boolean paired = propose || !given.equals(new SheetPairing(null, null, null, Map.of(), Map.of(), List.of()));
        String pairing = paired ? Json.tree(given).toString() : null;
        if (propose || (paired && dryRun && !output.json())) {
            JsonNode preview = service.upload(
                    "/fleet/pairing" + ServiceClient.query("name", file.toString(), "pairing", pairing), file);
            output.print(preview, out -> show(ServiceAnswers.bind(preview, SheetPreview.class), out));
        }
        if (propose) {
            return;
        }
        JsonNode report = service.upload(
                "/fleet/import"
                        + ServiceClient.query(
                                "name", file.toString(), "dryRun", String.valueOf(dryRun), "pairing", pairing),
                file);
        SheetImport.Report imported = ServiceAnswers.bind(report, SheetImport.Report.class);
        imported.warnings().forEach(warning -> output.warn("row " + warning.row() + ": " + warning.message()));
        output.print(report, out -> show(imported, out));
    }

    private void show(SheetImport.Report imported, PrintWriter out) {
        if (!imported.changes().isEmpty()) {
            TerminalTable changes = new TerminalTable("Asset", "Key", "Before", "After");
            imported.changes()
                    .forEach(change -> changes.row(
                            change.asset(),
                            change.key(),
                            Objects.requireNonNullElse(change.before(), "not given"),
                            Objects.requireNonNullElse(change.after(), "taken away")));
            changes.print(out, "");
        }
        out.println(
                imported.created().size() + " created, " + imported.changed().size() + " changed, "
                        + imported.unchanged().size() + " unchanged."
                        + (dryRun ? " That was a dry run: nothing was imported." : ""));
    }

    private boolean isGiven(String key, SheetPreview preview) {
        return shared.containsKey(key)
                || preview.columns().stream().anyMatch(column -> column.key().startsWith(key));
    }

    private void show(SheetPreview preview, PrintWriter out) {
        out.println((preview.sheet() == null ? "Headings" : "Sheet '" + preview.sheet() + "', headings") + " in row "
                + preview.headings()
                + (preview.sheets().size() > 1 ? ". The workbook has: " + String.join(", ", preview.sheets()) : ""));
        out.println();
        TerminalTable pairs = new TerminalTable("Column", "Heading", "Holds", "Key");
        for (SheetPreview.PairedColumn column : preview.columns()) {
            pairs.row(
                    Integer.toString(column.number()),
                    column.heading(),
                    String.join(", ", column.examples()),
                    column.key().isEmpty() ? "not paired" : column.key() + (column.proposed() ? " (proposed)" : ""));
        }
        pairs.print(out, "No columns.");
        out.println();
        preview.leftOut().forEach(note -> out.println(line(note)));
        preview.faults().forEach(note -> out.println(line(note)));
        List<String> open = preview.keys().stream()
                .filter(SheetPreview.OfferedKey::needed)
                .map(SheetPreview.OfferedKey::key)
                .filter(key -> !isGiven(key, preview))
                // The strands tell the section.
                .filter(key -> !key.equals("diameter") || !isGiven("strand-area", preview))
                .toList();
        if (!preview.faults().isEmpty() && !open.isEmpty()) {
            out.println("Most assets need these, which nothing gives yet: " + String.join(", ", open));
        }
        if (!preview.faults().isEmpty()) {
            out.println("Change a pairing with --pair COLUMN=KEY, and give what all rows share with --set KEY=VALUE.");
        }
        List<SheetPreview.SheetAsset> first =
                preview.assets().stream().limit(ASSETS_SHOWN).toList();
        if (!first.isEmpty()) {
            out.println(preview.assetCount() + " assets can be read. The first:");
            TerminalTable assets = new TerminalTable(Stream.concat(
                            Stream.of("Key"), first.stream().map(asset -> "Row " + asset.row()))
                    .toArray(String[]::new));
            for (int i = 0; i < preview.fields().size(); i++) {
                int field = i;
                assets.row(Stream.concat(
                                Stream.of(preview.fields().get(i)),
                                first.stream().map(asset -> asset.values().get(field)))
                        .toArray(String[]::new));
            }
            assets.print(out, "");
        }
    }

    private static String line(SheetPreview.SheetNote note) {
        return "Row " + note.rows().get(0)
                + (note.rows().size() > 1 ? " and " + (note.rows().size() - 1) + " more" : "")
                + (note.column() == null ? "" : ", " + note.column()) + ": " + note.message();
    }
}
