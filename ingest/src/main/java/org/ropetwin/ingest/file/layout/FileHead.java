package org.ropetwin.ingest.file.layout;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.CellQuantity;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.ingest.file.text.ValueParser;

/** The first lines of a delimited text, split by the separator that fits them best. */
public record FileHead(char separator, List<Line> lines, int width) {
    private static final int LINES = 400;
    private static final int JUDGED = 30;

    /** A record that starts on line {@code number}, at byte {@code offset}. Blank lines are left out. */
    public record Line(long number, int offset, List<String> cells, boolean comment) {}

    /** {@code numeric} is false for sheets that may hold nothing but words. */
    public static FileHead of(TextInput text, ReadOptions options, boolean numeric) {
        String first = text.firstLine().replace("\"", "");
        boolean declared = first.length() == 5 && first.regionMatches(true, 0, "sep=", 0, 4);
        if (options.separator != 0 || declared) {
            return split(text, options.separator != 0 ? options.separator : first.charAt(4), LINES);
        }
        for (char separator : new char[] {'\t', ';', '|'}) {
            if (holds(text.head, separator)) {
                FileHead head = split(text, separator, LINES);
                if (head.width > 1
                        && (!numeric || head.readable() > 0)
                        && !head.isPaddedCommas(text)
                        && (numeric || !head.isWithinCommas(text))) {
                    return head;
                }
            }
        }
        FileHead commas = split(text, ',', LINES);
        if (commas.width > 1 && (!numeric || (commas.width > 2 && commas.readable() == 1))) {
            return commas;
        }
        if (commas.width == 2 && commas.readable() == 1) {
            return commas.mayBeDecimals() ? commas.orOneColumn(text, options) : commas;
        }
        FileHead blanks = split(text, CellSplitter.BLANKS, LINES);
        if (commas.width > 1 && (blanks.width < 2 || commas.readable() >= blanks.readable() || blanks.readable() < 1)) {
            return commas.readable() > 0 || blanks.readable() == 0 ? commas : blanks;
        }
        FileHead single = split(text, CellSplitter.NONE, LINES);
        if (blanks.width > 1 && numeric && (single.readable() < 1 || blanks.isHeadedAlike())) {
            return blanks;
        }
        if (blanks.width > 1 && numeric && single.lines.get(0).cells.stream().allMatch(NumberParser::isNumber)) {
            throw text.input.problem(
                    "the blanks could separate columns or thousands. Give --separator space or --separator none");
        }
        return single;
    }

    private static boolean holds(byte[] bytes, char separator) {
        return new String(bytes, StandardCharsets.ISO_8859_1).indexOf(separator) >= 0;
    }

    /** True if the separator only stands inside the cells of a table whose titles, above them, have commas alone. */
    private boolean isWithinCommas(TextInput text) {
        FileHead commas = split(text, ',', LINES);
        long firstSplit = lines.stream()
                .filter(line -> line.cells.size() == width)
                .mapToLong(Line::number)
                .min()
                .orElse(0);
        List<Line> fitting = commas.lines.stream()
                .filter(line -> line.cells.size() == commas.width)
                .toList();
        return commas.width > 2
                && fitting.size()
                        > lines.stream()
                                .filter(line -> line.cells.size() == width)
                                .count()
                && fitting.get(0).number < firstSplit;
    }

    /** True for {@code 1.5,<tab>2.5}, where the tabs only line the columns up. */
    private boolean isPaddedCommas(TextInput text) {
        return separator == '\t'
                && readable() < 1
                && holds(text.head, ',')
                && split(text, ',', LINES).readable() == 1;
    }

    /** The first lines, at most {@code most}. */
    public static List<Line> all(TextInput text, char separator, int most) {
        CellSplitter splitter = new CellSplitter(separator);
        List<Line> lines = new ArrayList<>();
        long number = 1;
        int at = 0;
        while (at < text.head.length && lines.size() < most) {
            int next = splitter.split(text.head, at, text.head.length);
            if (CellSplitter.filled(splitter.cells) > 0 && (text.whole || !splitter.openQuote)) {
                lines.add(new Line(number, at, splitter.cells, splitter.comment));
            }
            number += splitter.lineEnds;
            at = next;
        }
        return lines;
    }

