package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Alert;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "alerts",
        description = "List the alerts of a running service, and act on them.",
        subcommands = {
            AlertsCommand.ListAll.class,
            AlertsCommand.Show.class,
            AlertsCommand.Acknowledge.class,
            AlertsCommand.Comment.class,
            AlertsCommand.Shelve.class,
            AlertsCommand.Close.class,
            AlertsCommand.Deliveries.class
        })
final class AlertsCommand {
    private AlertsCommand() {}

    @Command(name = "list", description = "List the open alerts, most serious first.")
    static final class ListAll extends RemoteCommand {
        @Option(names = "--asset", paramLabel = "ID", description = "Only this asset's.")
        @Nullable
        String asset;

        @Option(names = "--closed", description = "Include the closed ones.")
        boolean closed;

        @Override
        public void run() {
            JsonNode answer =
                    service.get("/alerts" + ServiceClient.query("asset", asset, "closed", String.valueOf(closed)));
            TerminalTable table = new TerminalTable("Id", "Severity", "State", "Occurred", "Rule", "Message");
            answer.path("alerts")
                    .forEach(alert -> table.row(
                            alert.path("id").asText(),
                            alert.path("severity").asText(),
                            alert.path("state").asText(),
                            TerminalTable.time(alert.path("occurred")),
                            alert.path("rule").asText(),
                            message(alert)));
            output.print(answer, out -> table.print(out, closed ? "No alerts." : "No open alerts."));
        }
    }

    private static String message(JsonNode alert) {
        return TerminalTable.plain(alert.path("message").asText())
                + (alert.path("late").asBoolean() ? " (found late)" : "");
    }

    /** A command about one alert. It ends by printing the alert as it then stands. */
    abstract static class OfOne extends RemoteCommand {
        @Parameters(index = "0", paramLabel = "ALERT", description = "Its id, such as stay-12~3.")
        String id = "";

        void act(String action, @Nullable String comment, Map<String, String> more) {
            ObjectNode body = (ObjectNode) Json.tree(more);
            service.post(
                    ServiceClient.path("/alerts/%s/%s", id, action),
                    comment == null ? body : body.put("comment", comment));
            show();
        }

        void show() {
            JsonNode ofAsset =
                    service.get("/alerts" + ServiceClient.query("asset", Alert.assetOf(id), "closed", "true"));
            JsonNode alert = ofAsset.path("alerts")
                    .valueStream()
                    .filter(each -> each.path("id").asText().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "There is no alert '" + id + "'. See 'ropetwin alerts list --closed'"));
            output.print(alert, out -> print(alert, out));
        }

        private void print(JsonNode alert, PrintWriter out) {
            out.println(id + ": " + alert.path("severity").asText() + ", "
                    + alert.path("state").asText()
                    + (alert.has("shelvedUntil") ? " until " + TerminalTable.time(alert.path("shelvedUntil")) : "")
                    + (alert.path("active").asBoolean() ? "; its cause holds" : "; its cause has gone"));
            out.println(message(alert));
            if (alert.has("decision")) {
                out.println("Decision: "
                        + TerminalTable.plain(alert.path("decision").asText()));
            }
            out.println();
            TerminalTable evidence = new TerminalTable("Evidence", "");
            alert.path("evidence")
                    .forEachEntry((name, value) ->
                            evidence.row(name, value.isValueNode() ? value.asText() : value.toString()));
            evidence.print(out, "No evidence was kept.");
            out.println();
            TerminalTable audit = new TerminalTable("When", "Who", "What", "Why");
            alert.path("audit")
                    .forEach(step -> audit.row(
                            TerminalTable.time(step.path("time")),
                            step.path("by").asText(),
                            step.path("action").asText(),
                            step.path("comment").asText()));
            audit.print(out, "");
        }
    }

    @Command(name = "show", description = "Show an alert with its evidence, and who did what about it.")
    static final class Show extends OfOne {
        @Override
        public void run() {
            show();
        }
    }

    @Command(name = "acknowledge", description = "Say that an alert has been seen.")
    static final class Acknowledge extends OfOne {
        @Option(names = "--comment", paramLabel = "TEXT", description = "For the record.")
        @Nullable
        String comment;

        @Override
        public void run() {
            act("acknowledge", comment, Map.of());
        }
    }

    @Command(name = "comment", description = "Add a comment to an alert.")
    static final class Comment extends OfOne {
        @Parameters(index = "1", paramLabel = "TEXT", description = "The comment.")
        String comment = "";

        @Override
        public void run() {
            act("comment", comment, Map.of());
        }
    }

    @Command(name = "shelve", description = "Put an alert aside until a time.")
    static final class Shelve extends OfOne {
        @Option(
                names = "--until",
                required = true,
                paramLabel = "TIME",
                description = "When it comes back, as in 2026-06-01T06:00:00Z.")
        String until = "";

        @Option(names = "--comment", paramLabel = "TEXT", description = "Why.")
        @Nullable
        String comment;

        @Override
        public void run() {
            act("shelve", comment, Map.of("until", until));
        }
    }

    @Command(name = "close", description = "Close an alert with a decision.")
    static final class Close extends OfOne {
        @Option(names = "--decision", required = true, paramLabel = "TEXT", description = "What was decided.")
        String decision = "";

        @Option(names = "--comment", paramLabel = "TEXT", description = "Why.")
        @Nullable
        String comment;

        @Override
        public void run() {
            act("close", comment, Map.of("decision", decision));
        }
    }

    @Command(name = "deliveries", description = "Show how notifications to each target are going.")
    static final class Deliveries extends RemoteCommand {
        @Override
        public void run() {
            JsonNode answer = service.get("/deliveries");
            TerminalTable table =
                    new TerminalTable("Target", "Kind", "State", "Last delivered", "Failing since", "Error");
            answer.path("deliveries")
                    .forEach(target -> table.row(
                            target.path("target").asText(),
                            target.path("kind").asText(),
                            target.path("state").asText(),
                            TerminalTable.time(target.path("lastDelivered")),
                            TerminalTable.time(target.path("failingSince")),
                            target.path("error").asText()));
            output.print(answer, out -> table.print(out, "No targets are configured, so nobody is notified."));
        }
    }
}
