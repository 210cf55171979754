package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import org.ropetwin.cli.text.ComparisonText;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.view.Answers;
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
        if (preview) {
            print(answer, Answers.Comparison.class, ComparisonText::print);
            return;
        }
        ServiceAnswers.Receipt receipt = ServiceAnswers.receipt(answer, output);
        boolean repeat = receipt.outcome() == Reply.Outcome.UNCHANGED;
        output.print(
                answer,
                out -> out.println((repeat ? "Already recorded as " : "Recorded as ")
                        + TerminalTable.plain(Objects.requireNonNullElse(receipt.id(), ""))));
    }
}
