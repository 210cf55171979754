package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.function.BiConsumer;
import org.ropetwin.cli.output.Output;
import picocli.CommandLine.Mixin;

/** A command that talks to a running service. */
abstract class RemoteCommand implements Runnable {
    @Mixin
    final ServiceClient service = new ServiceClient();

    @Mixin
    final Output output = new Output();

    /** Prints what the service sent: as it came with {@code --json}, and otherwise read into a record, for people. */
    final <A> void print(JsonNode sent, Class<A> type, BiConsumer<A, PrintWriter> text) {
        output.print(sent, out -> text.accept(ServiceAnswers.bind(sent, type), out));
    }
}
