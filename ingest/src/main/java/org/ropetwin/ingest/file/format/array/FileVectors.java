package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;

/** Lists the vectors of a file, cutting matrices into channels, and gives each a name and a unit. */
final class FileVectors {
    /** Names that say nothing, so that the group's is used. */
    private static final Set<String> ANONYMOUS = Set.of("data", "value", "values", "y", "ydata", "signal", "samples");

    private static final Pattern LABELS = Pattern.compile(
            "(?:channel|chan|ch|column|col|signal|variable|var|data|sensor)?s?(?:names?|labels?|headers?|titles?)|channels|columns|signals|variables|sensors");
    private static final Pattern UNITS = Pattern.compile(".*units?");

    /** As NI-DAQmx and the CF conventions spell them. */
    private static final Map<String, String> SPELLED_OUT = Map.of(
            "volts",
            "V",
            "pounds",
            "lbf",
            "kilogramforce",
            "kgf",
            "degc",
            "degC",
            "degreec",
            "degC",
            "degreesc",
            "degC",
            "degreecelsius",
            "degC",
            "degreescelsius",
            "degC",
            "degf",
            "degF",
            "kelvins",
            "K");

    final List<FileVector> all = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    /** Lists that name the columns of a matrix, and so are no columns themselves. */
    final Set<StoredTexts> usedAsLabels = new HashSet<>();

    private final Input input;

    FileVectors(Input input, ArrayGroup root) throws IOException {
        this.input = input;
        for (ArrayGroup group : root.tree().toList()) {
            Map<String, ArrayGroup> headers = new HashMap<>();
            group.groups.stream()
                    .filter(ArrayGroup::isHeader)
                    .forEach(header -> headers.put(Attributes.key(header.name), header));
            int before = all.size();
            for (StoredArray array : group.arrays) {
                add(group, array, headers);
            }
            shareUnit(group, all.subList(before, all.size()));
        }
        for (int i = 0; i < all.size(); i++) {
            FileVector vector = all.get(i);
            vector.number = i + 1;
            vector.unit = SPELLED_OUT.getOrDefault(Attributes.key(vector.unit), vector.unit);
        }
    }

    /** Gives its path to each vector whose label is another's too. */
    static void nameApart(List<FileVector> vectors) {
        rename(vectors, FileVector::path);
        rename(vectors, vector -> vector.name + "_" + vector.number);
    }

    private static void rename(List<FileVector> vectors, Function<FileVector, String> longer) {
        vectors.stream()
                .collect(Collectors.groupingBy(vector -> vector.name.toLowerCase(Locale.ROOT)))
                .values()
                .stream()
                .filter(same -> same.size() > 1)
                .flatMap(List::stream)
                .forEach(vector -> vector.name = longer.apply(vector));
    }

    private void add(ArrayGroup group, StoredArray array, Map<String, ArrayGroup> headers) throws IOException {
        String key = Attributes.key(array.name());
        // catman and PULSE describe Channel_2_Data in Channel_2_Header.
        ArrayGroup header = headers.get(key.replaceFirst("data$", "") + "header");
        Attributes attributes =
                header == null ? array.attributes() : array.attributes().over(header.attributes);
        String label = attributes.text("SignalName");
        ArrayGroup home = group;
        if (ANONYMOUS.contains(key)) {
            label = group.attributes.text("name", "label", "SignalName", "channel_name");
            label = label.isEmpty() ? group.name : label;
            if (group.parent != null && group.arrays.size() == 1) {
                attributes = attributes.over(group.attributes);
                home = group.texts.isEmpty() ? group.parent : group;
            }
        }
        label = label.isEmpty() ? array.name() : label;
        String unit = attributes.unit();
        unit = unit.isEmpty() ? group.attributes.text(key + "unit", key + "units", "unit" + key, "units" + key) : unit;
        for (String holder : List.of("units", "unit")) {
            ArrayGroup units = headers.get(holder);
            unit = unit.isEmpty() && units != null ? units.attributes.text(key) : unit;
        }
        if (array.rows() == 1 || array.columns() == 1) {
            add(new FileVector(FileColumn.titled(label, 0, unit), home, array, attributes, array.columns() == 1, 0));
        } else {
            addMatrix(group, home, array, attributes, label, unit);
        }
    }

    private void add(FileVector vector) {
        if (all.size() == FileLimits.COLUMNS) {
            throw input.problem("there are more than " + FileLimits.COLUMNS
                    + " channels. Choose a group with --sheet, or save fewer");
        }
        all.add(vector);
    }

