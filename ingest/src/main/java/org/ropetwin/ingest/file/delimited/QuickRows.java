package org.ropetwin.ingest.file.delimited;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.layout.TextLayout;
import org.ropetwin.ingest.file.layout.TimeColumn;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.TimestampParser;

/**
 * Reads ordinary rows straight from bytes, with no allocation and no work on unwanted columns. It stops at the first row
 * with anything unusual in it, which {@link PlainRows} then reads or refuses, so no check is lost.
 */
final class QuickRows {
    /** Bytes that must be readable after the end of the text. */
    static final int PADDING = 96;

    /** A whole number with no more digits than this is exact as a double. */
    static final int EXACT_DIGITS = 15;

    /** A shorter run of aligned rows does not repay the making of its model, so the next try is put off. */
    private static final int WORTH_A_MODEL = 16;

    private static final int LONGEST_WAIT = 1024;
    static final int SKIP = -1;
    private static final int TIME = -2;
    private static final int STAMP = -3;
    private static final int TIME_OF_DAY = -4;
    static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** For each column, its place among the wanted ones or one of the constants above. */
    private final int[] roles;

    private final byte separator;
    private final byte mark;
    private final boolean blanks;
    private final boolean usable;
    private final TimeColumn time;
    private final TimestampParser stamps;
    private final int valueCount;
    private final DistinctCells.Finder[] words;
    private final AlignedRows aligned;
    private final @Nullable UnevenRows uneven;

    /** Where the wanted numbers of the last row lie, and then its time. */
    private final int[] starts;

    private final int[] ends;
    private int wait;
    private int waited;
    private double number;
    private long micros;

    /** Where the last row's time lies in the text. The rows of several sensors mostly share it. */
    private int stampFrom;

    private int stampTo;
    private long stampMicros;

    /** The lines read so far in this block of the file. */
    int line;

    QuickRows(TextLayout layout, Selection selection) {
        List<FileColumn> wanted = selection.values();
        valueCount = wanted.size();
        words = new DistinctCells.Finder[selection.words().size()];
        separator = (byte) layout.head().separator();
        blanks = separator == CellSplitter.BLANKS;
        // A decimal comma between commas must be in quotes; this mark is never found, which leaves those to PlainRows.
        mark = (byte)
                (layout.numbers().mark() == separator ? '0' : layout.numbers().mark());
        time = layout.time();
        stamps = new TimestampParser(time.order());

        roles = new int[layout.head().width()];
        Arrays.fill(roles, SKIP);
        boolean reachable = Math.max(time.index(), time.timeOfDay()) < roles.length;
        for (int i = 0; i < wanted.size(); i++) {
            reachable &= assign(wanted.get(i).number() - 1, i);
        }
        for (int i = 0; i < words.length; i++) {
            words[i] = selection.words().get(i).new Finder();
            reachable &= assign(selection.words().get(i).column.number() - 1, valueCount + i);
        }
        assign(time.index(), time.written() ? STAMP : TIME);
        assign(time.timeOfDay(), TIME_OF_DAY);
        usable = reachable && roles.length > 0;
        starts = new int[wanted.size() + (time.index() < 0 ? 0 : 1)];
        ends = new int[starts.length];
        aligned = new AlignedRows(starts.length, mark, time);
        uneven = blanks || time.written() ? null : new UnevenRows(roles, separator, mark, time);
    }

    private boolean assign(int column, int role) {
        boolean there = column >= 0 && column < roles.length;
        if (there) {
            roles[column] = role;
        }
        return there;
    }

    /** Adds rows until one is unusual, {@code rows} is full or the text ends. {@code text[end - 1]} must end a line. */
    int read(byte[] text, int from, int end, RowBatch rows) {
        int at = from;
        stampTo = stampFrom;
        while (at < end && usable && !rows.full()) {
            int next = row(text, at, end, rows);
            if (next < 0) {
                break;
            }
            rows.times[rows.size] = micros;
            rows.lines[rows.size++] = line++;
            at = words.length > 0 || waited++ < wait ? next : readRun(text, at, next, end, rows);
        }
        return at;
    }

