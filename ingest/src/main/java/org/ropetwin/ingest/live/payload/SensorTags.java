package org.ropetwin.ingest.live.payload;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ropetwin.core.Times;

/** Finds the tag, if there is one, by which the lines for one channel are of several sensors that measure side by side. */
final class SensorTags {
    record Sample(Map<String, String> tags, long time, double value) {}

    private record Run(String label, LongSummaryStatistics times) {}

    private static final Pattern SENSOR_TAG =
            Pattern.compile("(?i)(sensor|tag|line|rope|cable|stay|cell|gauge|point|node)?[_-]?(id|name)?");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern LONG_NUMBER = Pattern.compile("\\d{3,}|[\\p{XDigit}-]{20,}");

    private SensorTags() {}

    static Optional<String> mixing(String asset, String channel, List<Sample> samples, DecodedReadings into) {
        Map<String, String> first = new HashMap<>();
        return samples.stream()
                .flatMap(sample -> sample.tags().entrySet().stream())
                .filter(tag -> !first.computeIfAbsent(tag.getKey(), key -> tag.getValue())
                        .equals(tag.getValue()))
                .map(Map.Entry::getKey)
                .distinct()
                .filter(tag -> SENSOR_TAG.matcher(tag).matches())
                .filter(tag -> mixes(new SenderHabits.Place(asset, channel, "tag " + tag), tag, samples, into))
                .findFirst();
    }

    private static boolean mixes(SenderHabits.Place place, String tag, List<Sample> all, DecodedReadings into) {
        List<Sample> samples =
                all.stream().filter(sample -> sample.tags().containsKey(tag)).toList();
        Map<String, LongSummaryStatistics> times = new LinkedHashMap<>();
        samples.forEach(sample -> times.computeIfAbsent(sample.tags().get(tag), label -> new LongSummaryStatistics())
                .accept(sample.time()));
        if (times.size() == 2 && areCopies(tag, samples)) {
            return false;
        }
        List<Run> runs = times.entrySet().stream()
                .map(each -> new Run(each.getKey(), each.getValue()))
                .sorted(Comparator.comparingLong(run -> run.times().getMin()))
                .toList();
        for (int i = 1; i < runs.size(); i++) {
            if (!takesOver(tag, runs.get(i - 1), runs.get(i))) {
                return true;
            }
        }
        // Sensors that are read in turn look like that too, until the first comes back.
        Map<String, String> ended = into.habit(place);
        if (ended == null) {
            into.noteHabit(
                    place,
                    Map.of(
                            runs.get(0).label(),
                            Long.toString(runs.get(1).times().getMin())));
            return false;
        }
        return runs.stream()
                .anyMatch(run -> ended.containsKey(run.label())
                        && run.times().getMax() > Long.parseLong(ended.get(run.label())));
    }

    /** As when a sensor is replaced, or each line has a number of its own. One round of a logger's inputs is not. */
    private static boolean takesOver(String tag, Run before, Run after) {
        long gap = after.times().getMin() - before.times().getMax();
        boolean numbered = tag.equalsIgnoreCase("id")
                && (LONG_NUMBER.matcher(after.label()).matches()
                        || (gap >= Times.SECOND && NUMBER.matcher(after.label()).matches()));
        return gap > 0
                && (numbered
                        || gap >= Times.MINUTE
                        || (before.times().getCount() > 1 && after.times().getCount() > 1));
    }

    /** Two ways from one sensor agree wherever both have a value. */
    private static boolean areCopies(String tag, List<Sample> samples) {
        Map<Long, Sample> byTime = new HashMap<>();
        boolean shared = false;
        for (Sample sample : samples) {
            Sample other = Double.isNaN(sample.value()) ? null : byTime.putIfAbsent(sample.time(), sample);
            if (other != null && other.value() != sample.value()) {
                return false;
            }
            shared |= other != null
                    && !other.tags().getOrDefault(tag, "").equals(sample.tags().get(tag));
        }
        return shared;
    }
}
