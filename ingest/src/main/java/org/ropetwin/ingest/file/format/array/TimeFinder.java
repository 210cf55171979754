package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.TimeBase;

/** Gives each channel its times: from the nearest time vector of its length, or else the nearest rate. */
final class TimeFinder {
    final List<FileVector> channels = new ArrayList<>();
    final List<FileVector> times = new ArrayList<>();

    private final Input input;
    private final ReadOptions options;
    private final boolean matlab;
    private final Set<String> warnings;
    private final TimeAttributes stated;
    private final Map<FileVector, TimeAxis> axes = new HashMap<>();
    private final Map<ArrayGroup, List<Attributes>> settings = new HashMap<>();
    private final Map<ArrayGroup, Set<Long>> lengthsByRate = new HashMap<>();
    final boolean ignored;
    private @Nullable FileVector named;

    TimeFinder(Input input, List<FileVector> vectors, ReadOptions options, boolean matlab, Set<String> warnings)
            throws IOException {
        this.input = input;
        this.options = options;
        this.matlab = matlab;
        this.warnings = warnings;
        stated = new TimeAttributes(input, options, warnings);
        String asked = options.get("time-column");
        ignored = "none".equalsIgnoreCase(asked);
        if (asked != null && !ignored) {
            int number = FileColumn.find(
                            vectors.stream().map(FileVector::column).toList(), asked, "--time-column")
                    .number();
            named = vectors.stream()
                    .filter(vector -> vector.number == number)
                    .findFirst()
                    .orElseThrow();
        }
        for (FileVector vector : vectors) {
            (vector.equals(named) || TimeVector.isTime(vector) ? times : channels).add(vector);
        }
        for (FileVector vector : named != null || ignored ? List.<FileVector>of() : List.copyOf(channels)) {
            if (vector.unlabelled && vector.index == 0 && leadsItsMatrix(vector)) {
                channels.remove(vector);
                times.add(vector);
            }
        }
    }

    /** The first column of a bare matrix is its time if it rises evenly, and nothing else gives another. */
    private boolean leadsItsMatrix(FileVector first) throws IOException {
        double step = TimeVector.evenStep(first.head());
        if (step == 0
                || times.stream()
                        .anyMatch(time ->
                                time.length == first.length && first.group.isWithin(time.group) && !time.unlabelled)) {
            return false;
        }
        TimeAxis rate = stated.even(places(first));
        String unit = first.unit;
        first.unit = "";
        if (rate == null
                || Math.abs(step
                                        * TimeVector.axis(input, first, options, matlab)
                                                .microsPerUnit()
                                        / rate.microsPerUnit()
                                - 1)
                        < 0.01) {
            return true;
        }
        first.unit = unit;
        return false;
    }

    /** Its own attributes, then those of each group around it. */
    private List<Attributes> places(FileVector vector) {
        List<Attributes> places = new ArrayList<>(List.of(vector.attributes));
        for (ArrayGroup scope = vector.group; scope != null; scope = scope.parent) {
            places.addAll(settings(scope));
        }
        return places;
    }

    /** A group's attributes, and those of its structs of settings, unless such a struct is one channel's. */
    private List<Attributes> settings(ArrayGroup scope) {
        return settings.computeIfAbsent(scope, group -> {
            Set<String> ofChannels = group.arrays.stream()
                    .map(array -> Attributes.key(array.name()).replaceFirst("data$", "") + "header")
                    .collect(Collectors.toSet());
            return Stream.concat(
                            Stream.of(group),
                            group.groups.stream()
                                    .filter(each -> each.isHeader() && !ofChannels.contains(Attributes.key(each.name))))
                    .map(each -> each.attributes)
                    .toList();
        });
    }

