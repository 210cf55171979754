package org.ropetwin.ingest.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.mechanics.BadInputException;

/** Turns a definition into values by path, as a row of a sheet has them, and back. */
final class SheetRows {
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\h*(.*)");

    private SheetRows() {}

    static List<String> below(List<String> path, String... steps) {
        return Stream.concat(path.stream(), Stream.of(steps)).toList();
    }

    static String plain(double number) {
        BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
        return Math.abs(exact.scale()) < 20 ? exact.toPlainString() : exact.toString();
    }

    static String quantity(double number, String unit) {
        return plain(number) + (unit.isEmpty() || unit.equals("d") ? "" : " ") + unit;
    }

    /** Two definitions that differ only in how they spell numbers and choices, or in the order of keys, give equal rows. */
    static Map<List<String>, String> flatten(JsonNode definition) {
        Map<List<String>, String> row = new LinkedHashMap<>();
        flatten(definition, AssetShape.ASSET, List.of(), row);
        return row;
    }

    private static void flatten(JsonNode node, KeyShape given, List<String> path, Map<List<String>, String> row) {
        KeyShape shape =
                given instanceof KeyShape.Either either ? (node.isObject() ? either.mapping() : either.text()) : given;
        if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                flatten(
                        node.get(i),
                        shape instanceof KeyShape.Listed list ? list.item() : KeyShape.TEXT,
                        below(path, Integer.toString(i + 1)),
                        row);
            }
        } else if (shape instanceof KeyShape.Named named) {
            // Numbered, since their order says which one governs.
            int number = 0;
            for (Map.Entry<String, JsonNode> channel : node.properties()) {
                List<String> at = below(path, Integer.toString(++number));
                row.put(below(at, "name"), channel.getKey());
                flatten(channel.getValue(), named.value(), at, row);
            }
        } else if (node.isObject()) {
            Map<String, KeyShape> keys = shape instanceof KeyShape.Mapping mapping ? mapping.keys() : Map.of();
            node.properties()
                    .forEach(field -> flatten(
                            field.getValue(),
                            keys.getOrDefault(field.getKey(), KeyShape.TEXT),
                            below(path, field.getKey()),
                            row));
        } else if (!node.isNull() && !node.asText().isBlank()) {
            row.put(path, spelling(shape, node.asText().strip()));
        }
    }

    private static String spelling(KeyShape shape, String text) {
        if (shape instanceof KeyShape.Text choice) {
            return choice.choices().stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElse(text);
        }
        Matcher parts = QUANTITY.matcher(text);
        return parts.matches()
                ? quantity(Double.parseDouble(parts.group(1)), parts.group(2))
                : text.toLowerCase(Locale.ROOT);
    }

    /** @throws BadInputException starting with the path concerned */
    static JsonNode definition(Map<List<String>, String> row) {
        ObjectNode root = Json.MAPPER.createObjectNode();
        row.forEach((path, value) -> {
            ObjectNode parent = root;
            for (int i = 0; i < path.size(); i++) {
                JsonNode there = parent.get(path.get(i));
                if (there != null && (i == path.size() - 1 || !there.isObject())) {
                    throw new BadInputException(
                            String.join(".", path.subList(0, i + 1)) + ": is given both as one value and by its keys");
                }
                parent = i == path.size() - 1 ? parent.put(path.get(i), value) : parent.withObjectProperty(path.get(i));
            }
        });
        return shaped(root, AssetShape.ASSET, "");
    }

    private static JsonNode shaped(JsonNode node, KeyShape given, String path) {
        KeyShape shape = given instanceof KeyShape.Either either ? either.mapping() : given;
        if (!node.isObject()) {
            return shape instanceof KeyShape.Flag ? Json.tree(node.asBoolean()) : node;
        }
        if (shape instanceof KeyShape.Listed list) {
            ArrayNode items = Json.MAPPER.createArrayNode();
            for (int number = 1; number <= node.size(); number++) {
                if (!node.has(Integer.toString(number))) {
                    throw new BadInputException(path + "." + number + ": is empty, but a later one is not");
                }
                items.add(shaped(node.get(Integer.toString(number)), list.item(), path + "." + number));
            }
            return items;
        }
        if (shape instanceof KeyShape.Named) {
            return channels(node);
        }
        Map<String, KeyShape> keys = shape instanceof KeyShape.Mapping mapping ? mapping.keys() : Map.of();
        ObjectNode object = Json.MAPPER.createObjectNode();
        node.properties()
                .forEach(field -> object.set(
                        field.getKey(),
                        shaped(
                                field.getValue(),
                                keys.getOrDefault(field.getKey(), KeyShape.TEXT),
                                (path.isEmpty() ? "" : path + ".") + field.getKey())));
        return object;
    }

    private static JsonNode channels(JsonNode node) {
        List<Map.Entry<String, JsonNode>> given = new ArrayList<>(node.properties());
        given.sort(Comparator.comparingInt(
                channel -> isNumber(channel.getKey()) ? Integer.parseInt(channel.getKey()) : Integer.MAX_VALUE));
        ObjectNode channels = Json.MAPPER.createObjectNode();
        for (Map.Entry<String, JsonNode> channel : given) {
            String path = "channels." + channel.getKey();
            ObjectNode keys = (ObjectNode) shaped(channel.getValue(), AssetShape.CHANNEL, path);
            if (isNumber(channel.getKey()) && !keys.has("name")) {
                throw new BadInputException(path + ".name: is missing");
            }
            String name = isNumber(channel.getKey()) ? keys.remove("name").asText() : channel.getKey();
            if (channels.replace(name, keys) != null) {
                throw new BadInputException(path + ".name: two channels are named '" + name + "'");
            }
        }
        return channels;
    }

    static boolean isNumber(String step) {
        return SheetColumn.NUMBERED.matcher(step).matches();
    }
}
