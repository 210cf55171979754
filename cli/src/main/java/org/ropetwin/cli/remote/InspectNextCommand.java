package org.ropetwin.cli.remote;

import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.text.InspectNextText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code ropetwin inspect-next}. */
@Command(
        name = "inspect-next",
        description = "List what to inspect next in a running service, the most pressing first.")
final class InspectNextCommand extends RemoteCommand {
    @Option(names = "--structure", paramLabel = "NAME", description = "Only its ropes. Default: the whole fleet.")
    @Nullable
    String structure;

    @Option(names = "--as-of", paramLabel = "TIME", description = "Use only what had been recorded by then.")
    @Nullable
    String asOf;

    @Override
    public void run() {
        String path = structure == null ? "" : ServiceClient.path("/structures/%s", structure);
        print(
                service.get(path + "/inspect-next" + ServiceClient.query("asOf", asOf)),
                InspectNextText.Listed.class,
                InspectNextText::print);
    }
}
