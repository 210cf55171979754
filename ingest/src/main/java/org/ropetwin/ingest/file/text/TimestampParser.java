package org.ropetwin.ingest.file.text;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times of day in ISO and regional forms, from bytes and without allocating. java.time would need the
 * pattern beforehand, and takes twenty times as long as the rest of a row.
 */
public final class TimestampParser {
    public enum Order {
        DMY,
        MDY,
        YMD
    }

    public static final long DAY = 86_400_000_000L;
    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

    private final @Nullable Order order;
    private byte[] bytes = new byte[0];
    private int at;
    private int end;
    private int digits;
    private int lastDate = -1;
    private long lastDay;

    /** Since 1970 with a date, else since midnight; UTC if there is an offset. */
    public long micros;

    public boolean hasDate;
    public boolean hasTime;
    public boolean hasOffset;
    /** True if the text does not show by itself which part is the day. */
    public boolean needsOrder;

    /** With no order, a date such as 03/04/2026 is taken in whichever way is valid. */
    public TimestampParser(@Nullable Order order) {
        this.order = order;
    }

    public boolean parse(String text) {
        byte[] utf8 = CellSplitter.narrowed(text).getBytes(StandardCharsets.UTF_8);
        return parse(utf8, 0, utf8.length);
    }

    public boolean parse(byte[] text, int from, int to) {
        bytes = text;
        at = from;
        end = to;
        micros = 0;
        hasTime = false;
        hasOffset = false;
        needsOrder = false;
        hasDate = date();
        if (!hasDate) {
            at = from;
        } else if (at == end) {
            return true;
        } else if (!take('T') && !take('t') && !take('_') && !gap()) {
            return false;
        }
        hasTime = timeOfDay();
        return hasTime && offset() && at == end;
    }

    private boolean date() {
        int month = monthName();
        if (month > 0) {
            int day = gap() ? number() : -1;
            return gap() && day(number(), digits, month, day);
        }
        int first = number();
        int firstDigits = digits;
        if (firstDigits == 8 && peek() == 'T') {
            return day(first / 10_000, 4, first / 100 % 100, first % 100);
        }
        int mark = peek();
        if (first < 0 || (mark != '-' && mark != '/' && mark != '.' && mark != ' ')) {
            return false;
        }
        at++;
        int named = monthName();
        int second = named > 0 ? named : number();
        if (!take(mark) || (mark == ' ' && named == 0)) {
            return false;
        }
        int third = number();
        if (firstDigits == 4) {
            return digits <= 2 && day(first, 4, second, third);
        }
        if (order == Order.YMD && digits <= 2) {
            return day(first, firstDigits, second, third);
        }
        // Nobody writes the month first with points.
        needsOrder = named == 0 && mark != '.';
        boolean monthFirst = named == 0 && (order == Order.MDY || (order == null && needsOrder && second > 12));
        return firstDigits <= 2 && day(third, digits, monthFirst ? first : second, monthFirst ? second : first);
    }

    private boolean day(int written, int yearDigits, int month, int day) {
        if ((yearDigits != 2 && yearDigits != 4) || month < 1 || month > 12 || day < 1 || day > 31) {
            return false;
        }
        int year = yearDigits == 4 ? written : written + (written < 70 ? 2000 : 1900);
        int date = (year * 16 + month) * 32 + day;
        if (date != lastDate) {
            LocalDate first = LocalDate.of(year, month, 1);
            if (day > first.lengthOfMonth()) {
                return false;
            }
            lastDay = first.toEpochDay() + day - 1;
            lastDate = date;
        }
        micros = lastDay * DAY;
        return true;
    }

    private boolean timeOfDay() {
        int hour = number();
        int minute;
        int second;
        if (digits == 6 && hasDate) {
            second = hour % 100;
            minute = hour / 100 % 100;
            hour /= 10_000;
        } else {
            minute = digits <= (hasDate ? 2 : 6) && take(':') ? number() : -1;
            if (digits != 2) {
                return false;
            }
            if (take(':')) {
                second = number();
            } else if (peek() == '.' && !hasDate) {
                // A spreadsheet shows times with fractions as mm:ss.0.
                second = minute;
                minute = hour;
                hour = 0;
            } else if (peek() == '.' || peek() == ',') {
                return false;
            } else {
                second = 0;
            }
        }
        long fraction = take('.') || take(',') ? fraction() : 0;
        int beforeBlank = at;
        take(' ');
        boolean afternoon = word("pm");
        if (afternoon || word("am")) {
            hour = hour < 0 || hour > 12 ? -1 : hour % 12 + (afternoon ? 12 : 0);
        } else {
            at = beforeBlank;
        }
        long time = ((hour * 60L + minute) * 60 + second) * 1_000_000 + fraction;
        micros += time;
        return hour >= 0
                && minute >= 0
                && minute < 60
                && second >= 0
                && second < 60
                && fraction >= 0
                && (time <= DAY || !hasDate);
    }

    private long fraction() {
        int start = at;
        long tenths = 0;
        for (int place = 1_000_000; isDigit(peek()); place /= 10) {
            tenths += (long) (bytes[at++] - '0') * place;
        }
        return at == start ? -1 : (tenths + 5) / 10;
    }

    private boolean offset() {
        if (at == end) {
            return true;
        }
        take(' ');
        hasOffset = word("z") || word("utc") || word("gmt");
        int sign = take('+') ? 1 : take('-') ? -1 : 0;
        if (sign == 0) {
            return hasOffset;
        }
        int hours = number();
        int minutes = digits == 4 ? hours % 100 : 0;
        hours = digits == 4 ? hours / 100 : hours;
        minutes = take(':') ? number() : minutes;
        micros -= sign * (hours * 60L + minutes) * 60_000_000;
        hasOffset = true;
        return hours >= 0 && hours <= 18 && minutes >= 0 && minutes < 60;
    }

    /** The month from 1, or 0 if no English month name is here. */
    private int monthName() {
        if (end - at < 3 || !isLetter(peek())) {
            return 0;
        }
        for (int month = 0; month < 12; month++) {
            if (matches(MONTHS, 3 * month, 3)) {
                while (isLetter(peek())) {
                    at++;
                }
                return month + 1;
            }
        }
        return 0;
    }

    private boolean word(String lowerCase) {
        boolean found = matches(lowerCase, 0, lowerCase.length());
        at += found ? lowerCase.length() : 0;
        return found;
    }

    private boolean matches(String words, int from, int length) {
        for (int i = 0; i < length; i++) {
            if (at + i >= end || (bytes[at + i] | 0x20) != words.charAt(from + i)) {
                return false;
            }
        }
        return true;
    }

    private boolean gap() {
        int start = at;
        while (peek() == ' ' || peek() == ',') {
            at++;
        }
        return at > start;
    }

    private int number() {
        int value = 0;
        for (digits = 0; digits < 9 && isDigit(peek()); digits++) {
            value = value * 10 + bytes[at++] - '0';
        }
        return digits == 0 ? -1 : value;
    }

    private boolean take(int expected) {
        boolean found = peek() == expected;
        at += found ? 1 : 0;
        return found;
    }

    private int peek() {
        return at < end ? bytes[at] : 0;
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isLetter(int c) {
        return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    }
}
