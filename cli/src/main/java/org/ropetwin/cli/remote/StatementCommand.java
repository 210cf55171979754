package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that puts one statement in an asset's ledger, or previews it. */
abstract class StatementCommand extends RemoteCommand {
    @Parameters(index = "0", paramLabel = "ASSET", description = "Its id.")
    String asset = "";

    @Option(names = "--preview", description = "Show the twin before and after, and record nothing.")
    boolean preview;

    abstract ObjectNode statement();

    @Override
    public void run() {
        JsonNode answer = service.post(ServiceClient.path("/assets/%s/events?preview=" + preview, asset), statement());
        if (!preview) {
            output.warnOf(answer);
        }
        output.print(answer, out -> {
            if (preview) {
                ComparisonText.print(answer, out);
            } else {
                boolean repeat = answer.path("outcome").asText().equals("unchanged");
                out.println((repeat ? "Already recorded as " : "Recorded as ")
                        + TerminalTable.plain(answer.path("id").asText()));
            }
        });
    }
}
