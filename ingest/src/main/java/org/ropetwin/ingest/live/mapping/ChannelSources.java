package org.ropetwin.ingest.live.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.ropetwin.ingest.live.mapping.MappedPaths.Part;
import org.ropetwin.ingest.live.payload.DecodedReadings;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.ingest.live.payload.SenderHabits;

/** Holds each channel of a message to one sensor: the same throughout the message, and the one that first fed it. */
final class ChannelSources {
    private record Source(int step, Labels.Target target) {}

    private final DecodedReadings into;
    private final Consumer<String> faults;
    private final Map<Source, Map<String, String>> labels = new HashMap<>();
    private final Map<Labels.Target, Map<String, String>> records = new HashMap<>();
    private final Map<Labels.Target, Long> lastTimes = new HashMap<>();

    /** {@code faults} is told of readings that the paths leave out. */
    ChannelSources(DecodedReadings into, Consumer<String> faults) {
        this.into = into;
        this.faults = faults;
    }

    /** Throws if the value may be another sensor's than the channel's. */
    void require(MappedPaths.Found found, String asset, String channel, long time) {
        FieldPath path = found.value().path();
        if (path.picks() || found.paths().parts().containsKey(Part.CHANNEL)) {
            return;
        }
        Labels.Target target = new Labels.Target(asset, channel);
        for (FieldPath.Hop hop : found.match().hops()) {
            Map<String, String> own = found.paths().labels(hop.item());
            Map<String, String> earlier = labels.putIfAbsent(new Source(hop.step(), target), own);
            if (earlier != null && !earlier.equals(own)) {
                throw ListChecks.mixed(path, hop.step(), earlier, own);
            }
            if (earlier == null && !own.isEmpty() && !found.paths().goesThrough(Part.ASSET, path, hop.step())) {
                requireAsAtFirst(
                        found, hop, own, new SenderHabits.Place(asset, channel, "item " + hop.step() + " of " + path));
            }
        }
        Map<String, String> own = found.paths().withoutValues(ItemLabels.named(found.record()));
        Map<String, String> earlier = records.put(target, own);
        Long before = lastTimes.put(target, time);
        // At the top of a message an id more often numbers the records, unless two have one time.
        Optional<String> differing = own.keySet().stream()
                .filter(key -> earlier != null && !Objects.equals(own.get(key), earlier.get(key)))
                .filter(key -> !ItemLabels.isId(key) || Objects.equals(before, time))
                .findFirst();
        if (differing.isPresent()) {
            throw new ListChecks.MixedSensorsException(path + ": the records differ in " + differing.get()
                    + ", and would all go to '" + channel + "'. Pick one sensor's, as in [" + differing.get() + "="
                    + own.get(differing.get()) + "]." + path + ", or give channel-field" + ListChecks.UNLESS);
        }
    }

    private void requireAsAtFirst(
            MappedPaths.Found found, FieldPath.Hop hop, Map<String, String> own, SenderHabits.Place place) {
        MappedPaths paths = found.paths();
        FieldPath path = found.value().path();
        List<FieldPath.Hop> others = ListChecks.items(path, hop.step(), found.record()).stream()
                .filter(other -> !other.key().equals(hop.key()))
                .toList();
        Map<String, String> first = into.habit(place);
        if (first == null) {
            boolean anyValue =
                    ItemLabels.isAnyValue(path.lastWord()) || (hop.item().isArray() && hop.step() == path.size() - 2);
            List<Map<String, String>> rivals = others.stream()
                    .map(other -> paths.labels(other.item()))
                    .filter(other -> !other.equals(own))
                    .toList();
            if (anyValue || !rivals.isEmpty()) {
                requireFit(found, hop, own, others, place, anyValue);
                into.noteHabit(place, lasting(own, rivals, place.channel()));
            }
        } else if (!own.entrySet().containsAll(first.entrySet())) {
            Map.Entry<String, String> was = ListChecks.telling(first, own);
            throw ListChecks.mixed(
                    path,
                    hop.step(),
                    "the item's " + was.getKey() + " is " + JsonInput.quoted(own.getOrDefault(was.getKey(), ""))
                            + ", but '" + place.channel() + "' has been read from " + JsonInput.quoted(was.getValue()),
                    was);
        }
        List<JsonNode> times = ItemLabels.times(hop.item());
        if (FieldPath.position(path.step(hop.step())) != null
                && others.stream()
                        .anyMatch(other -> !paths.reads(path, other)
                                && paths.labels(other.item()).equals(own)
                                && !ItemLabels.times(other.item()).equals(times))) {
            Map.Entry<String, String> label = ListChecks.telling(own, Map.of());
            faults.accept(path + ": the list has more records of " + JsonInput.quoted(label.getValue())
                    + ", which were not read. Write " + ListChecks.picking(path, hop.step(), label)
                    + ", with * at that step of time-field" + ListChecks.UNLESS);
        }
    }

    /** The first message may be one that lacks the channel's own item, or has it elsewhere. */
    private void requireFit(
            MappedPaths.Found found,
            FieldPath.Hop hop,
            Map<String, String> own,
            List<FieldPath.Hop> others,
            SenderHabits.Place place,
            boolean anyValue) {
        FieldPath path = found.value().path();
        int fit = LabelFit.of(own.values(), place.asset(), place.channel());
        for (FieldPath.Hop other : others) {
            Map<String, String> theirs = found.paths().labels(other.item());
            if (!found.paths().reads(path, other)
                    && LabelFit.of(theirs.values(), place.asset(), place.channel()) > Math.max(0, fit)) {
                Map.Entry<String, String> better = ListChecks.telling(theirs, own);
                throw ListChecks.mixed(
                        path,
                        hop.step(),
                        "another item of the list, " + JsonInput.quoted(better.getValue()) + ", looks more like '"
                                + place.channel() + "' than the one that this path takes",
                        better);
            }
        }
        boolean anotherChannel = fit == 0
                && own.values().stream().anyMatch(label -> into.hasChannel(place.asset(), LabelFit.lastWord(label)));
        if ((fit < 0 || anotherChannel) && anyValue) {
            String key = ListChecks.telling(own, Map.of()).getKey();
            throw ListChecks.mixed(
                    path,
                    hop.step(),
                    "the item " + JsonInput.quoted(String.join(", ", own.values()))
                            + " looks like another quantity than '" + place.channel() + "'",
                    Map.entry(key, "..."));
        }
    }

    /** The labels to hold later messages to, without those that change while the sensor stays the same. */
    private static Map<String, String> lasting(
            Map<String, String> own, List<Map<String, String>> rivals, String channel) {
        Map<String, String> named = new LinkedHashMap<>(own);
        named.values().removeIf(label -> !label.equalsIgnoreCase(channel));
        Map<String, String> steady = new LinkedHashMap<>(own);
        steady.entrySet().removeIf(label -> ItemLabels.isPassing(label.getKey(), label.getValue()));
        return List.of(named, steady).stream()
                .filter(some -> !some.isEmpty()
                        && rivals.stream().noneMatch(rival -> rival.entrySet().containsAll(some.entrySet())))
                .findFirst()
                .orElse(own);
    }
}
