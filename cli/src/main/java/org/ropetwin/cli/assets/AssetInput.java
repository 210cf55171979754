package org.ropetwin.cli.assets;

import java.nio.file.Path;
import org.ropetwin.cli.output.Output;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Plausibility;

/** An asset file as the commands that work without a twin read it. */
public final class AssetInput {
    private AssetInput() {}

    /** Warns of any figure that no rope could have. */
    public static Asset read(Path file, Output output) {
        Asset asset = AssetFile.read(file);
        Plausibility.of(asset).forEach(warning -> output.warn(file + ": " + warning));
        return asset;
    }
}
