package org.ropetwin.ingest.live.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.BadInputException;

/**
 * Where a mapping finds each part of a message.
 *
 * @param values each leads to a channel's values, or to the positions of breaks
 * @param parts each leads to what belongs with a value
 */
record MappedPaths(List<Value> values, Map<Part, FieldPath> parts) {
    /** {@code channel} is null where the topic or a label names it. */
    record Value(@Nullable String channel, FieldPath path) {}

    enum Part {
        TIME,
        ASSET,
        CHANNEL,
        QUALITY,
        UNIT,
        COUNT,
        ID,
        SEGMENT
    }

    boolean goesThrough(Part part, FieldPath value, int step) {
        FieldPath path = parts.get(part);
        return path != null && path.follows(value, step);
    }

    /** Whether some value is read from an item of a list that {@code like} goes through. */
    boolean reads(FieldPath like, FieldPath.Hop item) {
        int step = item.step();
        return values.stream()
                .map(Value::path)
                .anyMatch(path -> path.size() > step
                        && (step == 0 || path.follows(like, step - 1))
                        && path.step(step).word().equals(item.key()));
    }

    Map<String, String> labels(JsonNode item) {
        return withoutValues(ItemLabels.of(item));
    }

    /** A field that is read as a value is no label, whatever it is called. */
    Map<String, String> withoutValues(Map<String, String> labels) {
        labels.keySet().removeIf(this::isValue);
        return labels;
    }

    boolean isValue(String key) {
        return values.stream()
                .anyMatch(value -> value.path().lastWord().equals(key)
                        && FieldPath.position(value.path().step(value.path().size() - 1)) == null);
    }

    /** With each wanted item in place of the one that a path has at a step. */
    MappedPaths withEach(FieldPath like, int step, Predicate<JsonNode> wanted) {
        UnaryOperator<FieldPath> change = path -> path.follows(like, step) ? path.withEach(step, wanted) : path;
        Map<Part, FieldPath> changed = new HashMap<>(parts);
        changed.replaceAll((part, path) -> change.apply(path));
        return new MappedPaths(
                values.stream()
                        .map(value -> new Value(value.channel(), change.apply(value.path())))
                        .toList(),
                changed);
    }

    /** A value of a record, from which its other parts are found. */
    record Found(MappedPaths paths, JsonNode record, Value value, FieldPath.Match match) {
        @Nullable
        JsonNode part(Part part) {
            FieldPath path = paths.parts.get(part);
            return path == null
                    ? null
                    : path.beside(
                            record,
                            match,
                            match.hops().stream().filter(this::isUnshared).toList());
        }

        private boolean isUnshared(FieldPath.Hop hop) {
            return value.path().step(hop.step()).kind() != FieldPath.Kind.KEY
                    && paths.parts.values().stream().noneMatch(path -> path.follows(value.path(), hop.step()));
        }

        /** Null if the mapping has no path to it. Throws if it has, and the record lacks it. */
        @Nullable
        String required(Part part) {
            JsonNode found = part(part);
            FieldPath path = paths.parts.get(part);
            if (path != null && (found == null || !found.isValueNode())) {
                throw new BadInputException(
                        path + ": is missing, and the mapping takes the " + Fields.word(part) + " from it");
            }
            return found == null ? null : found.asText();
        }

        @Nullable
        String optional(Part part) {
            JsonNode found = part(part);
            return found == null || found.asText().isBlank() ? null : found.asText();
        }
    }

    List<Found> in(JsonNode record) {
        return values.stream()
                .flatMap(value -> value.path().in(record).stream().map(match -> new Found(this, record, value, match)))
                .toList();
    }
}
