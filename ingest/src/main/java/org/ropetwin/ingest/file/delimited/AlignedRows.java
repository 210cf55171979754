package org.ropetwin.ingest.file.delimited;

import java.util.Arrays;
import org.ropetwin.ingest.file.layout.TimeColumn;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.text.TimestampParser;

/**
 * Reads rows that differ from a model row only in their digits, as a logger's mostly do. Every byte is still checked, but
 * eight at a time and down the columns, in loops so small that they are compiled within milliseconds of the start.
 */
final class AlignedRows {
    private static final int FIRST_RUN = 8;
    private static final int LONGEST_RUN = 256;

    /** A plain decimal, by offsets into the row: digits in {@code [start, point)} and {@code (point, end)}. */
    private record Decimal(boolean negative, int start, int point, int end) {
        int places() {
            return Math.max(0, end - point - 1);
        }

        int digits() {
            return point - start + places();
        }
    }

    private final byte mark;
    private final TimeColumn time;

    private final long[] digits = new long[LONGEST_RUN];

    /** The wanted columns, then the time if there is one. */
    private final Decimal[] numbers;

    private byte[] words = {};
    private int length;

    /** For each eight bytes of the model: itself with every digit a 0, and what lifts a byte that differs more past 127. */
    private long[] model = {};

    private long[] slack = {};

    AlignedRows(int numbers, byte mark, TimeColumn time) {
        this.numbers = new Decimal[numbers];
        this.mark = mark;
        this.time = time;
    }

    /**
     * Takes {@code text[from, to)}, a row that has been read, as the model. False if it is no use as one.
     *
     * @param starts with {@code ends}, where in the text its wanted numbers and its time lie
     */
    boolean follow(byte[] text, int from, int to, int[] starts, int[] ends) {
        // A carriage return may prove to be half of the line's end.
        if (text[to - 1] != '\n' || time.written()) {
            return false;
        }
        for (int i = 0; i < numbers.length; i++) {
            boolean negative = text[starts[i]] == '-';
            int start = starts[i] + (negative ? 1 : 0);
            int point = afterDigits(text, start);
            int end = text[point] == mark ? afterDigits(text, point + 1) : point;
            numbers[i] = new Decimal(negative, start - from, point - from, end - from);
            if (end != ends[i] || numbers[i].digits() == 0 || numbers[i].digits() > QuickRows.EXACT_DIGITS) {
                return false;
            }
        }
        length = to - from;
        model = new long[(length + 7) / 8];
        slack = new long[model.length];
        for (int i = 0; i < length; i++) {
            boolean digit = TimestampParser.isDigit(text[from + i]);
            model[i / 8] |= (digit ? '0' : text[from + i] & 0xFFL) << (8 * (i % 8));
            slack[i / 8] |= (digit ? 127L - 9 : 127L) << (8 * (i % 8));
        }
        words = text;
        return true;
    }

    private static int afterDigits(byte[] text, int from) {
        int at = from;
        while (TimestampParser.isDigit(text[at])) {
            at++;
        }
        return at;
    }

    /** Sets the times and values of the rows from {@code from} on that are like the model, and counts them. */
    int read(int from, int end, RowBatch rows) {
        int most = Math.min((end - from) / length, rows.times.length - rows.size);
        int count = 0;
        for (int run = FIRST_RUN; count < most; run = Math.min(LONGEST_RUN, 2 * run)) {
            int tried = Math.min(run, most - count);
            int taken = readRun(from + count * length, tried, rows, rows.size + count);
            count += taken;
            most = taken < tried ? count : most;
        }
        return count;
    }

    private int readRun(int from, int most, RowBatch rows, int into) {
        int count = most;
        for (int word = 0; word < model.length; word++) {
            int beyond = Math.max(0, 8 * word + 8 - length);
            count = alike(from + 8 * word, count, model[word], slack[word], 0x8080808080808080L >>> (8 * beyond));
        }
        if (time.index() < 0) {
            Arrays.fill(rows.times, into, into + count, 0);
        } else {
            count = readTimes(numbers[rows.values.length], from, count, rows.times, into);
        }
        for (int i = 0; i < rows.values.length; i++) {
            gather(numbers[i], from, count);
            divide(divisor(numbers[i]), count, rows.values[i], into);
        }
        return count;
    }

    private int alike(int from, int most, long expected, long room, long topBits) {
        byte[] text = words;
        int step = length;
        int row = 0;
        for (int at = from; row < most; row++, at += step) {
            long difference = DigitWords.at(text, at) ^ expected;
            if ((((difference + room) | difference) & topBits) != 0) {
                break;
            }
        }
        return row;
    }

    private static double divisor(Decimal number) {
        return QuickRows.POWERS[number.places()] * (number.negative() ? -1 : 1);
    }

    /** Puts each row's digits, as one whole number, in {@link #digits}. */
    private void gather(Decimal number, int from, int count) {
        long kept = 0;
        for (int at = number.start(); at < number.end(); ) {
            int size = Math.min(8, (at < number.point() ? number.point() : number.end()) - at);
            if (at == number.point()) {
                at++;
            } else {
                append(from + at, 64 - 8 * size, kept * (long) QuickRows.POWERS[size], count);
                kept = 1;
                at += size;
            }
        }
    }

    private void append(int from, int unused, long shift, int count) {
        byte[] text = words;
        long[] sums = digits;
        int step = length;
        for (int row = 0, at = from; row < count; row++, at += step) {
            sums[row] = sums[row] * shift + DigitWords.value(DigitWords.at(text, at) << unused);
        }
    }

    private void divide(double divisor, int count, double[] values, int into) {
        long[] whole = digits;

        for (int row = 0; row < count; row++) {
            values[into + row] = (double) whole[row] / divisor;
        }
    }

    /** Stops at a time that is out of range. */
    private int readTimes(Decimal number, int from, int count, long[] times, int into) {
        gather(number, from, count);
        double divisor = divisor(number);
        long tick = time.exactTick(Math.abs(divisor));
        if (tick > 0 && tick <= DigitWords.TENS[QuickRows.EXACT_DIGITS - number.digits()]) {
            multiply(number.negative() ? -tick : tick, count, times, into);
            return count;
        }
        for (int row = 0; row < count; row++) {
            times[into + row] = time.micros((double) digits[row] / divisor);
            if (times[into + row] == RowBatch.NO_TIME) {
                return row;
            }
        }
        return count;
    }

    private void multiply(long tick, int count, long[] times, int into) {
        long[] whole = digits;
        for (int row = 0; row < count; row++) {
            times[into + row] = whole[row] * tick;
        }
    }
}
