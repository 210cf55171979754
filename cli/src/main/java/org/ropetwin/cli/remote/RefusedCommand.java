package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.ingest.live.intake.Intake;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "refused",
        description = "List the messages that a running service could not use, and send them again.",
        subcommands = {RefusedCommand.ListAll.class, RefusedCommand.Resend.class, RefusedCommand.Dismiss.class})
final class RefusedCommand {
    private RefusedCommand() {}

    @Command(name = "list", description = "List them with their reasons, newest first.")
    static final class ListAll extends RemoteCommand {
        @Option(names = "--asset", paramLabel = "ID", description = "Only this asset's.")
        @Nullable
        String asset;

        @Option(names = "--next", paramLabel = "MARK", description = "Go on from the page before.")
        @Nullable
        String next;

        @Override
        public void run() {
            JsonNode answer = service.get("/refused" + ServiceClient.query("asset", asset, "next", next));
            print(answer, Refusals.Page.class, (page, out) -> {
                TerminalTable table = new TerminalTable("Id", "Time", "Source", "Asset", "Channel", "Reason");
                for (Refusals.Refusal message : page.refused()) {
                    table.row(
                            message.id(),
                            TerminalTable.time(message.time()),
                            message.source(),
                            TerminalTable.orDash(message.asset()),
                            TerminalTable.orDash(message.channel()),
                            message.reason());
                }
                table.print(out, "Nothing waits on the refused list.");
                if (page.next() != null) {
                    out.println(page.total() + " in all. For more, add --next " + page.next());
                }
            });
        }
    }

    @Command(
            name = "resend",
            description = "Send them again, once the asset is fixed. Those that still cannot be used stay on the list.")
    static final class Resend extends RemoteCommand {
        @Option(names = "--asset", paramLabel = "ID", description = "Only this asset's.")
        @Nullable
        String asset;

        @Option(names = "--id", paramLabel = "ID", description = "Only this message.")
        @Nullable
        String id;

        @Override
        public void run() {
            JsonNode answer = service.post("/refused/resend" + ServiceClient.query("asset", asset, "id", id), Map.of());
            print(answer, Intake.Resent.class, (resent, out) -> {
                out.println(resent.sent() + " sent again, " + resent.stillRefused() + " still refused.");
                resent.reasons().forEach(reason -> out.println("  " + TerminalTable.plain(reason)));
            });
        }
    }

    @Command(name = "dismiss", description = "Take messages that can never be used off the list.")
    static final class Dismiss extends RemoteCommand {
        @Parameters(paramLabel = "ID", arity = "1..*", description = "As 'list' gives them.")
        List<String> ids = List.of();

        @Override
        public void run() {
            ids.forEach(id -> service.delete(ServiceClient.path("/refused/%s", id)));
            output.print(Map.of("dismissed", ids), out -> out.println("Dismissed."));
        }
    }
}
