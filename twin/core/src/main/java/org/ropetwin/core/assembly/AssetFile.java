package org.ropetwin.core.assembly;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.ropetwin.core.Documents;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetParser;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.mechanics.BadInputException;

/** Reads an asset's definition, in YAML or JSON, with the keys of every mechanism. */
public final class AssetFile {
    private AssetFile() {}

    public static Asset read(Path file) {
        JsonNode tree = Documents.read(file);
        try {
            return parse(tree);
        } catch (BadInputException e) {
            throw new BadInputException(
                    file + ": " + String.valueOf(e.getMessage()).replace("\n", "\n" + file + ": "), e);
        }
    }

    /** YAML or JSON as a tree. {@code source} names it in errors. */
    public static JsonNode tree(byte[] document, String source) {
        return Documents.parse(document, source);
    }

    /**
     * Checks a definition and builds the asset.
     *
     * @throws AssetParser.Problems if anything is wrong
     */
    public static Asset parse(JsonNode definition) {
        return AssetParser.parse(definition, Mechanisms.ALL.sections());
    }

    /** The same for a definition that may be a structure's, as {@link Structures#definition} makes it. */
    public static Asset parseRopeOrStructure(JsonNode definition) {
        return AssetParser.parseRopeOrStructure(definition, Mechanisms.ALL.sections());
    }

    /** Whether a twin can go by it: an asset's id, or a structure's key. */
    public static boolean isKey(String text) {
        return isId(text) || Structures.isKey(text);
    }

    public static boolean isId(String text) {
        return AssetParser.isId(text);
    }
}
