package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "refused",
        description = "List the messages that a running service could not use, and send them again.",
        subcommands = {RefusedCommand.ListAll.class, RefusedCommand.Resend.class})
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
            JsonNode page = service.get("/refused" + ServiceClient.query("asset", asset, "next", next));
            TerminalTable table = new TerminalTable("Id", "Time", "Source", "Asset", "Channel", "Reason");
            page.path("refused")
                    .forEach(message -> table.row(
                            message.path("id").asText(),
                            TerminalTable.time(message.path("time")),
                            message.path("source").asText(),
                            message.path("asset").asText("-"),
                            message.path("channel").asText("-"),
                            message.path("reason").asText()));
            output.print(page, out -> {
                table.print(out, "Nothing waits on the refused list.");
                if (page.has("next")) {
                    out.println(page.path("total").asLong() + " in all. For more, add --next "
                            + page.path("next").asText());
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
            output.print(answer, out -> {
                out.println(answer.path("sent").asInt() + " sent again, "
                        + answer.path("stillRefused").asInt() + " still refused.");
                answer.path("reasons").forEach(reason -> out.println("  " + TerminalTable.plain(reason.asText())));
            });
        }
    }
}
