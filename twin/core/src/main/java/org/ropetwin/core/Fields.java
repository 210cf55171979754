package org.ropetwin.core;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;

/** Reads a mapping that a user wrote. Every error starts with the field's path, as in {@code rope.diameter: ...}. */
public final class Fields {
    private final String path;
    private final JsonNode node;

    /** {@code path} is empty at the top of a document. A missing or null node reads as an empty mapping. */
    public Fields(String path, JsonNode node) {
        this.path = path;
        this.node = node.isMissingNode() || node.isNull() ? JsonNodeFactory.instance.objectNode() : node;
        if (!this.node.isObject()) {
            throw new BadInputException(
                    (path.isEmpty() ? "" : path + ": ") + "expected keys and values, found " + brief(node));
        }
    }

    /** Refuses any other key, suggesting the nearest. */
    public Fields allow(String... keys) {
        List<String> known = List.of(keys);
        for (String key : keys()) {
            if (!known.contains(key)) {
                throw error(key, "unknown key. " + Spelling.suggest(key, known));
            }
        }
        return this;
    }

    public List<String> keys() {
        List<String> keys = new ArrayList<>();
        node.fieldNames().forEachRemaining(keys::add);
        return keys;
    }

    public boolean has(String key) {
        return node.hasNonNull(key);
    }

    public JsonNode node() {
        return node;
    }

    public String path(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    public BadInputException error(String key, String problem) {
        return new BadInputException(path(key) + ": " + problem);
    }

    /** Runs a step whose own errors name no field, and puts this mapping's path in front of them. */
    public <T> T within(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            String problem = String.valueOf(e.getMessage());
            throw path.isEmpty() || problem.startsWith(path + ".")
                    ? e
                    : new BadInputException(path + ": " + problem, e);
        }
    }

    public Fields section(String key) {
        return new Fields(path(key), node.path(key));
    }

    /** The mappings in a list; none if the key is absent. */
    public List<Fields> sections(String key) {
        List<Fields> sections = new ArrayList<>();
        for (JsonNode item : list(key)) {
            sections.add(new Fields(path(key) + "[" + sections.size() + "]", item));
        }
        return sections;
    }

    /** The items of a list; none if the key is absent. */
    public List<JsonNode> list(String key) {
        if (has(key) && !node.get(key).isArray()) {
            throw error(key, "expected a list, found " + brief(node.get(key)));
        }
        List<JsonNode> items = new ArrayList<>();
        node.path(key).forEach(items::add);
        return items;
    }

    public String text(String key) {
        if (!has(key)) {
            throw error(key, "is missing");
        }
        if (!node.get(key).isValueNode()) {
            throw error(key, "expected one value, found " + brief(node.get(key)));
        }
        return node.get(key).asText();
    }

    public Optional<String> optionalText(String key) {
        return has(key) ? Optional.of(text(key)) : Optional.empty();
    }

    public String oneOf(String key, Collection<String> choices) {
        return oneOf(path(key), optionalText(key).orElse(null), choices);
    }

    /** The same for a value that has been read already, from the field at {@code path}. */
    public static String oneOf(String path, @Nullable String given, Collection<String> choices) {
        if (given == null) {
            throw new BadInputException(path + ": is missing. Use one of " + String.join(", ", choices));
        }
        return choices.stream()
                .filter(given.strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        path + ": '" + given + "' is not known. " + Spelling.suggest(given, choices)));
    }

    /** A constant written in lower case with hyphens, such as {@code stay-cable}. */
    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Fields::word).toList();
        return type.getEnumConstants()[names.indexOf(oneOf(key, names))];
    }

    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** In SI units. A {@link Dimension#RATIO} may be a bare number or a percentage. */
    public double quantity(String key, Dimension dimension) {
        return Units.quantity(path(key), text(key), dimension);
    }

    public OptionalDouble optionalQuantity(String key, Dimension dimension) {
        return has(key) ? OptionalDouble.of(quantity(key, dimension)) : OptionalDouble.empty();
    }

    public double positive(String key, Dimension dimension) {
        double value = quantity(key, dimension);
        if (value <= 0) {
            throw error(key, "must be above zero, but is " + text(key));
        }
        return value;
    }

    public OptionalDouble optionalPositive(String key, Dimension dimension) {
        return has(key) ? OptionalDouble.of(positive(key, dimension)) : OptionalDouble.empty();
    }

    /** A fraction from 0 to 1, which may be written as a percentage. */
    public double share(String key) {
        double value = quantity(key, Dimension.RATIO);
        if (value < 0 || value > 1) {
            throw error(key, "must be between 0 and 100 %, such as '10 %' or 0.1, but is " + text(key));
        }
        return value;
    }

    /** A whole number, zero or more. */
    public int count(String key) {
        String given = text(key).strip();
        if (!given.matches("\\d{1,9}(\\.0*)?")) {
            throw error(key, "must be a whole number, zero or more, but is " + given);
        }
        return (int) Double.parseDouble(given);
    }

    public long time(String key) {
        return Times.parse(path(key), text(key));
    }

    public boolean flag(String key, boolean otherwise) {
        return has(key) ? oneOf(key, List.of("true", "false")).equals("true") : otherwise;
    }

    private static String brief(JsonNode value) {
        String text = value.toString();
        return text.length() > 40 ? text.substring(0, 40) + "..." : text;
    }
}
