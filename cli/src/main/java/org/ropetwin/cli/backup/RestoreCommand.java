package org.ropetwin.cli.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.serve.DataOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Make a data folder from a backup.")
public final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The backup.")
    private Path archive = Path.of("");

    @Mixin
    private DataOptions data = new DataOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() throws IOException {
        Archive.Contents done = Archive.restore(archive, data.folder());
        output.print(
                done,
                out -> out.println(
                        "Restored " + done.archive() + ". Start it with: ropetwin serve --data " + done.data()));
        return 0;
    }
}
