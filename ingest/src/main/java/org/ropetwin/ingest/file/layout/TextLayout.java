package org.ropetwin.ingest.file.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.CellQuantity;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.ValueParser;

/**
 * All that was worked out about a delimited text from its first lines.
 *
 *
 */
public record TextLayout(FileHead head, Header header, ValueParser values, TimeColumn time) {
    public static TextLayout sniff(TextInput text, ReadOptions options) throws IOException {
        FileHead head = FileHead.of(text, options, true);
        Header header = Header.find(text, head);
        NumberParser numbers = DecimalMark.sniff(text.input, header.data(), head.separator(), options);
        TimeColumn time = TimeColumn.find(text, head.separator(), header, numbers, options);
        return new TextLayout(head, header, new ValueParser(numbers, options.missing, !header.isSimulation()), time);
    }

    public NumberParser numbers() {
        return values.numbers();
    }

    boolean isTime(FileColumn column) {
        return column.number() - 1 == time.index() || column.number() - 1 == time.timeOfDay();
    }

    public int width() {
        return header.columns().size();
    }

    /** In a single column a blank line is an empty cell, unless the file is double-spaced. */
    public boolean blankIsMissing() {
        List<FileHead.Line> data = header.data();
        long lines = data.get(data.size() - 1).number() - data.get(0).number();
        return width() == 1 && lines < 2L * Math.max(1, data.size() - 1);
    }

    /** The columns that hold numbers, or nothing yet but have a name. */
    public List<FileColumn> channels() {
        List<FileColumn> channels = new ArrayList<>();
        // Between the commas of a sentence, "2 Hz" is no sample.
        boolean prose = header.isRagged() && time.index() < 0;
        for (FileColumn column : header.columns()) {
            int index = column.number() - 1;
            int lead = 0;
            boolean seen = false;
            for (int i = 0; i < header.data().size() && Math.abs(lead) < 20; i++) {
                String cell = CellSplitter.at(header.data().get(i).cells(), index);
                seen |= !cell.isEmpty();
                lead += NumberParser.isNumber(prose ? cell : CellQuantity.bare(cell))
                        ? 3
                        : ValueParser.isAbsent(cell) || values.missing().hasWord(cell) ? 0 : -1;
            }
            boolean unnamed = column.name().equals(Integer.toString(column.number()));
            if (!isTime(column) && lead >= 0 && (seen || !unnamed)) {
                channels.add(column);
            }
        }
        return channels;
    }

    /**
     * True if the last cell of a last line with no line end has lost digits: the rows above keep a fixed number of
     * decimals and it has fewer, or they all have decimals and it is shorter than even their whole parts.
     */
    public boolean looksCut(String cell) {
        int fewest = Integer.MAX_VALUE;
        int most = 0;
        int shortestWhole = Integer.MAX_VALUE;
        List<FileHead.Line> data = header.data();
        boolean padded = data.size() > 50;
        for (FileHead.Line line : data.subList(0, data.size() - 1)) {
            String other = CellSplitter.at(line.cells(), width() - 1);
            if (!NumberParser.isMissing(other)) {
                fewest = Math.min(fewest, decimals(other));
                most = Math.max(most, decimals(other));
                shortestWhole = Math.min(shortestWhole, other.indexOf(numbers().mark()));
                padded |= other.endsWith("0") && decimals(other) > 1;
            }
        }
        boolean lostDecimals = padded && fewest == most && decimals(cell) < most;
        return NumberParser.isNumber(cell)
                && data.size() > 3
                && most > 0
                && (lostDecimals || (decimals(cell) == 0 && fewest > 0) || cell.length() < shortestWhole);
    }

    /** How often each cell is in the sampled rows of a column, without the blank ones. */
    public Map<String, Long> tally(FileColumn column) {
        Map<String, Long> tally = new LinkedHashMap<>();
        for (FileHead.Line line : header.data()) {
            String cell = CellSplitter.at(line.cells(), column.number() - 1);
            if (!NumberParser.isMissing(cell)) {
                tally.put(cell, tally.getOrDefault(cell, 0L) + 1);
            }
        }
        return tally;
    }

    /** The unit that the first value other than zero has in its cell, or empty. */
    public String unitInCells(FileColumn column) {
        for (FileHead.Line line : header.data()) {
            String cell = CellSplitter.at(line.cells(), column.number() - 1);
            CellQuantity quantity = CellQuantity.of(cell);
            if (quantity != null || Math.abs(values.parse(cell)) > 0) {
                return quantity == null ? "" : quantity.unit();
            }
        }
        return "";
    }

    /** True if a few cells come in turn, over and over, as the numbers of sensors would. */
    public boolean cycles(FileColumn column) {
        int turn = tally(column).size();
        List<FileHead.Line> data = header.data();
        for (int i = turn; i < data.size(); i++) {
            if (!CellSplitter.at(data.get(i).cells(), column.number() - 1)
                    .equals(CellSplitter.at(data.get(i - turn).cells(), column.number() - 1))) {
                return false;
            }
        }
        return turn > 1 && data.size() >= 3 * turn;
    }

    private int decimals(String cell) {
        int mark = cell.indexOf(numbers().mark());
        return mark < 0 ? -1 : cell.length() - mark - 1;
    }

    public String describe() {
        return String.join(
                ", ",
                head.separatorName(),
                numbers().mark() == '.' ? "decimal point" : "decimal comma",
                (header.named() ? "data from line " : "no header, data from line ")
                        .concat(Long.toString(header.data().get(0).number())),
                time.describe(header.columns()));
    }
}
