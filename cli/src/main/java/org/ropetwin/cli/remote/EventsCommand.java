package org.ropetwin.cli.remote;

import java.util.List;
import java.util.stream.Collectors;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.view.Answers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "events", description = "List an asset's ledger: who said what, and when.")
final class EventsCommand extends RemoteCommand {
    @Parameters(paramLabel = "ASSET", description = "Its id.")
    String asset = "";

    @Override
    public void run() {
        print(service.get(ServiceClient.path("/assets/%s/events", asset)), Answers.Events.class, (ledger, out) -> {
            TerminalTable table = new TerminalTable("Id", "Type", "Recorded", "By", "Undone by", "Said");
            for (Answers.Events.Entry entry : ledger.events()) {
                table.row(
                        entry.id(),
                        entry.type(),
                        TerminalTable.time(entry.recorded()),
                        entry.by(),
                        entry.retractedBy(),
                        said(entry));
            }
            table.print(out, "The ledger is empty.");
        });
    }

    /** In its author's own keys and words. */
    private static String said(Answers.Events.Entry entry) {
        return entry.body()
                .propertyStream()
                .filter(key -> !List.of("type", "id", "asset").contains(key.getKey()))
                .map(key -> key.getKey() + "="
                        + (key.getValue().isValueNode() ? key.getValue().asText() : key.getValue()))
                .collect(Collectors.joining(", "));
    }
}
