package org.ropetwin.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Display;
import picocli.CommandLine.Option;

/** The title block of a report. */
final class TitleOptions {
    @Option(
            names = "--number",
            paramLabel = "TEXT",
            description = "The document's number. When issuing, the default is the next free one.")
    private @Nullable String number;

    @Option(
            names = "--revision",
            paramLabel = "TEXT",
            description = "When issuing, the default is the next of that number.")
    private @Nullable String revision;

    @Option(names = "--title", paramLabel = "TEXT", description = "In place of the usual one.")
    private @Nullable String title;

    @Option(names = "--client", paramLabel = "NAME", description = "Whom it is for.")
    private @Nullable String client;

    @Option(names = "--prepared", paramLabel = "NAME", description = "Who prepared it.")
    private @Nullable String prepared;

    @Option(names = "--checked", paramLabel = "NAME", description = "Who checked it.")
    private @Nullable String checked;

    @Option(names = "--approved", paramLabel = "NAME", description = "Who approved it.")
    private @Nullable String approved;

    @Option(names = "--remarks", paramLabel = "TEXT", description = "The engineer's own, for the first page.")
    private @Nullable String remarks;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "Of the times shown, such as Europe/Oslo. Default: the structure's, or UTC.")
    private @Nullable String zone;

    @Option(
            names = "--force-unit",
            paramLabel = "UNIT",
            description = "kN, tf or kip. Default: the structure's, or kN.")
    private @Nullable String forceUnit;

    ObjectNode given() {
        return Json.MAPPER
                .createObjectNode()
                .put("number", number)
                .put("revision", revision)
                .put("title", title)
                .put("client", client)
                .put("prepared", prepared)
                .put("checked", checked)
                .put("approved", approved)
                .put("remarks", remarks)
                .put(Display.ZONE, zone)
                .put(Display.FORCE_UNIT, forceUnit);
    }
}
