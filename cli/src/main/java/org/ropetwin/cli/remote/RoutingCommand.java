package org.ropetwin.cli.remote;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.dashboard.notify.Heartbeat;
import org.ropetwin.dashboard.notify.Routing;
import picocli.CommandLine.Command;

@Command(name = "routing", description = "Show what each target takes, and the open alerts that none takes.")
final class RoutingCommand extends RemoteCommand {
    @Override
    public void run() {
        print(service.get("/deliveries/routing"), Routing.class, RoutingCommand::describe);
    }

    private static void describe(Routing routing, PrintWriter out) {
        TerminalTable targets = new TerminalTable("Target", "Structures", "Rules", "From", "When");
        for (Routing.Route route : routing.targets()) {
            Double after = route.escalateAfterSeconds();
            targets.row(
                    route.target(),
                    listed(route.structures().stream()
                            .map(name -> name + (route.unknownStructures().contains(name) ? " (not known)" : ""))
                            .toList()),
                    listed(route.rules()),
                    route.severity().word(),
                    after == null ? "at once" : "unacknowledged for " + span(after));
        }
        targets.print(out, "No targets are configured, so nobody is notified.");
        out.println();
        TerminalTable unrouted = new TerminalTable("No target takes", "Severity", "Rule");
        routing.unrouted()
                .forEach(alert -> unrouted.row(alert.id(), alert.severity().word(), alert.rule()));
        unrouted.print(out, "No open alert is without a target.");
        out.println();
        Heartbeat.Pulse pulse = routing.heartbeat();
        if (pulse == null) {
            out.println("No heartbeat is configured.");
        } else {
            out.println("Heartbeat every " + span(pulse.everySeconds()) + ", "
                    + (pulse.lastSent() == null ? "not sent yet" : "last sent " + TerminalTable.time(pulse.lastSent()))
                    + "." + (pulse.problem() == null ? "" : " " + TerminalTable.plain(pulse.problem())));
        }
    }

    private static String listed(List<String> names) {
        return names.isEmpty() ? "all" : String.join(", ", names);
    }

    /** As in 1h30m. */
    private static String span(double seconds) {
        return Duration.ofSeconds(Math.round(seconds)).toString().substring(2).toLowerCase(Locale.ROOT);
    }
}
