package org.ropetwin.core.asset;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.mechanics.BadInputException;

/**
 * A structure has a twin as a rope does. Its name is free text, so its twin goes by a key: {@code @} and the name, with every
 * character that an asset's id cannot have percent-encoded.
 */
public final class Structures {
    private static final String MARK = "@";
    private static final int LONGEST_NAME = 200;
    private static final Pattern KEY = Pattern.compile("@[A-Za-z0-9._%-]+");

    private Structures() {}

    public static String key(String name) {
        return MARK
                + URLEncoder.encode(name, StandardCharsets.UTF_8)
                        .replace("+", "%20")
                        .replace("*", "%2A");
    }

    public static boolean isKey(String text) {
        try {
            return text.startsWith(MARK)
                    && KEY.matcher(text).matches()
                    && key(name(text)).equals(text);
        } catch (IllegalArgumentException badEscape) {
            return false;
        }
    }

    public static String name(String key) {
        return URLDecoder.decode(key.substring(MARK.length()), StandardCharsets.UTF_8);
    }

    /** The definition to submit for a document that a user wrote. It is checked when it is parsed. */
    public static ObjectNode definition(String name, JsonNode document) {
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("A structure's name must be 1 to " + LONGEST_NAME
                    + " characters, none of them a control character");
        }
        Fields given = new Fields("", document)
                .allow("name", "kind", "simulated", "channels", "limits", "motion", Display.ZONE, Display.FORCE_UNIT);
        if (!given.optionalText("name").orElse(name).equals(name)) {
            throw given.error(
                    "name",
                    "the definition says '" + given.text("name") + "' and the path says '" + name
                            + "'. Make them agree, or leave the name out");
        }
        ObjectNode definition =
                Json.MAPPER.createObjectNode().put("id", key(name)).setAll((ObjectNode) given.node());
        return definition.without("name");
    }

    /** What {@link #definition} was given, to show or to edit. */
    public static ObjectNode document(Asset structure) {
        return structure.definition().<ObjectNode>deepCopy().without("id");
    }

    /** The definition of one that has been only a name in its ropes. */
    public static ObjectNode implied(String name, List<Asset> ropes) {
        Set<Asset.Kind> kinds = ropes.stream().map(Asset::kind).collect(Collectors.toSet());
        Asset.Kind kind = kinds.equals(Set.of(Asset.Kind.STAY_CABLE))
                ? Asset.Kind.BRIDGE
                : kinds.equals(Set.of(Asset.Kind.MOORING_LINE)) ? Asset.Kind.FLOATER : Asset.Kind.OTHER;
        return definition(name, Json.MAPPER.createObjectNode().put("kind", Fields.word(kind)));
    }

    /** How its people read times and forces. */
    public static Display display(Asset structure) {
        return Display.USUAL.with(new Fields("", structure.definition()));
    }
}
