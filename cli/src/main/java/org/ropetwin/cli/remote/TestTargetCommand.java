package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.ropetwin.cli.text.TerminalTable;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.dashboard.notify.Notifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "test", description = "Send a test message to a target, and show what the receiver said.")
final class TestTargetCommand extends RemoteCommand {
    @Parameters(index = "0", paramLabel = "TARGET", description = "Its name under notify in the configuration.")
    String target = "";

    @Override
    public void run() {
        JsonNode answer = service.post(ServiceClient.path("/deliveries/%s/test", target), Map.of());
        print(
                answer,
                Notifier.Tested.class,
                (tested, out) ->
                        out.println((tested.delivered() ? "Delivered: " : "") + TerminalTable.plain(tested.answer())));
        if (!ServiceAnswers.bind(answer, Notifier.Tested.class).delivered()) {
            throw new UnavailableException("The test did not reach " + target, null);
        }
    }
}
