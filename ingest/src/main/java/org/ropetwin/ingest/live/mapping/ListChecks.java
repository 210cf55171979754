package org.ropetwin.ingest.live.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.ingest.live.mapping.MappedPaths.Part;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.mechanics.BadInputException;

/** Keeps a path through a list from dropping the list's other records, and from taking one sensor's value for another's. */
final class ListChecks {
    private static final String UNLESS = ". If the path is right as it is, set check-lists: false";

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
                if (FieldPath.position(path.step(step)) != null && isBatch(paths, path, step, record)) {
                    return forBatches(paths.withEach(path, step), record);
                }
            }
        }
        return paths;
    }

    private static boolean isBatch(MappedPaths paths, FieldPath path, int step, JsonNode record) {
        List<FieldPath.Hop> items = path.withEach(step).in(record).stream()
                .flatMap(match -> match.hops().stream())
                .filter(hop -> hop.step() == step && hop.list().isArray())
                .toList();
        boolean onlyOneRead = paths.values().stream()
                .map(MappedPaths.Value::path)
                .noneMatch(other -> other.size() > step
                        && (step == 0 || other.follows(path, step - 1))
                        && !other.follows(path, step)
                        && FieldPath.position(other.step(step)) != null);
        if (!onlyOneRead
                || items.stream()
                        .allMatch(hop -> hop.key().equals(path.step(step).word()))) {
            return false;
        }
        List<Map<String, String>> labels =
                items.stream().map(hop -> ItemLabels.of(hop.item())).distinct().toList();
        boolean timed = paths.goesThrough(Part.TIME, path, step);
        boolean named = paths.goesThrough(Part.CHANNEL, path, step) || paths.goesThrough(Part.ASSET, path, step);
        long times = items.stream()
                .map(hop -> timed ? timeOf(paths, path, step, record, hop) : ItemLabels.times(hop.item()))
                .distinct()
                .count();
        boolean first = path.step(step).word().equals("0");
        if (first
                && (named
                        || (timed
                                && labels.size() == 1
                                && times == items.size()
                                && !ItemLabels.isAnyValue(path.lastWord())))) {
            return true;
        }
        if (timed && labels.size() > 1) {
            throw mixed(path, step, labels.get(0), labels.get(1));
        }
        if (timed || (labels.size() == 1 && times > 1)) {
            throw new BadInputException(
                    path + ": reads one of " + items.size() + " records in a list, and the rest would be lost. Write "
                            + path.writtenWith(step, ".*") + " for each item, and time-field likewise" + UNLESS);
        }
        return false;
    }

    private static List<JsonNode> timeOf(
            MappedPaths paths, FieldPath path, int step, JsonNode record, FieldPath.Hop item) {
        FieldPath time =
                Objects.requireNonNull(paths.withEach(path, step).parts().get(Part.TIME));
        return Stream.ofNullable(time.beside(
                        record, new FieldPath.Match(item.item(), item.list(), List.of(item)), List.of(item)))
                .toList();
    }

    /** The sensors that one message has fed each channel from. */
    static final class Sources {
        private record Source(int step, Labels.Target target) {}

        private final Map<Source, Map<String, String>> labels = new HashMap<>();
        private final Map<Labels.Target, Map<String, String>> records = new HashMap<>();
        private final Map<Labels.Target, Long> lastTimes = new HashMap<>();

        /** Throws if the value may be another sensor's than the channel's. */
        void require(MappedPaths.Found found, Labels.Target target, long time) {
            FieldPath path = found.value().path();
            if (path.picks() || found.paths().parts().containsKey(Part.CHANNEL)) {
                return;
            }
            for (FieldPath.Hop hop : found.match().hops()) {
                Map<String, String> own = ItemLabels.of(hop.item());
                boolean anyValue = ItemLabels.isAnyValue(path.lastWord())
                        || (hop.item().isArray() && hop.step() == path.size() - 2);
                boolean accounted = found.paths().goesThrough(Part.ASSET, path, hop.step())
                        || own.values().stream().anyMatch(label -> label.equalsIgnoreCase(target.channel()));
                if (anyValue && !own.isEmpty() && !accounted) {
                    throw mixed(path, hop.step(), own, Map.of());
                }
                Map<String, String> earlier = labels.putIfAbsent(new Source(hop.step(), target), own);
                if (earlier != null && !earlier.equals(own)) {
                    throw mixed(path, hop.step(), earlier, own);
                }
            }
            Map<String, String> own = ItemLabels.named(found.record());
            Map<String, String> earlier = records.put(target, own);
            Long before = lastTimes.put(target, time);
            // At the top of a message an id more often numbers the records, unless two have one time.
            Optional<String> differing = own.keySet().stream()
                    .filter(key -> earlier != null && !Objects.equals(own.get(key), earlier.get(key)))
                    .filter(key -> !key.equalsIgnoreCase("id") || Objects.equals(before, time))
                    .findFirst();
            if (differing.isPresent()) {
                throw new MixedSensorsException(path + ": the records differ in " + differing.get()
                        + ", and would all go to '" + target.channel()
                        + "'. Pick one sensor's, as in [" + differing.get() + "=" + own.get(differing.get()) + "]."
                        + path
                        + ", or give channel-field" + UNLESS);
            }
        }
    }

    private static BadInputException mixed(
            FieldPath path, int step, Map<String, String> labels, Map<String, String> others) {
        Map<String, String> shown = labels.isEmpty() ? others : labels;
        Map.Entry<String, String> label = shown.entrySet().stream()
                .filter(each -> !each.getValue().equals(others.get(each.getKey())))
                .findFirst()
                .orElse(shown.entrySet().iterator().next());
        return new MixedSensorsException(
                path + ": the list's items say which sensor they are from (" + label.getKey() + " is "
                        + JsonInput.quoted(label.getValue())
                        + "), and this path could take another's value. Pick the channel's own item by its key, in the form "
                        + path.writtenWith(step, "[" + label.getKey() + "=" + label.getValue() + "]")
                        + ", with * at that step of time-field; or give channel-field" + UNLESS);
    }
}
