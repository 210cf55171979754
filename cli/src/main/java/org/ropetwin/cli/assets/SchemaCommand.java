package org.ropetwin.cli.assets;

import org.ropetwin.cli.output.Output;
import org.ropetwin.ingest.fleet.AssetSchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Print the JSON Schema of asset files, for editors and validators.")
public final class SchemaCommand implements Runnable {
    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        output.out().print(AssetSchema.text());
        output.out().flush();
    }
}
