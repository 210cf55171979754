package org.ropetwin.ingest.file.layout;

import java.util.List;
import java.util.Set;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.ingest.file.text.ValueParser;

/** Knows the lines that programs and people put under a table: totals, extremes, a count of rows, a closing sentence. */
public final class ClosingRows {
    /** More lines than this are data in a form that is not understood. */
    public static final int MOST = 100;

    private static final Set<String> SUMMARIES = Titles.set("total totals subtotal grand sum min minimum max maximum"
            + " mean average avg median std stdev stddev standard rms range count summary statistics end eof summe gesamt"
            + " mittelwert ende");
    private static final Set<String> COUNTED =
            Titles.set("row rows record records line lines sample samples values points zeilen");

    private ClosingRows() {}

    /** True if the line is words about the data, rather than a row of it with a fault. {@code time} is its column, or -1. */
    public static boolean isClosing(List<String> cells, int time) {
        String first = firstFilled(cells);
        // WinCC puts its count of rows where the time would be.
        if (countsRows(cells) || first.equals("$RT_COUNT$")) {
            return true;
        }
        if (time < 0) {
            return isWords(first) && !hasDate(cells) && (isSummary(first) || isSentence(cells));
        }
        String stamp = CellSplitter.at(cells, time);
        if (NumberParser.isMissing(stamp)) {
            return cells.stream().anyMatch(ClosingRows::isSummary)
                    || (isWords(first) && cells.stream().noneMatch(FileHead::isValue));
        }
        return isWords(stamp)
                && (CellSplitter.filled(cells) == 1
                        || isSummary(stamp)
                        || isSentence(cells)
                        || stamp.chars().noneMatch(Character::isDigit));
    }

    /** The lines without those that close the file, which must not decide its layout. */
    static List<FileHead.Line> without(List<FileHead.Line> lines) {
        int size = lines.size();
        while (size > 0 && lines.size() - size < MOST && standsApart(lines, size - 1)) {
            size--;
        }
        // Prose with a number in it must not be cut down to a table.
        boolean table = size > 1
                && FileHead.holdsValue(lines.get(size - 1))
                && FileHead.holdsValue(lines.get(size - 2))
                && lines.get(size - 1).cells().size()
                        == lines.get(size - 2).cells().size();
        return table ? lines.subList(0, size) : lines;
    }

    private static boolean standsApart(List<FileHead.Line> lines, int index) {
        List<String> cells = lines.get(index).cells();
        String first = firstFilled(cells);
        if (!isWords(first)) {
            return countsRows(cells) || Header.isRule(cells);
        }
        if (!FileHead.holdsValue(lines.get(index)) || (isSummary(first) && !hasDate(cells))) {
            return true;
        }
        // Words come first in every row where they name the sensor. Here they follow rows that start with a value.
        for (int i = index - 1; i > 0 && index - i < 10; i--) {
            if (FileHead.isValue(lines.get(i).cells().get(0))) {
                return FileHead.isValue(lines.get(i - 1).cells().get(0))
                        && lines.get(i).cells().size()
                                == lines.get(i - 1).cells().size()
                        && (cells.size() != lines.get(i).cells().size() || !hasDate(cells));
            }
        }
        return false;
    }

    private static String firstFilled(List<String> cells) {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                return cell;
            }
        }
        return "";
    }

    private static boolean isWords(String cell) {
        int at = 0;
        while (at < cell.length() && !Character.isLetterOrDigit(cell.charAt(at))) {
            at++;
        }
        boolean words = at < cell.length() ? Character.isLetter(cell.charAt(at)) : at > 0;
        return words && !ValueParser.isAbsent(cell) && !FileHead.isValue(cell);
    }

    private static boolean isSummary(String cell) {
        List<String> words = NumericTime.words(cell);
        return !words.isEmpty() && SUMMARIES.contains(words.get(0));
    }

    private static boolean isSentence(List<String> cells) {
        int words = 0;
        for (String word : NumericTime.words(String.join(" ", cells))) {
            words += Character.isLetter(word.charAt(0)) ? 1 : 0;
        }
        String first = firstFilled(cells);
        boolean plain = words >= 3 && cells.stream().noneMatch(NumberParser::isNumber);
        return plain || first.endsWith(":") || first.contains(": ");
    }

    /** As {@code (12 rows affected)} or {@code 12 rows selected}. */
    private static boolean countsRows(List<String> cells) {
        List<String> words = NumericTime.words(cells.get(0).concat(" ").concat(CellSplitter.at(cells, 1)));
        return words.size() > 1
                && COUNTED.contains(words.get(1))
                && NumberParser.isNumber(words.get(0))
                && (cells.get(0).contains(" ") || cells.stream().skip(1).noneMatch(FileHead::isValue));
    }

    private static boolean hasDate(List<String> cells) {
        TimestampParser stamp = new TimestampParser(null);
        for (String cell : cells) {
            if (stamp.parse(cell)) {
                return true;
            }
        }
        return false;
    }
}