    public static FileHead split(TextInput text, char separator, int most) {
        List<Line> all = all(text, separator, most);
        List<Line> lines = text.whole ? ClosingRows.without(all) : all;
        Map<Integer, Integer> votes = new HashMap<>();
        int width = 0;
        for (Line line : judged(lines)) {
            int size = line.cells.size();
            votes.put(size, votes.getOrDefault(size, 0) + (holdsValue(line) ? 100 : 1));
            int lead = votes.getOrDefault(size, 0) - votes.getOrDefault(width, 0);
            width = lead > 0 || (lead == 0 && size > width) ? size : width;
        }
        return new FileHead(separator, lines, width);
    }

    /** The last lines, which are the likeliest to be data. */
    List<Line> judged() {
        return judged(lines);
    }

    private static List<Line> judged(List<Line> lines) {
        List<Line> last = new ArrayList<>();
        for (int i = lines.size() - 1; i >= 0 && last.size() < JUDGED; i--) {
            if (!lines.get(i).comment) {
                last.add(lines.get(i));
            }
        }
        return last;
    }

    public static boolean isValue(String cell) {
        return NumberParser.isNumber(cell) || new TimestampParser(null).parse(cell) || CellQuantity.of(cell) != null;
    }

    static boolean holdsValue(Line line) {
        for (String cell : line.cells) {
            if (isValue(cell)) {
                return true;
            }
        }
        return false;
    }

    /** The share of numbers and dates among the cells of the median line that has any. */
    private double readable() {
        List<Double> shares = new ArrayList<>();
        for (Line line : judged()) {
            int values = 0;
            int words = 0;
            for (String cell : line.cells) {
                boolean value = isValue(cell);
                values += value ? 1 : 0;
                words += value || ValueParser.isAbsent(cell) ? 0 : 1;
            }
            if (values > 0 && line.cells.size() == width) {
                shares.add(values / (double) (values + words));
            }
        }
        Collections.sort(shares);
        return shares.isEmpty() ? 0 : shares.get(shares.size() / 2);
    }

    private boolean mayBeDecimals() {
        for (Line line : judged()) {
            if (holdsValue(line) && Double.isNaN(NumberParser.COMMA.parse(String.join(",", line.cells)))) {
                return false;
            }
        }
        return true;
    }

    /** The width of the line of words nearest above the numbers, or 0. */
    private int headerWidth() {
        int found = 0;
        for (int i = 0; i < lines.size() && (lines.get(i).comment || !holdsValue(lines.get(i))); i++) {
            found = lines.get(i).comment ? found : lines.get(i).cells.size();
        }
        return found;
    }

    private boolean isHeadedAlike() {
        for (Line line : lines) {
            if (holdsValue(line)) {
                break;
            }
            if (line.cells.size() == width && !FileColumn.isBracketed(line.cells.get(width - 1))) {
                return true;
            }
        }
        return false;
    }

    /** Lines such as {@code 10,5} are two whole numbers or one decimal. */
    private FileHead orOneColumn(TextInput text, ReadOptions options) {
        int header = headerWidth();
        if (header > 1 || options.decimal == '.') {
            return this;
        }
        List<Line> last = judged();
        boolean counts = last.size() > 2;
        for (int i = 1; i < last.size() && holdsValue(last.get(i)); i++) {
            counts &= NumberParser.POINT.parse(last.get(i - 1).cells.get(0))
                            - NumberParser.POINT.parse(last.get(i).cells.get(0))
                    == 1;
        }
        if (options.decimal == ',' || (header == 1 && !counts)) {
            return split(text, CellSplitter.NONE, LINES);
        }
        if (counts && header == 0) {
            return this;
        }
        throw text.input.problem(
                last.get(0).number,
                "'" + TextInput.shown(String.join(",", last.get(0).cells))
                        + "' could be two columns or one number. Give --separator comma or --decimal comma");
    }

    String separatorName() {
        return switch (separator) {
            case ',' -> "separated by commas";
            case ';' -> "separated by semicolons";
            case '\t' -> "separated by tabs";
            case CellSplitter.BLANKS -> "separated by blanks";
            case CellSplitter.NONE -> "one column";
            default -> "separated by ".concat(String.valueOf(separator));
        };
    }
}
