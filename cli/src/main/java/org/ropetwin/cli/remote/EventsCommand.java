package org.ropetwin.cli.remote;

import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.text.LedgerText;
import org.ropetwin.core.view.Answers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "events", description = "List the ledger of an asset or a structure: who said what, and when.")
final class EventsCommand extends RemoteCommand {
    @Parameters(arity = "0..1", paramLabel = "ASSET", description = "Its id.")
    @Nullable
    String asset;

    @Mixin
    final TwinChoice twin = new TwinChoice();

    @Option(
            names = "--all-uploads",
            description = "List every upload, and not only the latest " + LedgerText.LATEST_UPLOADS + ".")
    boolean allUploads;

    @Override
    public void run() {
        print(
                service.get(twin.path(asset) + "/events"),
                Answers.Events.class,
                (ledger, out) -> LedgerText.print(ledger, allUploads, out));
    }
}
