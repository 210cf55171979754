package org.ropetwin.cli.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ropetwin.cli.backup.copy.BackupResult;
import org.ropetwin.cli.output.Output;
import org.ropetwin.cli.serve.DataOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Make a data folder from a backup.")
public final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The backup.")
    private Path file = Path.of("");

    @Mixin
    private DataOptions data = new DataOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() throws IOException {
        BackupResult done = Restoration.restore(file, data.folder(), data.backupSource());
        return BackupText.print(
                output,
                done,
                "Restored " + file + ". Start it with: ropetwin serve --data " + done.data(),
                "The backup is not whole. The rest of it was restored to " + done.data() + ".");
    }
}
