package org.ropetwin.ingest.file.delimited;

import org.ropetwin.ingest.file.layout.TimeColumn;
import org.ropetwin.ingest.file.series.RowBatch;

/**
 * Reads rows of plain decimals whose lengths differ, as Python and spreadsheets write them. It first lists every byte that is
 * no digit, eight at a time, so that reading a number has no branch that depends on its length.
 */
final class UnevenRows {
    /** Bytes listed at once. The first stretch is short, since the rows may prove to be of another kind. */
    private static final int FIRST_STRETCH = 256;

    private static final int LONGEST_STRETCH = 8192;

    /** As in {@link QuickRows}. */
    private final int[] roles;

    private final byte separator;
    private final byte mark;
    private final TimeColumn time;

    /** By decimal places: the microseconds in a time's last digit, and the digits below which their product is exact. */
    private final long[] ticks = new long[DigitWords.MOST + 1];

    private final long[] exactBelow = new long[ticks.length];

    /** Where the bytes that are no digits lie. */
    private int[] stops = {};

    /** Where the rows read so far end. */
    int at;

    private int stop;

    UnevenRows(int[] roles, byte separator, byte mark, TimeColumn time) {
        this.roles = roles;
        this.separator = separator;
        this.mark = mark;
        this.time = time;
        for (int places = 0; places < ticks.length; places++) {
            ticks[places] = time.exactTick(QuickRows.POWERS[places]);
            exactBelow[places] = ticks[places] == 0 ? 0 : DigitWords.TENS[QuickRows.EXACT_DIGITS] / ticks[places];
        }
    }

    /** Sets the times and values of the plain rows from {@code from} on, and counts them. */
    int read(byte[] text, int from, int end, RowBatch rows) {
        at = from;
        int row = rows.size;
        for (int stretch = FIRST_STRETCH; ; stretch = Math.min(LONGEST_STRETCH, 2 * stretch)) {
            int to = afterLastLine(text, at, Math.min(end, at + stretch));
            if (to > at) {
                listStops(text, at, to);
                stop = 0;
                while (at < to && row < rows.times.length && readRow(text, rows, row)) {
                    row++;
                }
            } else if (stretch == LONGEST_STRETCH || at == end) {
                break;
            }
            if (at < to) {
                break;
            }
        }
        return row - rows.size;
    }

    private static int afterLastLine(byte[] text, int from, int limit) {
        int to = limit;
        while (to > from && text[to - 1] != '\n') {
            to--;
        }
        return to;
    }

    /** It may list some beyond {@code to}. */
    private void listStops(byte[] text, int from, int to) {
        if (stops.length == 0) {
            stops = new int[LONGEST_STRETCH + 2 * Long.SIZE];
        }
        int count = 0;
        for (int start = from; start < to; start += Long.SIZE) {
            count = listStops(text, start, count, stops);
        }
    }

    private static int listStops(byte[] text, int start, int listed, int[] into) {
        long bits = noDigits(text, start) | noDigits(text, start + 32) << 32;
        // Four at a time, so that the loop's end is easier to foresee.
        int count = listed + Long.bitCount(bits);
        for (int i = listed; i < count; i += 4) {
            into[i] = start + Long.numberOfTrailingZeros(bits);
            bits &= bits - 1;
            into[i + 1] = start + Long.numberOfTrailingZeros(bits);
            bits &= bits - 1;
            into[i + 2] = start + Long.numberOfTrailingZeros(bits);
            bits &= bits - 1;
            into[i + 3] = start + Long.numberOfTrailingZeros(bits);
            bits &= bits - 1;
        }
        return count;
    }

    /** A bit for each of 32 bytes. */
    private static long noDigits(byte[] text, int from) {
        return DigitWords.noDigits(DigitWords.at(text, from))
                | DigitWords.noDigits(DigitWords.at(text, from + 8)) << 8
                | DigitWords.noDigits(DigitWords.at(text, from + 16)) << 16
                | DigitWords.noDigits(DigitWords.at(text, from + 24)) << 24;
    }

    /** False, with nothing passed, for a row that needs {@link QuickRows}. */
    private boolean readRow(byte[] text, RowBatch rows, int row) {
        int[] listed = stops;
        int next = stop;
        int start = at;
        long micros = 0;
        for (int column = 0; ; ) {
            int role = roles[column];
            int negative = text[start] == '-' ? 1 : 0;
            start += negative;
            next += negative;
            int end = listed[next++];
            int whole = end - start;
            int places = 0;
            if (text[end] == mark) {
                places = listed[next++] - end - 1;
                end += places + 1;
            }
            if (role != QuickRows.SKIP) {
                if (whole == 0 || places > DigitWords.MOST || whole + places > QuickRows.EXACT_DIGITS) {
                    return false;
                }
                long digits = digits(text, start, whole, places);
                if (role >= 0) {
                    rows.values[role][row] = number(digits, places, negative);
                } else if (digits < exactBelow[places]) {
                    micros = digits * ticks[places] * (1 - 2 * negative);
                } else if ((micros = time.micros(number(digits, places, negative))) == RowBatch.NO_TIME) {
                    return false;
                }
            }
            start = end + 1;
            if (++column == roles.length) {
                if (text[end] == '\r' && text[start] == '\n') {
                    next++;
                    start++;
                } else if (text[end] != '\n') {
                    return false;
                }
                rows.times[row] = micros;
                stop = next;
                at = start;
                return true;
            }
            if (text[end] != separator) {
                return false;
            }
        }
    }

    private static double number(long digits, int places, int negative) {
        return (double) digits / QuickRows.POWERS[places] * (1 - 2 * negative);
    }

    /** Those before and after the decimal mark, as one whole number. */
    private static long digits(byte[] text, int start, int whole, int places) {
        long fraction = DigitWords.first(DigitWords.at(text, start + whole + 1), places);
        if (whole + places <= DigitWords.MOST) {
            return DigitWords.value(DigitWords.first(DigitWords.at(text, start), whole) >>> (8 * places) | fraction);
        }
        int high = Math.max(0, whole - DigitWords.MOST);
        long before = DigitWords.value(DigitWords.first(DigitWords.at(text, start + high), whole - high));
        if (high > 0) {
            before += DigitWords.value(DigitWords.first(DigitWords.at(text, start), high))
                    * DigitWords.TENS[DigitWords.MOST];
        }
        return before * DigitWords.TENS[places] + DigitWords.value(fraction);
    }
}
