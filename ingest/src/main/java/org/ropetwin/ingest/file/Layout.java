package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that was worked out about a delimited text from its first lines.
 *
 * @param missing what the user says stands for no value, or empty
 */
record Layout(Sample sample, Header header, Numbers numbers, TimeColumn time, String missing) {
    private static final Set<String> SENSOR_NAMES = Set.of(
            "sensor",
            "sensorid",
            "channel",
            "tag",
            "tagname",
            "signal",
            "variable",
            "parameter",
            "device",
            "deviceid",
            "asset",
            "rope",
            "cable",
            "line");

    static Layout sniff(Text text, ReadOptions options) throws IOException {
        Sample sample = Sample.of(text, options, true);
        Header header = Header.find(text, sample);
        Numbers numbers = Numbers.sniff(text.input, header.data(), sample.separator(), options);
        TimeColumn time = TimeColumn.find(text, sample.separator(), header, numbers, options);
        return new Layout(sample, header, numbers, time, Objects.requireNonNullElse(options.get("missing"), ""));
    }

    int width() {
        return header.columns().size();
    }

    /** In a single column a blank line is an empty cell, unless the file is double-spaced. */
    boolean blankIsMissing() {
        List<Sample.Line> data = header.data();
        long lines = data.get(data.size() - 1).number() - data.get(0).number();
        return width() == 1 && lines < 2L * Math.max(1, data.size() - 1);
    }

    /** The columns that hold numbers, or nothing yet but have a name. */
    List<Column> channels() {
        List<Column> channels = new ArrayList<>();
        for (Column column : header.columns()) {
            int index = column.number() - 1;
            int lead = 0;
            boolean seen = false;
            for (int i = 0; i < header.data().size() && Math.abs(lead) < 20; i++) {
                String cell = Cells.at(header.data().get(i).cells(), index);
                seen |= !cell.isEmpty();
                lead += Numbers.isMissing(cell) || cell.equals(missing) ? 0 : Numbers.isNumber(cell) ? 3 : -1;
            }
            boolean unnamed = column.name().equals(Integer.toString(column.number()));
            if (index != time.index() && index != time.timeOfDay() && lead >= 0 && (seen || !unnamed)) {
                channels.add(column);
            }
        }
        return channels;
    }

    /**
     * True if the last cell of a last line with no line end has lost digits: the rows above keep a fixed number of
     * decimals and it has fewer, or they all have decimals and it is shorter than even their whole parts.
     */
    boolean looksCut(String cell) {
        int fewest = Integer.MAX_VALUE;
        int most = 0;
        int shortestWhole = Integer.MAX_VALUE;
        List<Sample.Line> data = header.data();
        boolean padded = data.size() > 50;
        for (Sample.Line line : data.subList(0, data.size() - 1)) {
            String other = Cells.at(line.cells(), width() - 1);
            if (!Numbers.isMissing(other)) {
                fewest = Math.min(fewest, decimals(other));
                most = Math.max(most, decimals(other));
                shortestWhole = Math.min(shortestWhole, other.indexOf(numbers.mark()));
                padded |= other.endsWith("0") && decimals(other) > 1;
            }
        }
        boolean lostDecimals = padded && fewest == most && decimals(cell) < most;
        return Numbers.isNumber(cell)
                && data.size() > 3
                && most > 0
                && (lostDecimals || (decimals(cell) == 0 && fewest > 0) || cell.length() < shortestWhole);
    }

    /** A column that names several sensors, whose rows would be read as one signal; or null. */
    @Nullable
    Column sensorColumn() {
        for (Column column : header.columns()) {
            Set<String> labels = new HashSet<>();
            if (SENSOR_NAMES.contains(
                    column.name().toLowerCase(Locale.ROOT).replace("_", "").replace(" ", ""))) {
                header.data().forEach(line -> labels.add(Cells.at(line.cells(), column.number() - 1)));
            }
            if (labels.size() > 1 && 2 * labels.size() <= header.data().size()) {
                return column;
            }
        }
        return null;
    }

    private int decimals(String cell) {
        int mark = cell.indexOf(numbers.mark());
        return mark < 0 ? -1 : cell.length() - mark - 1;
    }

    String describe() {
        return String.join(
                ", ",
                sample.separatorName(),
                numbers.mark() == '.' ? "decimal point" : "decimal comma",
                (header.named() ? "data from line " : "no header, data from line ")
                        .concat(Long.toString(header.data().get(0).number())),
                time.describe(header.columns()));
    }
}
