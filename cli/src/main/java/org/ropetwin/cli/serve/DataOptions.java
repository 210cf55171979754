package org.ropetwin.cli.serve;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.backup.copy.BackupSource;
import picocli.CommandLine.Option;

/** The options that say where a service keeps its data. */
public final class DataOptions {
    static final Path DEFAULT = Path.of("ropetwin-data");

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder. Default: ropetwin-data.")
    private @Nullable Path data;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The configuration file; see docs/operations.md. Default: $$ROPETWIN_CONFIG.")
    private @Nullable Path config;

    Configuration configuration() {
        return new Configuration(config, System.getenv()).set("data", data);
    }

    /** Where the configuration puts the archive. */
    public BackupSource backupSource() {
        return configuration().read(top -> BackupSource.of(top, 0));
    }

    public Path folder() {
        return configuration()
                .read(top -> top.optionalText("data").map(Path::of).orElse(DEFAULT));
    }
}
