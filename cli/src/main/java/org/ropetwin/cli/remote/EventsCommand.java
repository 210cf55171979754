package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "events", description = "List an asset's ledger: who said what, and when.")
final class EventsCommand extends RemoteCommand {
    @Parameters(paramLabel = "ASSET", description = "Its id.")
    String asset = "";

    @Override
    public void run() {
        JsonNode answer = service.get(ServiceClient.path("/assets/%s/events", asset));
        TerminalTable table = new TerminalTable("Id", "Type", "Recorded", "By", "Undone by", "Said");
        for (JsonNode event : answer.path("events")) {
            String said = event.path("body")
                    .propertyStream()
                    .filter(key -> !List.of("type", "id", "asset").contains(key.getKey()))
                    .map(key -> key.getKey() + "="
                            + (key.getValue().isValueNode() ? key.getValue().asText() : key.getValue()))
                    .collect(Collectors.joining(", "));
            table.row(
                    event.path("id").asText(),
                    event.path("type").asText(),
                    TerminalTable.time(event.path("recorded")),
                    event.path("by").asText(),
                    event.path("retractedBy").asText(),
                    said);
        }
        output.print(answer, out -> table.print(out, "The ledger is empty."));
    }
}
