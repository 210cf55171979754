package org.ropetwin.cli.remote;

import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Option;

/** Whom a command is about: the asset that its first word names, or a structure. */
final class TwinChoice {
    @Option(names = "--structure", paramLabel = "NAME", description = "A structure, in place of ASSET.")
    private @Nullable String structure;

    boolean isStructure() {
        return structure != null;
    }

    /** Its route. {@code asset} is null if none was given. */
    String path(@Nullable String asset) {
        if (structure != null && asset == null) {
            return ServiceClient.path("/structures/%s", structure);
        }
        if (asset != null && structure == null) {
            return ServiceClient.path("/assets/%s", asset);
        }
        throw new BadInputException("name one asset, or a structure with --structure");
    }
}
