package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "undo", description = "Retract a statement. Both stay in the ledger.")
final class UndoCommand extends StatementCommand {
    @Parameters(index = "1", paramLabel = "ID", description = "The statement, as 'ropetwin events' lists it.")
    String id = "";

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the ledger.")
    @Nullable
    String reason;

    @Override
    ObjectNode statement() {
        ObjectNode statement =
                Json.MAPPER.createObjectNode().put("type", "retraction").put("of", id);
        return reason == null ? statement : statement.put("reason", reason);
    }
}
