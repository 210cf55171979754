package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ropetwin.dashboard.access.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tokens",
        description = "Issue, list and revoke the tokens of a running service. Needs an admin token.",
        subcommands = {TokensCommand.ListAll.class, TokensCommand.Issue.class, TokensCommand.Revoke.class})
final class TokensCommand {
    private TokensCommand() {}

    @Command(name = "list", description = "List the tokens. Their secrets are not kept.")
    static final class ListAll extends RemoteCommand {
        @Override
        public void run() {
            JsonNode answer = service.get("/tokens");
            TerminalTable table = new TerminalTable("Name", "Role", "Created", "By", "Assets");
            answer.path("tokens")
                    .forEach(token -> table.row(
                            token.path("name").asText(),
                            token.path("role").asText(),
                            TerminalTable.time(token.path("created")),
                            token.path("by").asText(),
                            token.path("assets")
                                    .valueStream()
                                    .map(JsonNode::asText)
                                    .collect(Collectors.joining(", "))));
            output.print(answer, out -> table.print(out, "No tokens."));
        }
    }

    @Command(name = "issue", description = "Make a token and print its secret, which cannot be shown again.")
    static final class Issue extends RemoteCommand {
        @Parameters(
                paramLabel = "NAME",
                description = "The person or device. It is recorded as the author of what is done with the token.")
        String name = "";

        @Option(
                names = "--role",
                required = true,
                paramLabel = "ROLE",
                description = "sensor, viewer, engineer or admin.")
        Role role = Role.VIEWER;

        @Option(
                names = "--asset",
                split = ",",
                paramLabel = "ID",
                description = "For a sensor, the assets that it may send for. 'stay-*' stands for all that begin so.")
        List<String> assets = List.of();

        @Override
        public void run() {
            JsonNode issued = service.post("/tokens", Map.of("name", name, "role", role, "assets", assets));
            output.print(issued, out -> {
                output.err().println("Keep this token for " + name + " now. It cannot be shown again.");
                out.println(issued.path("token").asText());
            });
        }
    }

    @Command(name = "revoke", description = "End a token and its browser sessions at once.")
    static final class Revoke extends RemoteCommand {
        @Parameters(paramLabel = "NAME", description = "As 'list' shows it.")
        String name = "";

        @Override
        public void run() {
            service.delete(ServiceClient.path("/tokens/%s", name));
            output.print(Map.of("revoked", name), out -> out.println("Revoked " + name));
        }
    }
}