    /** Adds the rows that are like the one in {@code text[model, from)}, or else plain numbers, and returns where they end. */
    private int readRun(byte[] text, int model, int from, int end, RowBatch rows) {
        int count = aligned.follow(text, model, from, starts, ends) ? aligned.read(from, end, rows) : 0;
        int at = from + count * (from - model);
        take(count, rows);
        if (count < WORTH_A_MODEL && uneven != null) {
            count = uneven.read(text, at, end, rows);
            at = uneven.at;
            take(count, rows);
        }
        wait = count < WORTH_A_MODEL ? Math.min(LONGEST_WAIT, 2 * wait + 1) : 0;
        waited = 0;
        return at;
    }

    private void take(int count, RowBatch rows) {
        numberLines(rows.lines, rows.size, count, line);
        rows.size += count;
        line += count;
    }

    private static void numberLines(int[] lines, int into, int count, int first) {
        for (int row = 0; row < count; row++) {
            lines[into + row] = first + row;
        }
    }

    /** Where the next row starts, or -1. */
    private int row(byte[] text, int from, int end, RowBatch rows) {
        int at = from;
        boolean filled = false;
        micros = 0;
        for (int column = 0; ; ) {
            at = skipBlanks(text, at);
            int role = roles[column];
            byte first = text[at];
            boolean quoted = first == '"';
            if (column == 0 && (CellSplitter.mayStartComment(first) || (time.index() < 0 && mayBeWord(text, at)))) {
                return -1;
            }
            if (role == TIME || (role >= 0 && role < valueCount)) {
                int place = role >= 0 ? role : starts.length - 1;
                starts[place] = quoted ? at + 1 : at;
                int after = number(text, starts[place]);
                ends[place] = after;
                if (after < 0 || (quoted && text[after++] != '"') || (role == TIME && !addTime())) {
                    return -1;
                }
                if (role >= 0) {
                    rows.values[role][rows.size] = number;
                }
                filled |= !Double.isNaN(number);
                at = after;
            } else {
                at = role >= 0
                        ? word(text, at, role, rows)
                        : role == STAMP && repeatsStamp(text, at, end)
                                ? takeLastStamp(at)
                                : other(text, at, quoted, role);
                if (at < 0) {
                    return -1;
                }
                filled |= role < SKIP;
            }
            int after = skipBlanks(text, at);
            byte next = text[after];
            if (++column == roles.length) {
                boolean pair = next == '\r' && after + 1 < end && text[after + 1] == '\n';
                return !filled || !CellSplitter.isLineEnd(next) ? -1 : pair ? after + 2 : after + 1;
            }
            if (blanks ? after == at || CellSplitter.isLineEnd(next) : next != separator) {
                return -1;
            }
            at = blanks ? after : after + 1;
        }
    }

    /** With no time to tell them apart, a row of totals shows only by its first word. */
    private static boolean mayBeWord(byte[] text, int at) {
        return text[text[at] == '"' ? at + 1 : at] >= 'A';
    }

    private boolean repeatsStamp(byte[] text, int at, int end) {
        int to = at + stampTo - stampFrom;
        return to > at
                && to < end
                && Arrays.equals(text, stampFrom, stampTo, text, at, to)
                && (text[to] == separator || CellSplitter.isLineEnd(text[to]));
    }

    private int takeLastStamp(int at) {
        micros += stampMicros;
        return at + stampTo - stampFrom;
    }

    /** Sets the number of a label, unit or quality, and returns where its cell ends; or -1. */
    private int word(byte[] text, int from, int place, RowBatch rows) {
        int at = from;
        int hash = 0;
        if (text[at] == '"') {
            for (at++; text[at] != '"' || text[++at] == '"'; at++) {
                if (CellSplitter.isLineEnd(text[at])) {
                    return -1;
                }
                hash = 31 * hash + text[at];
            }
        } else {
            byte otherStop = blanks ? (byte) '\t' : separator;
            for (byte next;
                    (next = text[at]) != separator && next != otherStop && !CellSplitter.isLineEnd(next);
                    at++) {
                hash = 31 * hash + next;
            }
        }
        rows.values[place][rows.size] = words[place - valueCount].number(text, from, at, hash);
        return at;
    }