    private void addMatrix(
            ArrayGroup group, ArrayGroup home, StoredArray array, Attributes attributes, String name, String unit)
            throws IOException {
        boolean down = runsDown(group, array, attributes);
        long count = down ? array.columns() : array.rows();
        if (count > FileLimits.COLUMNS / 4) {
            group.leaveOut(
                    array.name(),
                    "is a matrix of " + array.rows() + " by " + array.columns() + ", too wide to be channels");
            return;
        }
        List<String> labels = list(group, attributes, LABELS, count, true);
        List<String> units = list(group, attributes, UNITS, count, false);
        for (int i = 0; i < count; i++) {
            boolean unlabelled = labels.isEmpty() || labels.get(i).isBlank();
            FileColumn title = FileColumn.titled(
                    unlabelled ? name + "_" + (i + 1) : labels.get(i), 0, units.isEmpty() ? "" : units.get(i));
            FileVector vector = new FileVector(title, home, array, attributes, down, i);
            vector.unit =
                    vector.unit.isEmpty() && units.isEmpty() && !TimeNames.isTime(vector.label) ? unit : vector.unit;
            vector.unlabelled = unlabelled;
            add(vector);
        }
    }

    /** Time runs along the side that a time vector fits; else across the labels; else along the longer side. */
    private boolean runsDown(ArrayGroup group, StoredArray matrix, Attributes attributes) throws IOException {
        for (ArrayGroup scope = group; scope != null; scope = scope.parent) {
            List<Long> times = scope.arrays.stream()
                    .filter(array -> Math.min(array.rows(), array.columns()) == 1
                            && (TimeNames.mayBeTime(array.name())
                                    || TimeUnits.hasOrigin(array.attributes().unit())))
                    .map(array -> array.rows() * array.columns())
                    .toList();
            if (times.contains(matrix.rows()) || times.contains(matrix.columns())) {
                return times.contains(matrix.rows());
            }
        }
        boolean namedColumns =
                !list(group, attributes, LABELS, matrix.columns(), false).isEmpty();
        boolean namedRows =
                !list(group, attributes, LABELS, matrix.rows(), false).isEmpty();
        return namedColumns || (!namedRows && matrix.rows() >= matrix.columns());
    }

    /** A text for each of {@code count} channels, or none. With {@code anyName}, the only list of that length will do. */
    private List<String> list(ArrayGroup group, Attributes own, Pattern names, long count, boolean anyName)
            throws IOException {
        if (count > FileLimits.COLUMNS) {
            return List.of();
        }
        List<ArrayGroup> near = Stream.concat(
                        Stream.of(group), group.groups.stream().filter(ArrayGroup::isHeader))
                .toList();
        for (Attributes attributes : Stream.concat(Stream.of(own), near.stream().map(each -> each.attributes))
                .toList()) {
            for (Attributes.Value value : attributes.all()) {
                List<String> texts =
                        value.texts().size() == 1 ? List.of(value.text().split("\\s*[,;\\t]\\s*", -1)) : value.texts();
                if (texts.size() == count
                        && names.matcher(Attributes.key(value.name())).matches()) {
                    return texts;
                }
            }
        }
        List<StoredTexts> fitting = near.stream()
                .flatMap(each -> each.texts.stream())
                .filter(texts -> texts.length() == count)
                .toList();
        List<StoredTexts> found = fitting.stream()
                .filter(texts -> names.matcher(Attributes.key(texts.name())).matches())
                .toList();
        if (found.isEmpty() && anyName) {
            found = fitting.stream()
                    .filter(texts ->
                            !UNITS.matcher(Attributes.key(texts.name())).matches())
                    .toList();
        }
        if (found.size() != 1) {
            return List.of();
        }
        usedAsLabels.add(found.get(0));
        return found.get(0).all();
    }

    /** A group's own unit is for its channels that have none. */
    private void shareUnit(ArrayGroup group, List<FileVector> vectors) {
        String unit = group.attributes.unit();
        List<FileVector> bare = vectors.stream()
                .filter(vector -> vector.unit.isEmpty() && !TimeNames.mayBeTime(vector.label))
                .toList();
        if (!unit.isEmpty() && !unit.matches(".*[,;].*")) {
            bare.forEach(vector -> vector.unit = unit);
            if (bare.stream().map(vector -> vector.array).distinct().count() > 1) {
                warnings.add("the one unit, " + TextInput.shown(unit) + ", was taken for all of "
                        + ArrayFile.some(
                                bare.stream().map(vector -> vector.label).toList()));
            }
        }
    }
}
