package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import org.ropetwin.cli.text.ComparisonText;
import org.ropetwin.cli.text.StructureText;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.view.Answers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that puts one statement in the ledger of an asset or a structure, or previews it. */
abstract class StatementCommand extends RemoteCommand {
    @Mixin
    final TwinChoice twin = new TwinChoice();

    @Option(names = "--preview", description = "Show the twin before and after, and record nothing.")
    boolean preview;

    /** The asset's id, unless a structure is chosen, and then the command's own words. */
    abstract List<String> words();

    abstract ObjectNode statement(List<String> ownWords);

    @Override
    public void run() {
        List<String> words = words();
        int first = twin.isStructure() || words.isEmpty() ? 0 : 1;
        String path = twin.path(first == 0 ? null : words.get(0));
        JsonNode answer =
                service.post(path + "/events?preview=" + preview, statement(words.subList(first, words.size())));
        if (preview && twin.isStructure()) {
            print(answer, StructureText.Preview.class, StructureText::print);
        } else if (preview) {
            print(answer, Answers.Comparison.class, ComparisonText::print);
        } else {
            ServiceAnswers.Receipt receipt = ServiceAnswers.receipt(answer, output);
            boolean repeat = receipt.outcome() == Reply.Outcome.UNCHANGED;
            output.print(
                    answer,
                    out -> out.println((repeat ? "Already recorded as " : "Recorded as ")
                            + TerminalTable.plain(Objects.requireNonNullElse(receipt.id(), ""))));
        }
    }
}
