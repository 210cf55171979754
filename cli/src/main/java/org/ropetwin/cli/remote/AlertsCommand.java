package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Evidence;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.report.PanelText;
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
            AlertsCommand.Unshelve.class,
            AlertsCommand.Close.class,
            AlertsCommand.Deliveries.class,
            RoutingCommand.class,
            TestTargetCommand.class
        })
final class AlertsCommand {
    private AlertsCommand() {}

    @Command(name = "list", description = "List the open alerts, most serious first.")
    static final class ListAll extends RemoteCommand {
        @Option(names = "--asset", paramLabel = "ID", description = "Only this asset's.")
        @Nullable
        String asset;

        @Option(
                names = "--structure",
                paramLabel = "NAME",
                description = "Only those of this structure's sensors and ropes.")
        @Nullable
        String structure;

        @Option(names = "--closed", description = "Include the closed ones.")
        boolean closed;

        @Override
        public void run() {
            JsonNode answer = service.get("/alerts"
                    + ServiceClient.query("asset", asset, "structure", structure, "closed", String.valueOf(closed)));
            print(answer, Answers.Alerts.class, (listed, out) -> {
                TerminalTable table = new TerminalTable("Id", "Severity", "State", "Occurred", "Rule", "Message");
                for (Alert alert : listed.alerts()) {
                    table.row(
                            alert.id(),
                            alert.severity().word(),
                            alert.state().word(),
                            TerminalTable.time(alert.occurred()),
                            alert.rule(),
                            message(alert));
                }
                table.print(out, closed ? "No alerts." : "No open alerts.");
            });
        }
    }

    private static String message(Alert alert) {
        return TerminalTable.plain(alert.message()) + (alert.late() ? " (found late)" : "");
    }

    /** A command about one alert. It ends by printing the alert as it then stands. */
    abstract static class OfOne extends RemoteCommand {
        /** Each is kept as it was sent, for {@code --json}. */
        private record Sent(List<JsonNode> alerts) {}

        private record Identified(String id) {}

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
            JsonNode alert = ServiceAnswers.bind(ofAsset, Sent.class).alerts().stream()
                    .filter(each ->
                            ServiceAnswers.bind(each, Identified.class).id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "There is no alert '" + id + "'. See 'ropetwin alerts list --closed'"));
            print(alert, Alert.class, OfOne::describe);
        }

        private static void describe(Alert alert, PrintWriter out) {
            out.println(alert.id() + ": " + alert.severity().word() + ", "
                    + alert.state().word()
                    + (alert.shelvedUntil() == null ? "" : " until " + TerminalTable.time(alert.shelvedUntil()))
                    + (alert.active() ? "; its cause holds" : "; its cause has gone"));
            out.println(message(alert));
            if (alert.decision() != null) {
                out.println("Decision: " + TerminalTable.plain(alert.decision()));
            }
            out.println();
            TerminalTable evidence = new TerminalTable("Evidence", "");
            PanelText.of(Evidence.of(alert)).rows().forEach(row -> evidence.row(row.get(0), row.get(1)));
            evidence.print(out, "No evidence was kept.");
            out.println();
            TerminalTable audit = new TerminalTable("When", "Who", "What", "Why");
            alert.audit()
                    .forEach(step -> audit.row(
                            TerminalTable.time(step.time()),
                            step.by(),
                            step.action().word()
                                    + (step.until() == null ? "" : " until " + TerminalTable.time(step.until())),
                            step.comment()));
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

    @Command(name = "unshelve", description = "Bring a shelved alert back now.")
    static final class Unshelve extends OfOne {
        @Option(names = "--comment", paramLabel = "TEXT", description = "Why.")
        @Nullable
        String comment;

        @Override
        public void run() {
            act("unshelve", comment, Map.of());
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
        private record Targets(List<Target> deliveries) {}

        private record Target(
                String target,
                String kind,
                String state,
                @Nullable String lastDelivered,
                @Nullable String failingSince,
                @Nullable String error) {}

        @Override
        public void run() {
            print(service.get("/deliveries"), Targets.class, (targets, out) -> {
                TerminalTable table =
                        new TerminalTable("Target", "Kind", "State", "Last delivered", "Failing since", "Error");
                for (Target each : targets.deliveries()) {
                    table.row(
                            each.target(),
                            each.kind(),
                            each.state(),
                            TerminalTable.time(each.lastDelivered()),
                            TerminalTable.time(each.failingSince()),
                            each.error());
                }
                table.print(out, "No targets are configured, so nobody is notified.");
            });
        }
    }
}
