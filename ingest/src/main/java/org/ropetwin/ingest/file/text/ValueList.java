package org.ropetwin.ingest.file.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Words or numbers that the user names in an option. A word fits in any letter case, and a number however it is written. */
public final class ValueList {
    /** Between the values, where they are given as one text. */
    public static final String SEPARATOR = ";";

    private final Set<String> words = new HashSet<>();
    private final double[] numbers;

    public ValueList(@Nullable String given) {
        List<String> values = new ArrayList<>();
        if (given != null) {
            values.add(given);
            Collections.addAll(values, given.split(SEPARATOR, -1));
        }
        double[] found = new double[values.size()];
        int size = 0;
        for (String value : values) {
            words.add(value.strip().toLowerCase(Locale.ROOT));
            found[size] = number(value.strip());
            size += Double.isNaN(found[size]) ? 0 : 1;
        }
        numbers = Arrays.copyOf(found, size);
    }

    private static double number(String text) {
        double number = NumberParser.POINT.parse(text);
        return Double.isNaN(number) ? NumberParser.COMMA.parse(text) : number;
    }

    public boolean hasWord(String cell) {
        return !words.isEmpty() && words.contains(cell.toLowerCase(Locale.ROOT));
    }

    public boolean hasNumber(double value) {
        for (double number : numbers) {
            if (number == value) {
                return true;
            }
        }
        return false;
    }

    public boolean has(String cell) {
        return hasWord(cell) || hasNumber(number(cell));
    }

    /** Turns the listed numbers among {@code values[0, size)} into NaN. */
    public void blankOut(double[] values, int size) {
        for (double number : numbers) {
            for (int i = 0; i < size; i++) {
                values[i] = values[i] == number ? Double.NaN : values[i];
            }
        }
    }
}
