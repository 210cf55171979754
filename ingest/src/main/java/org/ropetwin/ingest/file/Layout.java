package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * All that was worked out about a delimited text from its first lines.
 *
 * @param missing what the user says stands for no value, or empty
 */
record Layout(Sample sample, Header header, Numbers numbers, TimeColumn time, String missing) {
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
     * True if the last cell of a last line with no line end has lost digits: every sampled row above it has more after
     * the decimal mark, and they all have equally many or it has no mark at all.
     */
    boolean looksCut(String cell) {
        int own = decimals(cell);
        int fewest = Integer.MAX_VALUE;
        int most = 0;
        List<Sample.Line> data = header.data();
        for (Sample.Line line : data.subList(0, data.size() - 1)) {
            String other = Cells.at(line.cells(), width() - 1);
            if (!Numbers.isMissing(other)) {
                fewest = Math.min(fewest, decimals(other));
                most = Math.max(most, decimals(other));
            }
        }
        return Numbers.isNumber(cell) && data.size() > 5 && most > 0 && own < fewest && (fewest == most || own <= 0);
    }

    private int decimals(String cell) {
        int mark = cell.indexOf(numbers.mark());
        return mark < 0 ? -1 : cell.length() - mark - 1;
    }

    String describe() {
        return String.join(", ",
                sample.separatorName(),
                numbers.mark() == '.' ? "decimal point" : "decimal comma",
                (header.named() ? "data from line " : "no header, data from line ").concat(Long.toString(header.data().get(0).number())),
                time.describe(header.columns()));
    }
}
