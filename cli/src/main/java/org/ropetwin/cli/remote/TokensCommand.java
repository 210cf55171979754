package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.text.TerminalTable;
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
        private record Tokens(List<Token> tokens) {}

        private record Token(
                String name,
                String role,
                String created,
                String by,
                List<String> assets,
                @Nullable List<String> structures,
                @Nullable String expires) {}

        @Override
        public void run() {
            print(service.get("/tokens"), Tokens.class, (all, out) -> {
                TerminalTable table =
                        new TerminalTable("Name", "Role", "Created", "By", "Assets", "Structures", "Expires");
                for (Token token : all.tokens()) {
                    table.row(
                            token.name(),
                            token.role(),
                            TerminalTable.time(token.created()),
                            token.by(),
                            String.join(", ", token.assets()),
                            token.structures() == null ? "" : String.join(", ", token.structures()),
                            token.expires() == null ? "never" : TerminalTable.time(token.expires()));
                }
                table.print(out, "No tokens.");
            });
        }
    }

    @Command(name = "issue", description = "Make a token and print its secret, which cannot be shown again.")
    static final class Issue extends RemoteCommand {
        private record Issued(String token) {}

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

        @Option(
                names = "--structure",
                paramLabel = "NAME",
                description = "Limit it to this structure and its ropes. Repeat it for more.")
        List<String> structures = List.of();

        @Option(
                names = "--expires",
                paramLabel = "WHEN",
                description = "A time, a date, or a span such as '90 days'. Default: never.")
        @Nullable
        String expires;

        @Override
        public void run() {
            Map<String, Object> wanted = new HashMap<>(Map.of("name", name, "role", role, "assets", assets));
            if (!structures.isEmpty()) {
                wanted.put("structures", structures);
            }
            if (expires != null) {
                wanted.put("expires", expires);
            }
            JsonNode issued = service.post("/tokens", wanted);
            print(issued, Issued.class, (secret, out) -> {
                output.err().println("Keep this token for " + name + " now. It cannot be shown again.");
                out.println(secret.token());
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
