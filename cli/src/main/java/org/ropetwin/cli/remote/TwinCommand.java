package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.text.StructureText;
import org.ropetwin.cli.text.TwinText;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.core.view.TwinView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "twin",
        description = "Show a twin of a running service: now, for a period, or as it was known earlier.")
final class TwinCommand extends RemoteCommand {
    @Parameters(arity = "0..1", paramLabel = "ASSET", description = "Its id.")
    @Nullable
    String asset;

    @Mixin
    final TwinChoice twin = new TwinChoice();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The start of the period, as in 2026-01-01 or 2026-01-01T12:00:00Z.")
    @Nullable
    String from;

    @Option(names = "--until", paramLabel = "TIME", description = "The end of the period, not included.")
    @Nullable
    String until;

    @Option(names = "--as-of", paramLabel = "TIME", description = "Use only what had been recorded by then.")
    @Nullable
    String asOf;

    @Override
    public void run() {
        JsonNode answer =
                service.get(twin.path(asset) + "/twin" + ServiceClient.query("from", from, "to", until, "asOf", asOf));
        if (twin.isStructure()) {
            print(answer, StructureView.class, StructureText::print);
        } else {
            print(answer, TwinView.class, TwinText::print);
        }
    }
}
