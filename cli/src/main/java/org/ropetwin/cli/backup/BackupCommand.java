package org.ropetwin.cli.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.serve.DataOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Copy the data folder of a stopped service into one file.")
public final class BackupCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The zip file to make.")
    private Path archive = Path.of("");

    @Mixin
    private DataOptions data = new DataOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() throws IOException {
        Archive.Contents done = Archive.write(data.folder(), archive);
        output.print(
                done,
                out -> out.println("Backed up " + done.data() + " to " + done.archive()
                        + ". It holds all the data, so keep it private."));
        return 0;
    }
}
