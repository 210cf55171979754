package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.TimeBase;

/** A file of named arrays, as a reader has listed it. */
public record ArrayFile(Input input, String format, ArrayGroup root, boolean matlab, List<String> warnings) {
    private static final Pattern ABOUT_THE_ROW =
            Pattern.compile("(?i)(.*[^a-z])?(quality|status|qc|flag|(is)?valid|validity|invalid|questionable"
                    + "|tag|tagname|sensor|channel|label|variable)(_?(id|name|code|flag))?");

    /** True for a column that may say whose a row is, or whether it is good. */
    public static boolean describesRows(String name) {
        return ABOUT_THE_ROW.matcher(name).matches();
    }

    static String some(List<String> names) {
        return names.stream()
                        .limit(8)
                        .map(name -> "'" + TextInput.shown(name) + "'")
                        .collect(Collectors.joining(", "))
                + (names.size() > 8 ? " and " + (names.size() - 8) + " more" : "");
    }

    public Recording open(ReadOptions options, TempFiles scratch) throws IOException {
        ArrayGroup top = chosen(options.get("sheet"));
        FileVectors vectors = new FileVectors(input, top);
        FileVectors.nameApart(vectors.all);
        Set<String> notes = new LinkedHashSet<>(warnings);
        notes.addAll(vectors.warnings);
        Map<String, String> unread = new LinkedHashMap<>();
        top.tree().forEach(group -> group.unread.forEach(item -> unread.put(group.pathOf(item.name()), item.why())));
        List<FileVector> usable = vectors.all.stream()
                .filter(vector -> isUsable(vector, unread, notes))
                .toList();
        List<StoredTexts> texts = top.tree()
                .flatMap(group -> group.texts.stream())
                .filter(vector -> !vectors.usedAsLabels.contains(vector))
                .toList();
        // A time that is written out is left to the reader of text.
        boolean writtenTime =
                texts.stream().anyMatch(vector -> vector.name().equalsIgnoreCase(options.get("time-column")));
        TimeFinder finder = new TimeFinder(
                input, usable, writtenTime ? options.with("time-column", "none") : options, matlab, notes);
        Map<FileVector, TimeAxis> axes = new LinkedHashMap<>();
        for (FileVector channel : finder.channels) {
            axes.put(channel, finder.of(channel));
        }
        if (axes.isEmpty()) {
            throw unread.isEmpty()
                    ? new NoSeriesException(input, "this " + format + " file holds no vector of measured values")
                    : input.problem(String.join(
                            ". ", LeftOut.sentences(unread).stream().limit(3).toList()));
        }
        keepOneTimeBase(axes, unread);
        ArrayTable table = new ArrayTable(axes, texts);
        if (axes.containsValue(TimeAxis.NONE) && !table.hasWrittenTime() && options.rateHz == 0) {
            requireNoLostTime(top, finder, axes, notes);
        }
        if (table.isNeeded()) {
            return table.open(this, options, scratch, new LeftOut(unread, notes));
        }
        table.besideChannels()
                .forEach(
                        name -> notes.add(
                                "'" + TextInput.shown(name)
                                        + "' was not used to tell sensors or bad values apart, since the channels do not share one time. Choose a group with --sheet"));
        return new ArrayRecording(format, axes, options, new LeftOut(unread, notes));
    }

    private ArrayGroup chosen(@Nullable String asked) {
        if (asked == null) {
            return root;
        }
        String path = asked.replaceAll("^/|/$", "");
        List<ArrayGroup> found =
                root.tree().filter(group -> group.path().equalsIgnoreCase(path)).toList();
        found = found.isEmpty()
                ? root.tree().filter(group -> group.name.equalsIgnoreCase(path)).toList()
                : found;
        if (found.size() != 1) {
            throw input.problem("--sheet '" + asked + "' is not one of its groups. "
                    + Spelling.suggest(
                            path,
                            root.tree()
                                    .skip(1)
                                    .map(group -> TextInput.shown(group.path()))
                                    .toList()));
        }
        return found.get(0);
    }

    private static boolean isUsable(FileVector vector, Map<String, String> unread, Set<String> notes) {
        String spacing = TimeAttributes.spacingUnit(vector.attributes);
        if (Units.find(spacing).isPresent() && TimeUnits.micros(spacing) == 0 && !spacing.equals("-")) {
            unread.put(vector.path(), "runs along an axis in " + spacing + ", not along time");
            return false;
        }
        String scale = Packing.unknownScale(vector.attributes);
        if (!scale.isEmpty() && vector.array.whole()) {
            unread.put(
                    vector.path(),
                    "holds whole numbers with " + scale
                            + ", so they may be raw counts. Save the scaled values, or name the attributes scale_factor and add_offset");
            return false;
        }
        if (!scale.isEmpty()) {
            notes.add(
                    "'" + TextInput.shown(vector.name) + "' has " + scale + ", which was taken to be applied already");
        }
        return true;
    }

    /** A history has one kind of time, so that of the most samples is kept. Channels with no time yield to any that have one. */
    private static void keepOneTimeBase(Map<FileVector, TimeAxis> axes, Map<String, String> unread) {
        Map<TimeBase, Long> samples = new EnumMap<>(TimeBase.class);
        axes.forEach((channel, axis) ->
                samples.merge(axis.base(), axis.base() == TimeBase.NONE ? 0 : channel.length, Long::sum));
        TimeBase kept = Collections.max(samples.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        for (FileVector channel : List.copyOf(axes.keySet())) {
            TimeBase base = Objects.requireNonNull(axes.get(channel)).base();
            if (base != kept) {
                axes.remove(channel);
                unread.put(
                        channel.path(),
                        base == TimeBase.NONE
                                ? "has no rate and no time vector of its length. To read it, give --time-column none and --rate"
                                : "has another kind of time than the rest (dates, or time from zero). To read it, choose its group with --sheet, or its time with --time-column");
            }
        }
    }

    /** Tells of a time that is there but could not be used. */
    private void requireNoLostTime(
            ArrayGroup top, TimeFinder finder, Map<FileVector, TimeAxis> axes, Set<String> notes) {
        top.tree()
                .flatMap(group -> group.unread.stream())
                .filter(ArrayGroup.Unread::needed)
                .findFirst()
                .ifPresent(time -> {
                    throw input.problem("'" + TextInput.shown(time.name()) + "' " + time.why() + ". Or give --rate");
                });
        if (!finder.times.isEmpty() && !finder.ignored) {
            FileVector time = finder.times.get(0);
            FileVector channel = axes.keySet().iterator().next();
            notes.add("the time '" + TextInput.shown(time.name) + "' has " + time.length + " values and '"
                    + TextInput.shown(channel.name) + "' has " + channel.length + ", so it was not used");
        }
    }
}