    TimeAxis of(FileVector channel) throws IOException {
        if (ignored) {
            return TimeAxis.NONE;
        }
        if (named != null) {
            return named.plannedLength == channel.plannedLength ? fromVector(named, channel) : TimeAxis.NONE;
        }
        List<FileVector> fitting = times.stream()
                .filter(time -> time.plannedLength == channel.plannedLength)
                .toList();
        List<FileVector> inMatrix = fitting.stream()
                .filter(time -> time.array.equals(channel.array))
                .toList();
        if (!inMatrix.isEmpty()) {
            return choose(inMatrix, channel);
        }
        for (ArrayGroup scope = channel.group; scope != null; scope = scope.parent) {
            ArrayGroup here = scope;
            List<FileVector> near =
                    fitting.stream().filter(time -> time.group.equals(here)).toList();
            if (!near.isEmpty()) {
                return choose(near, channel);
            }
            TimeAxis own = scope.equals(channel.group) ? own(channel) : null;
            if (own != null) {
                return own;
            }
            TimeAxis shared = stated.even(settings(scope));
            if (shared != null) {
                Set<Long> lengths = lengthsByRate.computeIfAbsent(
                        scope,
                        group -> times.stream()
                                .filter(time -> time.group.equals(group))
                                .map(time -> time.plannedLength)
                                .collect(Collectors.toCollection(HashSet::new)));
                if (lengths.add(channel.plannedLength) && lengths.size() > 1) {
                    warnings.add("the " + shared.source()
                            + " was taken for vectors of different lengths. Check that they all have that rate");
                }
                return stated.started(shared, places(channel));
            }
        }
        // A time in a group with channels of its own is theirs.
        List<FileVector> apart = fitting.stream()
                .filter(time -> channels.stream().noneMatch(other -> other.group.equals(time.group)))
                .toList();
        return apart.isEmpty() ? TimeAxis.NONE : choose(apart, channel);
    }

    private @Nullable TimeAxis own(FileVector channel) throws IOException {
        StoredArray time = channel.array.ownTime();
        if (time != null) {
            return TimeVector.axis(
                    input,
                    new FileVector(
                            new FileColumn(time.name(), 0, time.attributes().unit()),
                            channel.group,
                            time,
                            time.attributes(),
                            true,
                            0),
                    options,
                    false);
        }
        TimeAxis even = stated.even(List.of(channel.attributes));
        return even == null ? null : stated.started(even, places(channel));
    }

    private TimeAxis choose(List<FileVector> candidates, FileVector channel) throws IOException {
        String key = Attributes.key(channel.label);
        List<FileVector> best = candidates.stream()
                .filter(time -> TimeNames.owner(time.label).equals(key))
                .toList();
        best = best.isEmpty()
                ? candidates.stream()
                        .filter(time -> !TimeNames.owner(time.label).isEmpty()
                                && key.matches("(?:.*\\D)?" + Pattern.quote(TimeNames.owner(time.label))))
                        .toList()
                : best;
        best = best.isEmpty()
                ? candidates.stream()
                        .filter(time -> TimeNames.owner(time.label).isEmpty())
                        .toList()
                : best;
        best = best.isEmpty() ? candidates : best;
        Map<List<Long>, TimeAxis> different = new LinkedHashMap<>();
        for (FileVector time : best) {
            TimeAxis axis = fromVector(time, channel);
            long[] first = new long[(int) Math.min(time.length, 200)];
            axis.open().next(first, first.length);
            different.putIfAbsent(Arrays.stream(first).boxed().toList(), axis);
        }
        // Dates say more than elapsed time, and UTC more than a wall clock.
        TimeBase base = different.values().stream()
                .map(TimeAxis::base)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        List<TimeAxis> found =
                different.values().stream().filter(axis -> axis.base() == base).toList();
        if (found.size() > 1) {
            throw input.problem("the time of '" + TextInput.shown(channel.name) + "' could be "
                    + ArrayFile.some(best.stream().map(time -> time.name).toList())
                    + ". Choose one with --time-column");
        }
        return found.get(0);
    }

    private TimeAxis fromVector(FileVector time, FileVector channel) throws IOException {
        TimeAxis axis = axes.get(time);
        if (axis == null) {
            axis = TimeVector.axis(input, time, options, matlab);
            axes.put(time, axis);
        }
        if (axis.base().absolute()) {
            return axis;
        }
        List<Attributes> places = new ArrayList<>(List.of(time.attributes));
        places.addAll(places(channel));
        return stated.started(axis, places);
    }
}
