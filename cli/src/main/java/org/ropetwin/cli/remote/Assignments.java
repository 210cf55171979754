package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Json;
import org.ropetwin.mechanics.BadInputException;

/** A mapping built on the command line: a file, and KEY=VALUE words on top of it. */
final class Assignments {
    private Assignments() {}

    static ObjectNode read(@Nullable Path file, List<String> words) {
        JsonNode start = file == null ? Json.MAPPER.createObjectNode() : Documents.read(file);
        if (!(start instanceof ObjectNode all)) {
            throw new BadInputException(file + ": must hold one mapping of keys to values");
        }
        for (String word : words) {
            int equals = word.indexOf('=');
            if (equals < 1) {
                throw new BadInputException(
                        "'" + word + "' is not KEY=VALUE. Quote a value that has a space, as in 'position=12.5 m'");
            }
            String key = word.substring(0, equals);
            if (all.putIfAbsent(key, value(key, word.substring(equals + 1))) != null) {
                throw new BadInputException(key + ": is given more than once");
            }
        }
        return all;
    }

    /** Numbers, flags, lists and mappings are read as YAML. All else stays as typed, colons and all. */
    private static JsonNode value(String key, String text) {
        boolean prose = List.of("id", "of", "reason", "inspector").contains(key);
        return !prose && text.matches("(?s)[\\[{].*|true|false|-?[\\d.]+")
                ? Documents.parse(text.getBytes(StandardCharsets.UTF_8), key)
                : Json.MAPPER.getNodeFactory().textNode(text);
    }
}
