package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "undo",
        description = "Retract a statement or an upload. Both stay in the ledger.",
        footer = {
            "",
            "With --structure, an upload is taken out of the structure and all its ropes. Undo the retraction to bring it back."
        })
final class UndoCommand extends StatementCommand {
    @Parameters(
            paramLabel = "ASSET ID",
            hideParamSyntax = true,
            description = "The asset's id, then the entry's, as 'ropetwin events' lists it.")
    List<String> words = List.of();

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the ledger.")
    @Nullable
    String reason;

    @Override
    List<String> words() {
        return words;
    }

    @Override
    ObjectNode statement(List<String> ownWords) {
        if (ownWords.size() != 1) {
            throw new BadInputException("give one entry to undo: 'undo ASSET ID', or 'undo --structure NAME ID'");
        }
        ObjectNode statement =
                Json.MAPPER.createObjectNode().put("type", "retraction").put("of", ownWords.get(0));
        return reason == null ? statement : statement.put("reason", reason);
    }
}