    private boolean addTime() {
        micros = time.micros(number);
        return micros != RowBatch.NO_TIME;
    }

    private int skipBlanks(byte[] text, int from) {
        int at = from;
        while (text[at] == ' ' || (text[at] == '\t' && separator != '\t')) {
            at++;
        }
        return at;
    }

    /** Passes a cell that is no number, and reads it if it is a date or a time of day. */
    private int other(byte[] text, int from, boolean quoted, int role) {
        int start = quoted ? from + 1 : from;
        byte stop = quoted ? (byte) '"' : separator;
        byte otherStop = blanks && !quoted ? (byte) '\t' : stop;
        int at = start;
        while (text[at] != stop && text[at] != otherStop && !CellSplitter.isLineEnd(text[at])) {
            at++;
        }
        if (quoted && text[at] != '"') {
            return -1;
        }
        if (role != SKIP) {
            boolean fits = stamps.parse(text, start, at)
                    && (time.timeOfDay() < 0
                            ? PlainRows.fits(stamps, time)
                            : role == STAMP
                                    ? !stamps.hasTime
                                    : !stamps.hasDate
                                            && !stamps.hasOffset
                                            && time.base() == TimeBase.LOCAL
                                            && stamps.micros < TimestampParser.DAY
                                            && at - start > 7
                                            && text[start + 5] != '.');
            if (!fits) {
                return -1;
            }
            micros += stamps.micros;
            if (role == STAMP) {
                stampFrom = from;
                stampTo = words.length == 0 ? from : quoted ? at + 1 : at;
                stampMicros = stamps.micros;
            }
        }
        return quoted ? at + 1 : at;
    }

    /** Sets {@link #number}, to NaN for an empty cell or NaN, and returns where it ends; or -1. */
    private int number(byte[] text, int from) {
        boolean negative = text[from] == '-';
        int start = negative ? from + 1 : from;
        int at = start;
        long digits = 0;
        int digit;
        while ((digit = text[at] - '0') >= 0 && digit <= 9) {
            digits = digits * 10 + digit;
            at++;
        }
        int count = at - start;
        int decimals = 0;
        if (text[at] == mark) {
            int point = ++at;
            while ((digit = text[at] - '0') >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
                at++;
            }
            decimals = at - point;
            count += decimals;
        }
        if (count == 0 || count > EXACT_DIGITS || (text[at] | 0x20) == 'e') {
            return rareNumber(text, from, at, digits, count, decimals);
        }
        // Both are exact as doubles, so the quotient is correctly rounded (Clinger 1990).
        number = (negative ? -(double) digits : (double) digits) / POWERS[decimals];
        return at;
    }

    private int rareNumber(byte[] text, int from, int digitsEnd, long digits, int count, int decimals) {
        int at = digitsEnd;
        if (count == 0) {
            number = Double.NaN;
            boolean nan = (text[at] | 0x20) == 'n' && (text[at + 1] | 0x20) == 'a' && (text[at + 2] | 0x20) == 'n';
            return at > from ? -1 : nan ? at + 3 : at;
        }
        int power = -decimals;
        if ((text[at] | 0x20) == 'e') {
            boolean down = text[++at] == '-';
            at += down || text[at] == '+' ? 1 : 0;
            int start = at;
            int exponent = 0;
            while (text[at] >= '0' && text[at] <= '9' && at - start < 4) {
                exponent = exponent * 10 + text[at++] - '0';
            }
            if (at == start) {
                return -1;
            }
            power += down ? -exponent : exponent;
        }
        if (count <= EXACT_DIGITS && Math.abs(power) < POWERS.length) {
            double size = power < 0 ? (double) digits / POWERS[-power] : (double) digits * POWERS[power];
            number = text[from] == '-' ? -size : size;
            return at;
        }
        if (count > 40) {
            return -1;
        }
        int markAt = digitsEnd - decimals - 1;
        boolean comma = markAt >= from && text[markAt] == ',';
        if (comma) {
            text[markAt] = '.';
        }
        number = JavaDoubleParser.parseDouble(text, from, at - from);
        if (comma) {
            text[markAt] = ',';
        }
        return Math.abs(number) <= FileLimits.VALUE ? at : -1;
    }
}
