package org.ropetwin.ingest.live.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.live.mapping.MappedPaths.Part;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.mechanics.BadInputException;

/** Keeps a path through a list from dropping the list's other records, and words the refusal of one that could mix sensors. */
final class ListChecks {
    static final String UNLESS = ". If the path is right as it is, set check-lists: false";

    /** It refuses the whole message, since the items before it are in the same doubt. */
    static final class MixedSensorsException extends BadInputException {
        private static final long serialVersionUID = 1L;

        MixedSensorsException(String message) {
            super(message);
        }
    }

    private ListChecks() {}

    /** The paths to read a record with. Where they name the first of a batch of timed records, they are for each. */
    static MappedPaths forBatches(MappedPaths paths, JsonNode record) {
        for (MappedPaths.Value value : paths.values()) {
            FieldPath path = value.path();
            for (int step = 0; step < path.size() - 1; step++) {
                Predicate<JsonNode> batch =
                        FieldPath.position(path.step(step)) == null ? null : batch(paths, path, step, record);
                if (batch != null) {
                    return forBatches(paths.withEach(path, step, batch), record);
                }
            }
        }
        return paths;
    }

    /** The items that a path could go through at a step. */
    static List<FieldPath.Hop> items(FieldPath path, int step, JsonNode record) {
        return path.withEach(step, any -> true).in(record).stream()
                .flatMap(match -> match.hops().stream())
                .filter(hop -> hop.step() == step && hop.list().isArray())
                .toList();
    }

    /** Which items are records of the sensor at the path's position. Null if that one alone is to be read. */
    private static @Nullable Predicate<JsonNode> batch(MappedPaths paths, FieldPath path, int step, JsonNode record) {
        List<FieldPath.Hop> items = items(path, step, record);
        String position = path.step(step).word();
        boolean onlyOneRead = paths.values().stream()
                .map(MappedPaths.Value::path)
                .noneMatch(other -> other.size() > step
                        && (step == 0 || other.follows(path, step - 1))
                        && !other.follows(path, step)
                        && FieldPath.position(other.step(step)) != null);
        if (!onlyOneRead || items.stream().allMatch(hop -> hop.key().equals(position))) {
            return null;
        }
        boolean first = position.equals("0");
        if (first && (paths.goesThrough(Part.CHANNEL, path, step) || paths.goesThrough(Part.ASSET, path, step))) {
            return any -> true;
        }
        boolean timed = paths.goesThrough(Part.TIME, path, step);
        FieldPath.Hop taken = items.stream()
                .filter(hop -> hop.key().equals(position))
                .findFirst()
                .orElse(items.get(0));
        Map<String, String> own = paths.labels(taken.item());
        List<FieldPath.Hop> alike = items.stream()
                .filter(hop -> paths.labels(hop.item()).equals(own))
                .toList();
        boolean named = ItemLabels.namesSensor(taken.item());
        boolean there = taken.key().equals(position);
        if (!there && timed && alike.size() < items.size()) {
            throw mixed(path, step, own, Map.of());
        }
        long times = alike.stream()
                .map(hop -> timed ? timeOf(paths, path, step, record, hop) : ItemLabels.times(hop.item()))
                .distinct()
                .count();
        // Items of one time are sensors side by side, and so are those of a list that is not read from its start.
        if (there && (times == 1 || (!first && !named))) {
            return null;
        }
        if (timed && (first || there) && times == alike.size() && (named || !ItemLabels.isAnyValue(path.lastWord()))) {
            return item -> paths.labels(item).equals(own);
        }
        if (timed || (times > 1 && !named)) {
            throw new BadInputException(
                    path + ": reads one of " + items.size() + " records in a list, and the rest would be lost. Write "
                            + path.writtenWith(step, ".*") + " for each item, and time-field likewise" + UNLESS);
        }
        return null;
    }

    private static List<JsonNode> timeOf(
            MappedPaths paths, FieldPath path, int step, JsonNode record, FieldPath.Hop item) {
        FieldPath time = Objects.requireNonNull(
                paths.withEach(path, step, any -> true).parts().get(Part.TIME));
        return Stream.ofNullable(time.beside(
                        record, new FieldPath.Match(item.item(), item.list(), List.of(item)), List.of(item)))
                .toList();
    }

    /** The label that best tells an item from another. One of the two has some. */
    static Map.Entry<String, String> telling(Map<String, String> labels, Map<String, String> others) {
        Map<String, String> shown = labels.isEmpty() ? others : labels;
        return shown.entrySet().stream()
                .filter(each -> !each.getValue().equals(others.get(each.getKey())))
                .min(Comparator.comparing(each -> ItemLabels.isPassing(each.getKey(), each.getValue())))
                .orElse(shown.entrySet().stream().findFirst().orElse(Map.entry("id", "...")));
    }

    static String picking(FieldPath path, int step, Map.Entry<String, String> label) {
        return path.writtenWith(step, "[" + label.getKey() + "=" + label.getValue() + "]");
    }

    static BadInputException mixed(FieldPath path, int step, Map<String, String> labels, Map<String, String> others) {
        Map.Entry<String, String> label = telling(labels, others);
        return mixed(
                path,
                step,
                "the list's items say which sensor they are from (" + label.getKey() + " is "
                        + JsonInput.quoted(label.getValue()) + "), and this path could take another's value",
                label);
    }

    static BadInputException mixed(FieldPath path, int step, String why, Map.Entry<String, String> label) {
        return new MixedSensorsException(path + ": " + why + ". Pick the channel's own item by its key, in the form "
                + picking(path, step, label) + ", with * at that step of time-field; or give channel-field" + UNLESS);
    }
}
